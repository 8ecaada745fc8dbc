import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { fuzz } from "../../tests/support/fuzz.ts";
import { Failure } from "../failure.ts";
import { jsonPlaces, replaceAt, tomlPlaces } from "./places.ts";

const OPTIONS = fuzz(500);
const inToml = (text) => tomlPlaces(text, "a.toml", (data) => [data.package?.version]);
const inJson = (text) => jsonPlaces(text, "a.json", [["version"]]);

Deno.test("among any decoys in TOML, only the package's version changes", async () => {
  const decoys = fc.shuffledSubarray([
    '# version = "1.0.0"',
    'a = """\n[package]\nversion = "1.0.0"\n"""',
    "b = { version = '1.0.0' }",
    'c = ["1.0.0", 1.0, "é😀"]',
    '"1.0.0" = "it\'s \\"1.0.0\\""',
    'd.version = "1.0.0"',
  ]);
  const ours = fc.constantFrom(
    '[package]\nversion="@"',
    "package.version = '@'",
    'package = { "version" = """@""" }',
  );
  await fc.assert(
    fc.property(decoys, ours, decoys, fc.constantFrom("\n", "\r\n"), (above, own, below, eol) => {
      const at = (version) =>
        [...above, own, "[other]", ...below].join("\n").replaceAll("\n", eol).replace("@", version);
      assert.equal(replaceAt(at("1.0.0"), inToml(at("1.0.0")), "10.0.0-rc.1"), at("10.0.0-rc.1"));
    }),
    OPTIONS,
  );
});

Deno.test("among any other values in JSON, only the version changes", async () => {
  await fc.assert(
    fc.property(fc.jsonValue(), fc.nat(4), (other, indent) => {
      const at = (version) =>
        JSON.stringify({ a: { version: "1.0.0", other }, version, other }, null, indent);
      assert.equal(replaceAt(at("1.0.0"), inJson(at("1.0.0")), "1.10.0"), at("1.10.0"));
    }),
    OPTIONS,
  );
});

Deno.test("any text gives places that hold the version, or a Failure", async () => {
  const pieces = [
    '"',
    "'",
    "{",
    "}",
    "[",
    "]",
    ":",
    ",",
    "=",
    "\n",
    '"version"',
    '"1.0.0"',
    "[package]\n",
    "version = ",
  ];
  await fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...pieces) }),
      fc.constantFrom(inToml, inJson),
      (text, find) => {
        try {
          for (const { start, end } of find(text)) {
            assert.match(
              text.slice(start - 1, end + 1),
              /^["'].*["']$/,
            );
          }
        } catch (error) {
          if (!(error instanceof Failure)) throw error;
        }
      },
    ),
    OPTIONS,
  );
});
