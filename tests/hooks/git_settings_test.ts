// The hook starts git only if one of its settings may be there. Wherever git finds one, so must we.
import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

const SETTING = '[CORE]\n\tCommentChar = ";"\n';

/** Each puts the setting somewhere, and returns the options that the commit needs. */
const PLACES = {
  "the repository's config": (box) => void box.git("config", "core.commentChar", ";"),
  "~/.gitconfig": (box) => void box.git("config", "--global", "core.commentChar", ";"),
  "~/.config": (box) => void box.write("../home/.config/git/config", SETTING),
  XDG_CONFIG_HOME: (box) => {
    box.write("../xdg/git/config", SETTING);
    return { env: { XDG_CONFIG_HOME: box.file("../xdg") } };
  },
  GIT_CONFIG_GLOBAL: (box) => ({
    env: { GIT_CONFIG_GLOBAL: box.write("../global", box.read("../home/.gitconfig") + SETTING) },
  }),
  GIT_CONFIG_SYSTEM: (box) => ({
    env: { GIT_CONFIG_SYSTEM: box.write("../system", SETTING), GIT_CONFIG_NOSYSTEM: undefined },
  }),
  GIT_CONFIG_COUNT: () => ({
    env: { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "core.commentChar", GIT_CONFIG_VALUE_0: ";" },
  }),
  "git -c": () => ({ flags: ["-c", "core.commentChar=;"] }),
  "an included file": (box) => void box.git("config", "include.path", box.write("../more", SETTING)),
  "a file included on a branch": (box) =>
    void box.git("config", "--global", "includeIf.onbranch:main.path", box.write("../more", SETTING)),
  "the main worktree's config": (box) => {
    box.git("worktree", "add", "--quiet", "../linked");
    box.git("config", "core.commentChar", ";");
    return { cwd: "../linked" };
  },
  "config.worktree": (box) => {
    box.git("config", "extensions.worktreeConfig", "true");
    box.git("config", "--worktree", "core.commentChar", ";");
  },
};

function hooked() {
  const box = new Sandbox();
  box.commit("feat: one");
  box.write(".git/hooks/commit-msg", '#!/bin/sh\nexec commitwright hook commit-msg "$1"\n', 0o755);
  return box;
}

for (const [place, set] of Object.entries(PLACES)) {
  Deno.test(`a comment character in ${place} is obeyed`, () => {
    using box = hooked();
    const { flags = [], env, cwd } = set(box) ?? {};
    const commit = ["git", ...flags, "commit", "--allow-empty", "--edit", "-m", "; a comment\nfeat: two"];
    const { code, output } = box.exec(commit, { cwd, env: { GIT_EDITOR: "true", ...env } });
    assert.equal(code, 0, output);
  });
}

Deno.test("with nothing set, the hook starts no git", { ignore: Deno.build.os !== "linux" }, () => {
  using box = new Sandbox();
  const file = box.write(".git/COMMIT_EDITMSG", "feat: one\n");
  const env = { GIT_TRACE: box.file("../trace"), GIT_CONFIG_SYSTEM: "/dev/null" };
  assert.equal(box.run(["hook", "commit-msg", file], { env }).code, 0);
  assert.ok(!box.exists("../trace"));
  box.git("config", "commit.verbose", "true");
  assert.equal(box.run(["hook", "commit-msg", file], { env }).code, 0);
  assert.match(box.read("../trace"), /git config/);
});
