// The npm package keeps V8's compiled code between runs. Whatever is found there, the result is the same.
import assert from "node:assert/strict";
import fs from "node:fs";
import { bundleForNode } from "../../../scripts/ship/npm.ts";
import { Sandbox } from "../../support/sandbox.ts";

const POSIX = { ignore: Deno.build.os === "windows" };

async function installed() {
  const box = new Sandbox();
  await bundleForNode(box.file("../lib"));
  const env = { TMPDIR: box.base };
  const folder = `${box.base}/commitwright-cache-${Deno.uid()}`;
  const lint = () => box.exec(["node", "../lib/commitwright.js", "lint", "fet: add paging"], { env });
  return { box, folder, lint, [Symbol.dispose]: () => box[Symbol.dispose]() };
}

Deno.test("the code cache is used when whole, and made again when damaged or stale", POSIX, async () => {
  using setup = await installed();
  const { box, folder, lint } = setup;
  const first = lint();
  assert.match(first.output, /"fet" is not an allowed type/);
  const [name, ...others] = fs.readdirSync(folder);
  assert.deepEqual(others, []);
  const path = `${folder}/${name}`;
  const rewrites = (change) => {
    change(fs.readFileSync(path));
    const before = fs.statSync(path).ino;
    assert.deepEqual(lint(), first);
    return fs.statSync(path).ino !== before;
  };
  const flip = (share) => (bytes) => {
    bytes[Math.floor(bytes.length * share)] ^= 1;
    fs.writeFileSync(path, bytes);
  };
  assert.equal(rewrites(() => {}), false);
  for (const share of [0, 0.3, 0.5, 0.9]) assert.ok(rewrites(flip(share)), `a bit flipped at ${share}`);
  assert.ok(rewrites((bytes) => fs.writeFileSync(path, bytes.subarray(0, -1001))));
  assert.ok(rewrites(() => fs.writeFileSync(path, "")));

  // V8 itself compares only the length of the source.
  box.write(
    "../lib/program.js",
    box.read("../lib/program.js").replace("is not an allowed", "is NOT an allowed"),
  );
  assert.match(lint().output, /"fet" is NOT an allowed type/);
});

Deno.test(
  "a cache folder that others can write to, or that is a link or a file, is not used",
  POSIX,
  async () => {
    using setup = await installed();
    const { box, folder, lint } = setup;
    const elsewhere = box.file("../elsewhere");
    fs.mkdirSync(elsewhere, { mode: 0o700 });
    fs.symlinkSync(elsewhere, folder);
    assert.equal(lint().code, 1);
    assert.deepEqual(fs.readdirSync(elsewhere), []);

    fs.unlinkSync(folder);
    fs.mkdirSync(folder);
    fs.chmodSync(folder, 0o777);
    assert.equal(lint().code, 1);
    assert.deepEqual(fs.readdirSync(folder), []);

    fs.rmdirSync(folder);
    fs.writeFileSync(folder, "");
    assert.match(lint().output, /"fet" is not an allowed type/);
  },
);
