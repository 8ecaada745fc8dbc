import assert from "node:assert/strict";
import { assertRefused, Sandbox } from "../support/sandbox.ts";

Deno.test("a command line that cannot be read is refused, with its cause", () => {
  using box = new Sandbox({ git: false });
  for (
    const [line, cause] of Object.entries({
      "lint --strcit": /unknown flag "--strcit"; did you mean "--strict"\?/,
      "lint -strict": /unknown flag "-strict"; did you mean "--strict"\?/,
      "lint --constructor": /unknown flag "--constructor"/,
      "lint --from": /--from needs a value: --from A/,
      "lint --from --strict": /--from needs a value/,
      "lint -fT file": /--file needs a value/,
      "lint --to a --to b": /--to is given twice/,
      "lint --strict=yes": /--strict takes no value/,
      "lint --format jsno": /"jsno" is not valid for --format; did you mean "json"\?/,
      "lint feat: add": /unexpected argument "add"; put quotes around/,
      "doctor now": /unexpected argument "now" \(see "commitwright doctor --help"\)/,
      "hook commit-msg": /FILE is missing/,
    })
  ) assertRefused(box.run(line.split(" ")), 64, cause);
});

Deno.test("flags may be joined, attached, repeated and put after the message", () => {
  using box = new Sandbox({ git: false });
  const wip = "feat: WIP on paging";
  assert.deepEqual(box.lint([wip, "-Tp", "spec", "--preset=forbid-wip"]).rules, ["forbid-wip"]);
  assert.deepEqual(box.lint(["--strict=false", "-p=spec", wip]).rules, []);
  assert.equal(box.lint(["- fix it"]).results[0].header, "- fix it");
  assert.match(box.run(["parse", "--", "--help"]).output, /type|colon/);
});
