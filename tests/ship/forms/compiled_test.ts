// A real compiled binary, with neither Deno nor Node to be found.
import assert from "node:assert/strict";
import fs from "node:fs";
import { Sandbox } from "../../support/sandbox.ts";
import { NO_TERMINAL, Terminal } from "../../support/terminal.ts";
import { compiledBinary, NO_BINARY } from "../old_deno_binary.ts";

class WithBinary extends Sandbox {
  constructor() {
    super();
    fs.rmSync(this.file("../bin/commitwright"));
    fs.symlinkSync(compiledBinary(), this.file("../bin/commitwright"));
    for (const name of ["git", "script", "stty"]) {
      const path = this.exec(["sh", "-c", `command -v ${name}`]).stdout.trim();
      if (path) fs.symlinkSync(path, this.file(`../bin/${name}`));
    }
    // Deno keeps a binary out of /proc, which it then reads with cat.
    fs.symlinkSync("/bin/cat", this.file("../bin/cat"));
    Object.assign(this.env, { PATH: this.file("../bin"), DENO_DIR: this.file("../deno") });
  }

  run(args, options) {
    return this.exec(["commitwright", ...args], options);
  }

  ok(...args) {
    const { code, stdout, output } = this.run(args);
    assert.equal(code, 0, `${args.join(" ")}: ${output}`);
    return stdout;
  }

  tryCommit(message) {
    return this.exec(["git", "commit", "--quiet", "--allow-empty", "-m", message]);
  }
}

const test = (name, fn, ignore = false) =>
  Deno.test(`a compiled binary ${name}`, { ignore: NO_BINARY || ignore }, fn);

test("lints messages and ranges, with its presets and assertions", () => {
  using box = new WithBinary();
  const config =
    "extends: [recommended, forbid-wip]\nassertions:\n  - name: small\n    require: { max-files: 1 }\n";
  const base = box.commit("feat: add paging", { "commitwright.yaml": config });
  box.commit("fix: mend paging", { "a.txt": "a\n", "b.txt": "b\n" });
  assert.deepEqual(box.lint(["--stdin"], { stdin: "fet: add paging\n" }).rules, ["type-enum"]);
  assert.deepEqual(box.lint(["--from", base]).rules, ["small"]);
  assert.equal(box.run(["rules", "no-such-rule"]).code, 64);
});

test("installs hooks that start it, and that guard commits and pushes", () => {
  using box = new WithBinary();
  box.ok("init", "--pre-push");
  assert.ok(box.read(".git/hooks/commit-msg").includes(`{ ${compiledBinary()} "$@"; }`));
  assert.match(box.tryCommit("opened it").stderr, /error\[/);
  assert.equal(box.tryCommit("feat: open the shop").code, 0);
  assert.match(box.ok("doctor"), /refused an invalid test message/);
  box.git("init", "--quiet", "--bare", "../remote.git");
  box.git("push", "--quiet", "../remote.git", "main");
  box.commit("slipped through");
  assert.match(
    box.exec(["git", "push", "../remote.git", "main"]).output,
    /slipped through[^]*failed to push/,
  );
});

test("offers to fix a message at a terminal", async () => {
  using box = new WithBinary();
  box.ok("init");
  await using terminal = new Terminal(box, "git commit -q --allow-empty -m 'Feat: open the shop'");
  await terminal.waitFor("[f]ix");
  await terminal.type("f\r");
  assert.equal(await terminal.finished(), 0, terminal.text);
  assert.equal(box.git("log", "--format=%s"), "feat: open the shop");
}, NO_TERMINAL);

test("runs configs that are code", () => {
  const config = '{ rules: { "type-enum": [2, "always", ["shop"]] } }';
  const sources = {
    "commitlint.config.mjs": `export default ${config};`,
    "commitlint.config.cjs": `module.exports = ${config};`,
    "commitlint.config.ts": `import base from "./base.mjs";\nexport default base as object;`,
  };
  for (const [name, source] of Object.entries(sources)) {
    using box = new WithBinary();
    box.write(name, source);
    box.write("base.mjs", `export default ${config};`);
    assert.deepEqual(box.lint(["feat: add paging"]).rules, ["type-enum"], name);
  }
});

test("rewords a branch, and releases it", () => {
  using box = new WithBinary();
  box.commit("feat: open the shop", { "package.json": '{ "name": "shop", "version": "1.0.0" }\n' });
  box.git("tag", "v1.0.0");
  box.commit("Feat: add paging", { "paging.js": "" });
  box.ok("reword", "--from", "v1.0.0");
  assert.equal(box.git("log", "-1", "--format=%s"), "feat: add paging");
  box.ok("release");
  assert.equal(box.git("describe", "--tags"), "v1.1.0");
  assert.match(box.git("show", "HEAD:package.json"), /"1\.1\.0"/);
  assert.match(box.git("show", "HEAD:CHANGELOG.md"), /add paging/);
  assert.equal(box.git("status", "--porcelain"), "");
});
