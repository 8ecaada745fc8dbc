// Each folder of examples/ is copied into a repository and used there, through the installed hooks.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { ROOT } from "../scripts/process.ts";
import { Sandbox } from "./support/sandbox.ts";

/** Commits as a user does, hooks included. Returns what a rejection printed, or "". */
function rejection(box, message, files = {}) {
  for (const [path, content] of Object.entries(files)) box.write(path, content);
  box.git("add", "--all");
  const { code, output } = box.exec(["git", "commit", "--quiet", "--allow-empty", "--message", message]);
  return code === 0 ? "" : output;
}

function commit(box, message, files) {
  assert.equal(rejection(box, message, files), "");
}

function succeeds(box, ...args) {
  const { code, output, stdout } = box.run(args);
  assert.equal(code, 0, output);
  return stdout;
}

const USES = {
  "ticket-prefix"(box) {
    succeeds(box, "init");
    assert.match(rejection(box, "feat: add paging"), /start with a ticket/);
    assert.match(rejection(box, "OPS-3 feat: add paging"), /name a ticket of the SHOP project/);
    commit(box, "[SHOP-7] feat: add paging");
    succeeds(box, "release");
    assert.match(
      box.read("CHANGELOG.md"),
      /add paging \(\[SHOP-7\]\(https:\/\/tracker\.example\/browse\/SHOP-7\)\)/,
    );
  },

  gitmoji(box) {
    succeeds(box, "init");
    assert.match(rejection(box, "feat: add paging"), /start with an emoji/);
    commit(box, "✨ feat: add paging");
    commit(box, ":bug: fix: count the last page");
    succeeds(box, "release");
    assert.match(
      box.read("CHANGELOG.md"),
      /### ✨ Features\n\n- add paging .*\n\n### 🐛 Bug fixes\n\n- count/,
    );
    assert.equal(box.git("log", "-1", "--format=%s"), "🔖 chore(release): v0.1.0");
  },

  monorepo(box) {
    const names = ["cli", "core", "web"];
    box.commit("chore: start", {
      "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
      ...Object.fromEntries(
        names.map((name) => [`packages/${name}/package.json`, JSON.stringify({ name, version: "1.0.0" })]),
      ),
    });
    for (const name of names) box.git("tag", `${name}@1.0.0`);
    succeeds(box, "init");
    assert.match(rejection(box, "feat(cor): add paging"), /did you mean "core"/);
    commit(box, "feat(core): add paging", { "packages/core/paging.js": "" });
    box.git("switch", "--quiet", "--create", "beta");
    assert.equal(succeeds(box, "next", "--all"), "cli 1.1.0-beta.1\ncore 1.1.0-beta.1\n");
    box.git("switch", "--quiet", "main");
    succeeds(box, "release");
    assert.equal(box.git("tag", "--points-at", "HEAD"), "cli@1.1.0\ncore@1.1.0");
  },

  "changelog-template"(box) {
    commit(box, "feat(api): add paging");
    commit(box, "fix!: drop v1\n\nBREAKING CHANGE: use v2");
    assert.equal(box.run(["changelog"]).stderr, "");
    succeeds(box, "release");
    assert.equal(
      box.read("CHANGELOG.md").replace(/\d{4}-\d\d-\d\d/, "DATE"),
      "# Changelog\n\n## 0.1.0 - DATE\n\n### Breaking changes\n\n- drop v1 by Dev\n\n  use v2\n\n" +
        "### Features\n\n- **api:** add paging by Dev\n\nThanks to Dev.\n",
    );
  },

  "pre-commit"(box) {
    assert.equal(box.exec(["pre-commit", "install"]).code, 0);
    assert.match(rejection(box, "add paging"), /error\[header-syntax\]/);
    commit(box, "feat: add paging");
    succeeds(box, "doctor");
  },
};

const hasPreCommit = Deno.build.os !== "windows" &&
  new Deno.Command("sh", { args: ["-c", "command -v pre-commit"] }).outputSync().success;

for (const [name, use] of Object.entries(USES)) {
  Deno.test(`examples/${name} works`, { ignore: name === "pre-commit" && !hasPreCommit }, () => {
    using box = new Sandbox();
    cpSync(`${ROOT}/examples/${name}`, box.path, { recursive: true });
    use(box);
  });
}

Deno.test("every example is run: the release pull request by tests/release/, and the others here", () => {
  const folders = readdirSync(`${ROOT}/examples`).filter((name) => name !== "README.md");
  assert.deepEqual(folders.sort(), [...Object.keys(USES), "release-pull-request"].sort());
});
