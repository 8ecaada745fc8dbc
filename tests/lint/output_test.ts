import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";

Deno.test("the caret stands under the fault, after wide characters and in long lines", () => {
  using box = new Sandbox();
  assert.match(
    box.run(["lint", "fix(缓存): 😀."]).stdout,
    /\n {2}1 \| fix\(缓存\): 😀\.\n {4}\| {14}\^ remove the "\."\n/,
  );
  const [, line, carets] = box.run(["lint", `fix: a\n\n${"x".repeat(100)}Y${"z".repeat(900)}`]).stdout.split(
    "\n",
  );
  assert.equal(carets.indexOf("^"), line.indexOf("Y"));
  assert.ok(line.length < 130);
});

Deno.test("a valid argument is described, and a valid file is not", () => {
  using box = new Sandbox();
  const expected =
    "✓ Valid commit message\n  Type: fix\n  Scope: auth\n  Description: expire tokens\n  Breaking: yes\n  Bump: major\n";
  assert.equal(box.run(["lint", "fix(auth)!: expire tokens"]).stdout, expected);
  assert.equal(box.run(["lint", "-f", box.write("m", "fix: a\n")]).output, "");
});

Deno.test("a warning fails only with --strict", () => {
  using box = new Sandbox();
  const message = "fix: a\n\nbreaking change: b";
  assert.deepEqual([box.lint([message]).code, box.lint([message, "--strict"]).code], [0, 1]);
});

Deno.test("parse prints the structure, and exits 1 on a fault", () => {
  using box = new Sandbox();
  const footers = [{ token: "Refs", separator: ": ", value: "#31" }];
  const expected = {
    type: "feat",
    scope: null,
    description: "a",
    body: null,
    breaking: false,
    bump: "minor",
    footers,
  };
  assert.deepEqual(JSON.parse(box.run(["parse", "feat: a\n\nRefs: #31"]).stdout), expected);
  const { code, stdout, stderr } = box.run(["parse", "feat:a"]);
  assert.deepEqual([code, JSON.parse(stdout).faults[0].kind], [1, "missing-space"]);
  assert.match(stderr, /^1:6: a space must follow the colon/);
});

Deno.test("rules lists and explains", () => {
  using box = new Sandbox();
  assert.match(box.run(["rules"]).stdout, /^scope-enum +Allows only the listed values for the scope/m);
  assert.match(
    box.run(["rules", "header-max-length"]).stdout,
    /Presets: +recommended \(100\); strict \(50\)/,
  );
});

Deno.test("rules ends with those in force, and lists the presets", () => {
  using box = new Sandbox();
  box.write(
    "commitwright.yaml",
    "extends: [strict, forbid-wip]\nrules: { scope-empty: never, type-case: off }",
  );
  const [others, inForce] = box.run(["rules"]).stdout.split("In force here, from commitwright.yaml:\n");
  assert.match(
    inForce,
    /^header-max-length .*\(error: 50\)$[^]*^scope-empty .*\(error: never\)$[^]*^forbid-wip /m,
  );
  assert.match(others, /^type-case /m);
  assert.doesNotMatch(others, /^header-max-length /m);
  assert.match(box.run(["rules", "scope-enum"]).stdout, /from: packages/);
  assert.match(box.run(["presets"]).stderr, /run "commitwright rules --presets"/);
  assert.match(
    box.run(["rules", "--presets"]).stdout,
    /^strict\n {2}all of whitespace; .*header-max-length: 50/m,
  );

  box.write("commitwright.yaml", "rules: 3");
  const broken = box.run(["rules"]);
  assert.equal(broken.code, 0);
  assert.match(broken.output, /^header-max-length [^]*note: to see which rules are in force/m);
});

Deno.test("config check warns of a preset that replaces recommended, and of an unknown ignore.before", () => {
  using box = new Sandbox();
  box.commit("feat: start");
  const check = (config) => {
    box.write("commitwright.yaml", config);
    const { code, stdout } = box.run(["config", "check"]);
    assert.equal(code, 0);
    return stdout;
  };
  assert.match(check("extends: forbid-wip"), /warning: commitwright.yaml:1: .*replaces recommended/);
  assert.match(check("ignore: { before: nope }"), /warning: commitwright.yaml:1: .*"nope" is no commit/);
  assert.doesNotMatch(check("extends: [spec, forbid-wip]\nignore: { before: main }"), /warning/);
  assert.doesNotMatch(check("extends: [recommended, forbid-wip]"), /warning/);
});

Deno.test("only a terminal is told that -p replaces recommended", { ignore: NO_TERMINAL }, async () => {
  using box = new Sandbox();
  assert.equal(box.run(["lint", "-p", "forbid-wip", "banana: X."]).stderr, "");
  await using terminal = new Terminal(box, "commitwright lint -p forbid-wip 'banana: X.'");
  assert.equal(await terminal.finished(), 0);
  assert.match(terminal.text, /note: the preset forbid-wip replaces recommended/);
});

Deno.test("colour appears only on a terminal that wants it", { ignore: NO_TERMINAL }, async () => {
  using box = new Sandbox();
  assert.ok(!box.run(["lint", "bad"]).stdout.includes("\x1b"));
  for (
    const [env, coloured] of [[{}, true], [{ NO_COLOR: "1" }, false], [{ CLICOLOR: "0" }, false], [{
      TERM: "dumb",
    }, false]]
  ) {
    await using terminal = new Terminal(box, "commitwright lint bad", { env });
    assert.equal(await terminal.finished(), 1);
    assert.equal(terminal.raw.includes("\x1b[1;31merror"), coloured, JSON.stringify(env));
  }
});

Deno.test("a slow range shows progress on a terminal, and wipes it", { ignore: NO_TERMINAL }, async () => {
  using box = new Sandbox();
  box.commit("feat: a");
  const git = box.exec(["sh", "-c", "command -v git"]).stdout.trim();
  box.write("../bin/git", `#!/bin/sh\ncase "$*" in *tformat*) sleep 0.4;; esac\nexec '${git}' "$@"\n`, 0o755);
  await using terminal = new Terminal(box, "commitwright lint --to HEAD");
  assert.equal(await terminal.finished(), 0);
  assert.ok(terminal.raw.includes("checking… 1 commit\x1b[K\r\x1b[K"), terminal.raw);
  assert.equal(box.run(["lint", "--to", "HEAD"]).stderr, "");
});
