import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { assertRefused, Sandbox } from "../support/sandbox.ts";

const headers = ({ results }) => results.map(({ header }) => header);

Deno.test("each source of commits picks the right ones", () => {
  using box = new Sandbox();
  const first = box.commit("one", { "a.txt": "a" });
  box.commit("two", { "b.txt": "b" });
  box.commit("three");
  const rows = [
    [[], ["three"]],
    [["--commit", first], ["one"]],
    [["--from", first], ["three", "two"]],
    [["--from", first, "--to", "HEAD~1"], ["two"]],
    [["--from", "HEAD"], []],
    [["--to", "HEAD~1"], ["two", "one"]],
    [["--", "--oneline", "-p", "--reverse", "-n", "2"], ["two", "three"]],
    [["--", "HEAD", "--", "a.txt"], ["one"]],
    [["--", "b.txt"], ["two"]],
  ];
  for (const [args, expected] of rows) assert.deepEqual(headers(box.lint(args)), expected, args.join(" "));
  assert.deepEqual(headers(box.lint(["-r", box.path], { cwd: box.home })), ["three"]);
  assert.match(box.run([]).stdout, /^commit \w{7} three\n/);
});

Deno.test("the JSON report has the documented shape", () => {
  using box = new Sandbox();
  box.commit("feat: fine");
  const sha = box.commit("fet: add");
  box.commit('Revert "fet: add"');
  const { code, stdout } = box.run(["lint", "--to", "HEAD", "--format", "json"]);
  const report = JSON.parse(stdout);
  delete report.results[0].findings[0].allowed;
  const finding = {
    rule: "type-enum",
    level: "error",
    severity: 10,
    message: '"fet" is not an allowed type',
    hint: 'did you mean "feat"?',
    line: 1,
    column: 1,
  };
  assert.deepEqual(report, {
    schema: 1,
    results: [{ sha, header: "fet: add", findings: [finding] }],
    summary: { checked: 2, skipped: 1, errors: 1, warnings: 0 },
    ok: false,
  });
  assert.equal(code, 1);
});

Deno.test("a merge is skipped by its parents, whatever it says", () => {
  using box = new Sandbox({ initArgs: ["--object-format=sha256"] });
  box.commit("feat: a");
  box.git("switch", "-qc", "side");
  box.commit("feat: b");
  box.git("switch", "-q", "main");
  box.git("merge", "--no-ff", "-m", "bring the side in", "side");
  assert.deepEqual(box.lint(["--to", "HEAD"]).summary, { checked: 2, skipped: 1, errors: 0, warnings: 0 });
});

Deno.test("the user's git config does not change a range's report", () => {
  using box = new Sandbox();
  box.commit("Café one");
  box.git("config", "i18n.commitEncoding", "ISO-8859-1");
  box.commit(Buffer.from("Café two", "latin1"));
  box.git("notes", "add", "-m", "x".repeat(200));
  const signed = box.git("cat-file", "commit", "HEAD~1").replace(
    "\n\n",
    "\ngpgsig -----BEGIN PGP SIGNATURE-----\n x\n -----END PGP SIGNATURE-----\n\n",
  );
  const tip = box.exec(["git", "hash-object", "-w", "-t", "commit", "--stdin"], { stdin: signed }).stdout
    .trim();
  const clean = box.lint(["--", "HEAD", tip]);
  assert.deepEqual(headers(clean), ["Café two", "Café one", "Café one"]);
  const settings = [
    "log.showSignature=true",
    "color.ui=always",
    "format.pretty=oneline",
    "log.decorate=full",
    "log.abbrevCommit=true",
    "i18n.logOutputEncoding=UTF-16",
    "notes.displayRef=refs/notes/*",
    "core.pager=false",
    "log.follow=true",
  ];
  for (const setting of settings) box.git("config", ...setting.split("="));
  assert.equal(box.lint(["--", "HEAD", tip]).stdout, clean.stdout);
});

Deno.test("-f reads what git goes on to store, under every cleanup setting", () => {
  using box = new Sandbox();
  box.write(
    ".git/hooks/commit-msg",
    '#!/bin/sh\ncommitwright parse -f "$1" > .git/seen.json\nexit 0\n',
    0o755,
  );
  const message = box.write("../typed", "\nfeat: a  \n\n\n# hash\n; semicolon\nbody \n\n");
  const editor = box.write(
    "../editor",
    `#!/bin/sh\ncat '${message}' "$1" > "$1.new" && mv "$1.new" "$1"\n`,
    0o755,
  );
  const settings = [
    "a.b=c",
    "commit.cleanup=strip",
    "commit.cleanup=whitespace",
    "commit.cleanup=verbatim",
    "commit.cleanup=scissors",
    "commit.verbose=true",
    "core.commentChar=;",
    "core.commentChar=auto",
  ];
  for (const setting of settings) {
    for (const how of [[], ["-F", message]]) {
      box.write("f", `${setting} ${how}\n`);
      box.git("add", "f");
      assert.equal(
        box.exec(["git", "-c", setting, "commit", ...how], { env: { GIT_EDITOR: editor } }).code,
        0,
      );
      assert.equal(box.read(".git/seen.json"), box.run(["parse"]).stdout, `${setting} ${how}`);
    }
  }
});

Deno.test("-f honours the comment character, and reports the file's own line", () => {
  using box = new Sandbox();
  box.git("config", "core.commentChar", ";");
  const { findings } = box.lint(["-f", box.write("m", "; note\n; more\nfet: a\n")]);
  assert.deepEqual(findings.map(({ rule, line }) => [rule, line]), [["type-enum", 3]]);
});

Deno.test("a message gives one result however it was saved", () => {
  using box = new Sandbox();
  const text = "fix: café.\n\nbody\n\nRefs: #1\n";
  const wide = Buffer.from(`\ufeff${text}`, "utf16le");
  const forms = [
    `\ufeff${text}`,
    text.replaceAll("\n", "\r\n"),
    text.trimEnd(),
    text.replaceAll("\n", "\r"),
    Buffer.from([...Buffer.from(text), 0xe9]),
    wide,
    wide.subarray(2),
    Buffer.from(wide).swap16(),
    Buffer.from(text, "latin1"),
  ];
  const clean = box.lint(["--stdin"], { stdin: text });
  assert.deepEqual(clean.rules, ["description-full-stop"]);
  for (const form of forms) {
    assert.equal(box.lint(["--stdin"], { stdin: form }).stdout, clean.stdout);
    assert.equal(box.lint(["-f", box.write("m", form)]).stdout, clean.stdout);
  }
});

Deno.test("bad input gets one line and its own exit code", () => {
  using box = new Sandbox();
  assertRefused(box.run(["lint"]), 65, /no commits yet/);
  assertRefused(box.run(["lint", "--", "-n", "3"]), 65, /no commits yet/);
  box.commit("feat: a");
  const rows = [
    [["lint", "--commit", "nope"], 66, /unknown revision "nope"/],
    [["lint", "--from", "@{upstream}"], 66, /unknown revision/],
    [["lint", "--", "nope..HEAD"], 66, /unknown revision "nope..HEAD"/],
    [["lint", "--from=--output=x"], 64, /looks like an option/],
    [["lint", "--from", ""], 64, /empty|expected input/],
    [["lint", "--", "--graph"], 64, /--graph changes git's output/],
    [["lint", "--", "--frobnicate"], 64, /unrecognized argument/],
    [["lint", "-f", "absent"], 66, /cannot read absent: no such file/],
    [["lint", "-f", "."], 66, /it is a folder/],
    [["lint", "-r", "absent"], 66, /no folder absent/],
    [["lint", "-r", box.home], 66, /not in a git repository/],
    [["lint", "feat: a", "--stdin"], 64, /cannot be used together/],
    [["lint", "--stdin", "-c", "-"], 64, /both read standard input/],
    [["lint", "--form", "x"], 64, /did you mean "--from"/],
    [["lint", "-p", "strcit"], 64, /did you mean "strict"/],
    [["lnit"], 64, /did you mean "lint"/],
    [["rules", "type-enun"], 64, /did you mean "type-enum"/],
  ];
  for (const [args, code, pattern] of rows) assertRefused(box.run(args), code, pattern);
  assert.ok(!box.exists("x"));
});

Deno.test("without git, history is refused and a message file still works", () => {
  using box = new Sandbox();
  const env = { PATH: box.home };
  assertRefused(box.run(["lint"], { env }), 74, /git was not found/);
  assert.equal(box.run(["lint", "-f", box.write("m", "feat: a\n# comment\n")], { env }).code, 0);
});

Deno.test("another user's repository needs -T", () => {
  using box = new Sandbox();
  box.commit("feat: a");
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" };
  assertRefused(box.run(["lint"], { env }), 77, /dubious ownership.*-T/);
  assert.equal(box.lint(["-T"], { env }).summary.checked, 1);
});

Deno.test("with input that it does not read, lint says which commit it checked", () => {
  using box = new Sandbox();
  const sha = box.commit("feat: add paging");
  const { code, output } = box.exec(["sh", "-c", "echo bad | commitwright lint"]);
  assert.equal(code, 0);
  assert.ok(output.includes(sha.slice(0, 7)) && output.includes("--stdin"), output);
});

Deno.test("a short flag takes an attached value", () => {
  using box = new Sandbox();
  box.write("MSG.txt", "fet: add paging\n");
  assert.deepEqual(box.lint(["-fMSG.txt"]).rules, ["type-enum"]);
  assert.deepEqual(box.lint(["-pspec", "-r.", "-fMSG.txt"]).rules, []);
  assert.equal(box.run(["commit", "--dry-run", "-tfeat", "-madd paging"]).stdout, "feat: add paging\n");
});

Deno.test("a message that is not UTF-8 gets a note that names the setting", () => {
  using box = new Sandbox();
  const bytes = new Uint8Array([...new TextEncoder().encode("feat: add "), 0xf6, 0xe5, 0xed, 0xfb, 10]);
  const file = box.write("../message", bytes);
  assert.match(box.lint(["-f", file]).stderr, /not (?:valid )?UTF-8.*i18n\.commitEncoding/);
  assert.match(box.lint(["--stdin"], { stdin: bytes }).stderr, /not (?:valid )?UTF-8/);
  box.git("config", "i18n.commitEncoding", "windows-1251");
  assert.equal(box.lint(["-f", file]).stderr, "");
});
