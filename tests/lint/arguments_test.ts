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
      "release -n": /unknown flag "-n"; to write nothing, use "--dry-run"/,
      "release --noop": /"--dry-run"/,
      "release --no-write": /"--dry-run"/,
      "release --no-push": /unknown flag "--no-push" \(see/,
      "release --no-comit": /did you mean "--no-commit"/,
      "changelog --no-write": /unknown flag "--no-write"(?!.*"--write")/,
      "release minor": /unexpected argument "minor"; did you mean "--bump minor"/,
      "next 2.0.0": /did you mean "--as 2.0.0"/,
      "commit --amend": /as in "commitwright commit -- --amend"/,
      "commit -a": /as in "commitwright commit -- -a"/,
      "commit file.txt": /--description, and paths after "--"/,
      "changelog 6.1.7": /with --release, or a range with --from/,
      "reword main": /use "--from main"/,
      "reword main..HEAD": /use "--from main"/,
      "reword --fix": /you do not need it/,
      "lint --last": /use "--commit HEAD"/,
      "lint --edit": /use "--file FILE"/,
      "lint --fix --commit HEAD": /run "commitwright reword"/,
      "config init": /run "commitwright config infer"/,
      "rules ai": /did you mean "ai-attribution"/,
      "rules imperative": /did you mean "description-imperative"/,
      "rules bots": /"commitwright rules" lists them/,
      "install": /run "commitwright init"/,
      "uninstall": /run "commitwright remove"/,
      "check": /run "commitwright lint"/,
      "bump": /run "commitwright release".*run "commitwright next"/,
      "why": /run "commitwright journal why PATH".*run "commitwright next --explain"/,
      "migrate": /did you mean "commitwright config migrate"/,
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

Deno.test("a revision, a range or a file that is given as the message points to a command that works", () => {
  using box = new Sandbox();
  box.commit("chore: start");
  box.git("switch", "--quiet", "--create", "topic");
  box.commit("feat: add paging");
  box.write("saved", "fix: count\n");
  for (const word of ["HEAD", "main..HEAD", "main..", "main...topic", "saved"]) {
    const { code, stderr } = box.run(["lint", word, "-p", "strict"]);
    assert.equal(code, 1);
    const [, command] = /checked as a message; .* run: (.*)/.exec(stderr);
    assert.equal(box.exec(["sh", "-c", command]).code, 0, command);
  }
  assert.equal(box.run(["lint", "paging"]).stderr, "");
});
