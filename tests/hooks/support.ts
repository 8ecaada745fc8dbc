import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

/** Runs the command under test, which must succeed. */
export function must(box, args, options) {
  const result = box.run(args, options);
  assert.equal(result.code, 0, result.output);
  return result;
}

/** A repository in which `init` has run. */
export function initialised(flags = [], options = {}) {
  const box = new Sandbox(options);
  must(box, ["init", ...flags]);
  return box;
}

/** A real `git commit`, through the hooks. Without a message, the editor opens. */
export function tryCommit(box, message, { args = [], ...options } = {}) {
  return box.exec(["git", "commit", "--allow-empty", ...message ? ["-m", message] : [], ...args], options);
}

export function assertCommits(box, message, options) {
  const result = tryCommit(box, message, options);
  assert.equal(result.code, 0, result.output);
  return result;
}

export function assertRejects(box, message, options) {
  const result = tryCommit(box, message, options);
  assert.equal(result.code, 1, result.output);
  assert.match(result.stderr, /error\[/);
  return result;
}

export function lastMessage(box) {
  return box.git("log", "-1", "--format=%B");
}

/** An editor that copies what it was shown to ../shown, then runs a sed script on it. */
export function editor(box, script = "") {
  return box.write(
    "../editor",
    `#!/bin/sh\ncp "$1" '${box.file("../shown")}'\nsed '${script}' '${box.file("../shown")}' >"$1"\n`,
    0o755,
  );
}

/** Puts a git on PATH that claims this version. `before` is shell that runs ahead of the real one. */
export function pretendGit(box, version, before = "") {
  const real = box.realGit ??= box.exec(["sh", "-c", "command -v git"]).stdout.trim();
  const script =
    `#!/bin/sh\n[ "$1" = --version ] && exec echo git version ${version}\n${before}\nexec ${real} "$@"\n`;
  box.write("../bin/git", script, 0o755);
}
