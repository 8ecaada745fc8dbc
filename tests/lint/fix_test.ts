import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { assertRefused, Sandbox } from "../support/sandbox.ts";
import { must } from "../hooks/support.ts";

Deno.test("--fix prints the fixed message, and what is left on standard error", () => {
  using box = new Sandbox({ git: false });
  assert.equal(must(box, ["lint", "--fix", "Fet:Add paging."]).output, "feat: add paging\n");
  assert.equal(must(box, ["lint", "--fix", "--stdin"], { stdin: "fix: a\nb\n" }).output, "fix: a\n\nb\n");
  const { code, stdout, stderr } = box.run(["lint", "--fix", "oops: Close it"]);
  assert.deepEqual([code, stdout], [1, "oops: close it\n"]);
  assert.match(stderr, /^error\[type-enum\]/);
  assert.doesNotMatch(stderr, /--fix/);
});

Deno.test("--fix rewrites a file as it was saved, and keeps git's comments and diff", () => {
  using box = new Sandbox();
  const rest =
    "\n# Changes:\n# ------------------------ >8 ------------------------\n+Fet: a line of the diff\n";
  const saved = {
    plain: (text) => Buffer.from(text),
    crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    bom: (text) => Buffer.from(`\ufeff${text}`),
    utf16: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    latin1: (text) => Buffer.from(text, "latin1"),
  };
  for (const [name, encode] of Object.entries(saved)) {
    const path = box.write(name, encode(`Fet: Add café.\nmore\n${rest}`));
    must(box, ["lint", "--fix", "-f", name]);
    assert.deepEqual(fs.readFileSync(path), encode(`feat: add café\n\nmore\n${rest}`), name);
  }
  const { ino } = fs.statSync(box.file("plain"));
  assert.equal(must(box, ["lint", "--fix", "-f", "plain"]).output, "");
  assert.equal(fs.statSync(box.file("plain")).ino, ino);

  box.git("config", "i18n.commitEncoding", "Shift_JIS");
  const japanese = (type) => Buffer.from(`${type}: \x93\xfa\x96\x7b\n`, "latin1");
  must(box, ["lint", "--fix", "-f", box.write("japanese", japanese("FIX"))]);
  assert.deepEqual(fs.readFileSync(box.file("japanese")), japanese("fix"));
});

Deno.test("--fix never rewrites history, and history gets no hint that it would", () => {
  using box = new Sandbox();
  const head = box.commit("Fet: add paging");
  for (const source of [[], ["--commit", "HEAD"], ["--to", "HEAD"], ["--ci"], ["--", "-1"]]) {
    assertRefused(box.run(["lint", "--fix", ...source]), 64, /never rewrites history/);
  }
  assertRefused(box.run(["lint", "--fix", "--format", "json", "a"]), 64, /only if you pass -f FILE/);
  assert.equal(box.git("rev-parse", "HEAD"), head);
  assert.doesNotMatch(box.run(["lint"]).stdout, /--fix/);
});
