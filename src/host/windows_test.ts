import assert from "node:assert/strict";
import { dirname, isAbsolute, join, relative, resolve } from "./paths.ts";
import { runtime } from "./runtime.ts";
import { retrying } from "./waiting.ts";
import {
  consoleDevice,
  nativeSignals,
  pathBelow,
  portablePath,
  programCandidates,
  renameDelay,
  systemOf,
} from "./windows.ts";

Deno.test("Deno's and Node's names for a system agree", () => {
  const names = ["windows", "win32", "darwin", "linux", "freebsd"];
  assert.deepEqual(names.map(systemOf), ["windows", "windows", "darwin", "linux", "linux"]);
});

Deno.test("a Windows path is written as git and Git's sh write it", () => {
  for (
    const [native, portable] of [
      [String.raw`c:\Program Files\nodejs\node.exe`, "C:/Program Files/nodejs/node.exe"],
      [String.raw`\\?\D:\work\repo`, "D:/work/repo"],
      [String.raw`\\?\UNC\server\share\repo`, "//server/share/repo"],
      [String.raw`\\server\share`, "//server/share"],
    ]
  ) assert.equal(portablePath("windows", native), portable);
  assert.equal(portablePath("linux", String.raw`/tmp/a\b`), String.raw`/tmp/a\b`);
});

Deno.test("Windows paths join, resolve and end at the drive or the share", () => {
  using pretence = new DisposableStack();
  pretence.adopt(runtime.os, (os) => runtime.os = os);
  runtime.os = "windows";
  assert.equal(resolve(String.raw`c:\repo`, String.raw`.git\hooks`, ".."), "C:/repo/.git");
  assert.equal(join("C:/repo", String.raw`docs\a.md`), "C:/repo/docs/a.md");
  assert.equal(relative("C:/repo", String.raw`C:\repo\till\package.json`), "till/package.json");
  assert.ok(isAbsolute(String.raw`C:\repo`));
  assert.equal(dirname("C:/repo"), "C:/");
  assert.equal(dirname("C:/"), "C:/");
  assert.equal(resolve(String.raw`\\server\share\repo`, "docs"), "//server/share/repo/docs");
  assert.equal(resolve(String.raw`\\server\share`, "D:/repo"), "D:/repo");
  assert.equal(join("//server/share", "repo"), "//server/share/repo");
  assert.equal(dirname("//server/share/repo"), "//server/share");
  assert.equal(dirname("//server/share"), "//server/share");
});

Deno.test("letter case matters in a path, but not on Windows", () => {
  assert.equal(pathBelow("windows", "C:/Users/Dev", "C:/users/dev/Notes.md"), "Notes.md");
  assert.equal(pathBelow("windows", "C:/", "C:/a"), "a");
  assert.equal(pathBelow("windows", "C:/repo", "C:/repository/a"), undefined);
  assert.equal(pathBelow("linux", "/home/Dev", "/home/dev/a"), undefined);
});

Deno.test("a program is looked for on PATH, and never in the repository", () => {
  assert.deepEqual(programCandidates("git", String.raw`.;;bin;C:rel;"C:\Program Files\Git\cmd\";\\srv\bin`), [
    "C:/Program Files/Git/cmd/git.exe",
    "C:/Program Files/Git/cmd/git.com",
    "//srv/bin/git.exe",
    "//srv/bin/git.com",
  ]);
  assert.deepEqual(programCandidates("GIT.EXE", "C:\\bin"), ["C:/bin/GIT.EXE"]);
  assert.deepEqual(programCandidates("D:/node.exe", "C:\\bin"), ["D:/node.exe"]);
});

Deno.test("only the signals that Windows has are asked for", () => {
  assert.deepEqual(nativeSignals("windows", "SIGINT"), ["SIGINT", "SIGBREAK"]);
  assert.deepEqual(nativeSignals("windows", "SIGTERM"), []);
  assert.deepEqual(nativeSignals("darwin", "SIGTERM"), ["SIGTERM"]);
});

Deno.test("prompts read the console, through standard input where Windows allows nothing else", () => {
  assert.equal(consoleDevice("windows", true), 0);
  assert.equal(consoleDevice("windows", false), String.raw`\\.\CONIN$`);
  assert.equal(consoleDevice("darwin", true), "/dev/tty");
});

Deno.test("a file that a scanner holds is renamed once it is free, and not waited for for ever", () => {
  const tries = (os, code, heldFor) => {
    let count = 0;
    const rename = () => {
      if (++count <= heldFor) throw Object.assign(new Error("held"), { code });
      return count;
    };
    return retrying(rename, (code, failures) => renameDelay(os, code, failures));
  };
  assert.equal(tries("windows", "EPERM", 3), 4);
  assert.throws(() => tries("windows", "EBUSY", Infinity), /held/);
  assert.throws(() => tries("windows", "ENOENT", 1), /held/);
  assert.throws(() => tries("linux", "EPERM", 1), /held/);
});
