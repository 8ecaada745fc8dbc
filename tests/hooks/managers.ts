// The real hook managers, set up with exactly the lines that `init` prints.
import assert from "node:assert/strict";
import fs from "node:fs";
import { arch, platform } from "node:os";
import { installTools } from "../../scripts/tools.ts";
import { npmPackage } from "../support/npm_package.ts";
import { Sandbox } from "../support/sandbox.ts";
import { must } from "./support.ts";

const MODULES = installTools("hook-managers");

/** tools/prek pins the build for one platform. */
export const NO_PREK = platform() !== "linux" || arch() !== "x64";

/** Each place that `init` can name, and how a user pastes lines there. */
const PLACES = [
  [/^Add to the top of (\S+)$/, (text, lines) => lines + text],
  [/^Add to (?:the end of )?(\S+)$/, (text, lines) => text + lines],
  [/^Add to (\S+), directly below (.*)/, (text, lines, keys) => insertAfter(text, keys, "\n", lines)],
  [
    /^Add to (\S+), after the (?:first "\{"|"\{" of)(.*)/,
    (text, lines, keys) => insertAfter(text, keys, "{", lines),
  ],
  [/^Replace "repos: \[\]" in (\S+) with$/, (text, lines) => text.replace("repos: []\n", () => lines)],
  [
    /^Replace the value of (?=\S+ in (\S+) with$)"(\S+)"/,
    (text, lines, key) =>
      text.replace(
        new RegExp(`(${key}.: *)(["'])(?:\\\\.|(?!\\2).)*\\2`),
        (_, start) => start + lines.trim(),
      ),
  ],
];

/** `keys` reads as in `"commands:" in "commit-msg:"`. The lines go after the next `mark`. */
function insertAfter(text, keys, mark, lines) {
  let at = 0;
  for (const [, key] of [...keys.matchAll(/"(.+?)"/g)].reverse()) at = text.indexOf(key, at);
  at = text.indexOf(mark, at) + 1;
  return text.slice(0, at) + lines + text.slice(at);
}

/** Pastes the lines that `init` printed where it said, and changes none of them. */
export function paste(box, printed) {
  for (const [, where, lines] of printed.matchAll(/^((?:Add|Replace) .*):\n\n((?:.+\n)+)/gm)) {
    const [pattern, edit] = PLACES.find(([pattern]) => pattern.test(where));
    const [, file, keys] = pattern.exec(where);
    box.write(file, edit(box.exists(file) ? box.read(file) : "", lines, keys));
  }
}

/** For each, the files that make it the manager. */
export const MANAGERS = {
  husky: { files: { ".husky/pre-commit": "true\n" } },
  lefthook: { files: { "lefthook.yml": "" } },
  "simple-git-hooks": { files: { "package.json": '{ "simple-git-hooks": {} }' } },
  "pre-commit": { files: { ".pre-commit-config.yaml": "files: ^src/\nrepos:\n" } },
  prek: { files: { "prek.toml": 'files = "^src/"\n' } },
};

export function shell(box, line, options) {
  const result = box.exec(["sh", "-c", line], options);
  assert.equal(result.code, 0, `${line}: ${result.output}`);
  return result;
}

/** Makes the project's own copy of the npm package the only commitwright there is, on a Node with the journal. */
function addNpmPackage(box) {
  fs.cpSync(npmPackage().folder, box.file("node_modules/commitwright"), { recursive: true });
  const bin = box.file("node_modules/.bin/commitwright");
  fs.symlinkSync("../commitwright/lib/commitwright.js", bin);
  fs.symlinkSync(`${installTools("node22")}/node/bin/node`, box.file("../bin/node"));
  fs.rmSync(box.file("../bin/commitwright"));
  box.env.PATH = box.env.PATH.split(":").filter((folder) => !fs.existsSync(`${folder}/commitwright`)).join(
    ":",
  );
  box.run = (args, options) => box.exec([bin, ...args], options);
}

/** A repository with a remote, in which a manager is installed and knows nothing of us yet. */
export function withManager(name, { devDependency = false, files = MANAGERS[name].files, ...options } = {}) {
  const box = new Sandbox(options);
  if (!devDependency) box.env.PATH += `:${MODULES}/lefthook-${platform()}-${arch()}/bin`;
  if (name === "prek") box.env.PATH += `:${installTools("prek")}/@j178/prek-linux-x64-gnu`;
  Object.assign(box.env, { npm_config_offline: "true", npm_config_update_notifier: "false" });
  box.write(".gitignore", "node_modules\n");
  fs.mkdirSync(box.file("node_modules/.bin"), { recursive: true });
  for (const tool of ["husky", "simple-git-hooks", ...devDependency ? ["lefthook"] : []]) {
    fs.symlinkSync(`${MODULES}/.bin/${tool}`, box.file(`node_modules/.bin/${tool}`));
  }
  if (devDependency) addNpmPackage(box);
  for (const [path, content] of Object.entries(files)) box.write(path, content);
  box.git("init", "--quiet", "--bare", "../the (remote).git");
  box.git("remote", "add", "origin", box.file("../the (remote).git"));
  return box;
}

/** Commits and pushes the working tree, before any hook is there to see it. */
export function publish(box) {
  box.git("add", "--all");
  box.git("-c", "core.hooksPath=none", "commit", "--quiet", "-m", "chore: set up");
  box.git("push", "--quiet", "--no-verify", "--set-upstream", "origin", "main");
}

/** Runs `init`, does what it says, and returns the command that it gave for installing the manager's hooks. */
export function followInit(box, flags = []) {
  const { stdout } = must(box, ["init", ...flags]);
  paste(box, stdout);
  publish(box);
  const [, install] = /^Then run: (.*)/m.exec(stdout);
  shell(box, install);
  return install;
}
