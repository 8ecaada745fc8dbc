// Advice that can be followed: hints agree with each other, and a printed command works.
import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

Deno.test("a fix that nobody confirms never makes a type of a sentence's first word", () => {
  using box = new Sandbox();
  box.write("commitwright.yaml", "hooks: { fix: true }");
  assert.equal(box.run(["init"]).code, 0);
  const sentences = [
    "Test users can no longer log in",
    "Build number is shown in the footer",
    "fix rate is wrong",
    "Docs are now searchable",
    "Style (dark) is the default",
    "Test - and live - users can log in",
  ];
  for (const sentence of sentences) {
    assert.equal(box.exec(["git", "commit", "--allow-empty", "-m", sentence]).code, 1, sentence);
    const { code, stdout } = box.run(["lint", "--fix", sentence]);
    assert.deepEqual([code, stdout], [1, `${sentence}\n`]);
  }
});

Deno.test("the hints on one message agree", () => {
  using box = new Sandbox();
  for (
    const header of ["Fet: add paging", "FET (api): add paging", "Fet(api)add paging", "Feature :add paging"]
  ) {
    const hints = box.lint([header]).findings.map(({ hint }) => hint).join("\n");
    assert.match(hints, /"feat/, header);
    assert.doesNotMatch(hints, /"(?:fet|feature)\b/i, header);
  }
});

Deno.test("a missing type lists the allowed ones", () => {
  using box = new Sandbox();
  box.write("commitwright.yaml", "rules: { type-enum: [add, mend] }");
  for (const header of ["paging works now", ": count", "(api): count"]) {
    assert.deepEqual(box.lint([header]).findings[0].allowed, ["add", "mend"], header);
  }
});

Deno.test("a printed fix command works as printed", () => {
  using box = new Sandbox();
  box.write("../shop/my rules.yaml", "rules: { type-enum: [mend] }");
  box.write("../shop/commitwright.yaml", "rules: { type-enum: [mend] }");
  box.git("init", "--quiet", "../shop");
  const message = 'Mend: Don\'t count `$HOME` "twice"!.';
  for (const config of [["-c", "../shop/my rules.yaml"], ["-r", "../shop"]]) {
    for (const source of [[message], ["--stdin"], ["-f", "a file"]]) {
      box.write("a file", `${message}\n`);
      const { output } = box.run(["lint", ...config, ...source], { stdin: message });
      const command = /^ *fix: (.*commitwright .*)/m.exec(output)?.[1];
      assert.ok(command, output);
      const { code, stdout } = box.exec(["sh", "-c", command]);
      const fixed = source[0] === "-f" ? box.read("a file") : stdout;
      assert.deepEqual([code, fixed], [0, 'mend: don\'t count `$HOME` "twice"!\n'], command);
    }
  }
});
