// The hooks of the npm package, when the Node in use is no longer the one that installed them.
import assert from "node:assert/strict";
import fs from "node:fs";
import { findNode, npmPackage } from "../../../scripts/builds.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { NO_TERMINAL, Terminal } from "../../support/terminal.ts";

const POSIX = { ignore: Deno.build.os === "windows" };
const node20 = () => findNode((version) => version.startsWith("20."), "node20");
const node22 = () => findNode((version) => /^22\.(?:1[3-9]|[2-9]\d)/.test(version), "node22");

/** A machine with the npm package, on which `use` changes the Node on PATH as a version manager does. */
class Machine extends Sandbox {
  constructor(node) {
    super();
    fs.rmSync(this.file("../bin/commitwright"));
    this.use(node);
  }

  use(node) {
    fs.rmSync(this.file("../bin/node"), { force: true });
    fs.symlinkSync(node, this.file("../bin/node"));
  }

  run(args) {
    return this.exec([npmPackage().command, ...args]);
  }

  /** Commits through the hooks, and returns what they printed. */
  save(...args) {
    const { code, output } = this.exec(["git", "commit", "--quiet", "--allow-empty", ...args]);
    assert.equal(code, 0, output);
    return output;
  }

  journal() {
    return this.exec([node22(), npmPackage().entry, "journal", "log", "--commit", "HEAD"]).output;
  }

  doctor(code) {
    const result = this.run(["doctor"]);
    assert.equal(result.code, code, result.output);
    return result.stdout;
  }
}

Deno.test(
  "doctor finds the journal dead on Node 20, and upgrading Node is enough to revive it",
  POSIX,
  () => {
    using box = new Machine(node20());
    assert.match(box.run(["init", "--journal"]).stderr, /needs Node 22\.13/);
    assert.equal(box.save("-m", "chore: start"), "");
    assert.match(
      box.doctor(1),
      /✗ post-commit: .*did not record a test commit; the journal needs Node 22\.13.*\n✗ post-rewrite/,
    );

    box.use(node22());
    assert.equal(box.save("-m", "feat: open the shop"), "");
    assert.match(box.journal(), /open the shop/);
    box.save("--amend", "-m", "feat: open the till");
    assert.match(box.journal(), /open the till/);
    const report = box.doctor(0);
    assert.match(report, /✓ post-commit: the journal recorded a test commit/);
    assert.match(report, /✓ post-rewrite: the journal recorded a test amend/);
    assert.match(report, /post-commit: installed; it runs .*node, .*run "commitwright init --journal"/);
    box.run(["init", "--journal"]);
    assert.doesNotMatch(box.doctor(0), /not the current Node/);
  },
);

Deno.test("after an upgrade of Node the journal asks its questions", { ignore: NO_TERMINAL }, async () => {
  using box = new Machine(node20());
  box.run(["init", "--journal"]);
  box.use(node22());
  await using terminal = new Terminal(box, "git commit -q --allow-empty -m 'feat: open the shop'");
  for (const reply of ["fifty rows", ""]) {
    await terminal.waitFor(/^> /m);
    await terminal.type(`${reply}\r`);
  }
  assert.equal(await terminal.finished(), 0, terminal.text);
  assert.match(box.journal(), /fifty rows/);
});

Deno.test("hooks keep working when an older Node, or a shim for the same one, is on PATH", POSIX, () => {
  using box = new Machine(node22());
  box.run(["init", "--journal"]);
  box.use(node20());
  box.save("-m", "feat: open the shop");
  assert.match(box.journal(), /open the shop/);
  assert.match(box.doctor(0), /post-commit: the journal recorded a test commit/);

  box.run(["init", "--journal"]);
  box.use(box.write("../shim", `#!/bin/sh\nexec '${node20()}' "$@"\n`, 0o755));
  assert.equal(box.save("-m", "feat: open the till"), "");
});

Deno.test("hooks use the Node on PATH once the one that installed them is deleted", POSIX, () => {
  using box = new Machine(node22());
  fs.mkdirSync(box.file("../old"));
  fs.copyFileSync(node20(), box.file("../old/node"));
  box.exec([box.file("../old/node"), npmPackage().entry, "init", "--journal"]);
  fs.rmSync(box.file("../old/node"));
  assert.match(box.exec(["git", "commit", "--allow-empty", "-m", "opened it"]).stderr, /error\[/);
  assert.equal(box.save("-m", "feat: open the shop"), "");
  assert.match(box.journal(), /open the shop/);
});

Deno.test("doctor runs no post-commit hook of the user's, and leaves the real journal alone", POSIX, () => {
  using box = new Machine(node22());
  const deploy = `touch '${box.file("../deployed")}'\n`;
  box.write(".git/hooks/post-commit", `#!/bin/sh\n${deploy}`, 0o755);
  box.run(["init", "--journal"]);
  box.write(".git/hooks/post-commit", box.read(".git/hooks/post-commit") + deploy);
  const env = { GIT_DIR: box.file(".git") };
  assert.match(
    box.exec([npmPackage().command, "doctor"], { env }).stdout,
    /post-rewrite: the journal recorded a test amend/,
  );
  assert.deepEqual([box.exists("../deployed"), box.exists(".git/commitwright-journal")], [false, false]);

  box.write(".git/hooks/post-commit", "#!/bin/sh\ncommitwright hook post-commit\n");
  box.use(node20());
  assert.match(box.doctor(1), /✗ post-commit: it does nothing, since the journal needs Node 22\.13/);
});
