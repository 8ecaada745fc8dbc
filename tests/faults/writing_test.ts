// Each command that writes is stopped at each of its writes. Nothing may be lost, and a retry must finish the job.
// strace does the stopping: every file is synced and then renamed, so those two calls are the steps.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { IF_PERMISSIONS_HOLD, OBEYING_PERMISSIONS } from "../support/read_only.ts";
import { COMMAND, LACKS_JOURNAL, Sandbox } from "../support/sandbox.ts";

const IF_TRACING = { ignore: spawnSync("strace", ["true"]).status !== 0 };

/** Each command line, with what it needs first and the exit code of a run that is left alone. */
const WRITERS = {
  "init": [],
  "remove": ["commitwright init"],
  "lint --fix -f message": [],
  "lint --report json=report.json": ["echo old > report.json"],
  "hook commit-msg message": ["echo older > .git/COMMITWRIGHT_MSG", 1],
  "changelog --write": ["printf '# Changelog\\n\\nBy hand.\\n' > CHANGELOG.md"],
  "config infer --write": [],
  "config migrate": [`echo '{ "rules": { "type-empty": [2, "never"] } }' > .commitlintrc.json`],
  "journal disable": ["commitwright journal note first"],
  "journal export --md": ["commitwright journal note first"],
};

/** The content of each file, but for git's own, SQLite's, and the temporary ones that a kill leaves. */
function contents(box) {
  const paths = fs.readdirSync(box.path, { recursive: true })
    .filter((path) => !/^\.git\/(?:objects|index|logs)|\.sample$|\.tmp$|\.db(?:-wal|-shm)?$/.test(path))
    .filter((path) => fs.statSync(box.file(path)).isFile());
  return Object.fromEntries(paths.sort().map((path) => [path, box.read(path)]));
}

/** A repository, the files before and after an undisturbed run, and a way back to the start. */
function stage(line) {
  const [preparation = ":", code = 0] = WRITERS[line];
  const box = new Sandbox();
  box.commit("feat: add paging");
  box.write(".git/hooks/commit-msg", "#!/bin/sh\necho earlier\n", 0o755);
  box.write("message", "Feat:Add paging.\n");
  assert.equal(box.exec(["sh", "-c", `${preparation} && cp -a . ../start`]).code, 0);
  const run = (...prefix) => box.exec([...prefix, ...COMMAND, ...line.split(" ")]);
  const reset = () => box.exec(["sh", "-c", "find . -mindepth 1 -delete; cp -a ../start/. ."]);
  const before = contents(box);
  assert.equal(run().code, code);
  const after = contents(box);
  assert.notDeepEqual(after, before);
  return { box, run, reset, before, after, [Symbol.dispose]: () => box[Symbol.dispose]() };
}

/** No file is half-written, and what the command would keep is still there, under some name. */
function assertWhole({ box, before, after }, context) {
  const [old, wanted, now] = [before, after, contents(box)].map(Object.values);
  for (const text of now) assert.ok(old.includes(text) || wanted.includes(text), `${context}: ${text}`);
  for (const text of old) assert.ok(now.includes(text) || !wanted.includes(text), `${context} lost ${text}`);
}

function assertSaid({ code, stderr }, expected, cause) {
  assert.match(stderr, cause);
  assert.doesNotMatch(stderr, /^\s+at |internal error/m);
  assert.equal(code, expected, stderr);
}

const FAULTS = ["fsync:error=ENOSPC", "fsync:signal=INT", "/^rename:signal=KILL"];

for (const line of Object.keys(WRITERS)) {
  if (LACKS_JOURNAL && line.startsWith("journal")) continue;
  Deno.test(`${line} survives a full disk, SIGINT and SIGKILL at each step`, IF_TRACING, () => {
    using scene = stage(line);
    let stops = 0;
    for (const fault of FAULTS) {
      for (let step = 1;; step++) {
        scene.reset();
        const result = scene.run("strace", "-o", "../trace", "-e", `inject=${fault}:when=${step}`);
        if (!/INJECTED|killed by SIG/.test(scene.box.read("../trace"))) break;
        stops++;
        if (fault.endsWith("ENOSPC")) assertSaid(result, 74, /the disk is full/);
        assertWhole(scene, `${fault} at step ${step}`);
        scene.run();
        assert.deepEqual(contents(scene.box), scene.after, `the retry after ${fault} at step ${step}`);
      }
    }
    assert.ok(stops > 0);
  });

  Deno.test(`${line} says so in a read-only folder, and changes nothing`, IF_PERMISSIONS_HOLD, () => {
    using scene = stage(line);
    scene.reset();
    scene.box.exec(["chmod", "-R", "a-w", "."]);
    const result = scene.run(...OBEYING_PERMISSIONS);
    scene.box.exec(["chmod", "-R", "u+w", "."]);
    assertSaid(result, 77, /permission denied|read-?only/);
    assert.deepEqual(contents(scene.box), scene.before);
  });
}
