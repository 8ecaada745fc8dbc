// A project with a bare remote, and a forge's three ways of merging a pull request there.
import { Project } from "./project.ts";

export const WAYS_OF_MERGING = ["merge", "squash", "rebase"];

export class HostedProject extends Project {
  /** One package at 1.0.0 or, for `monorepo`, till at 1.0.0 and stock at 3.2.0. All of it is pushed. */
  constructor({ monorepo = false, config = {} } = {}) {
    super();
    const manifest = (name, version) => `${JSON.stringify({ name, version }, null, 2)}\n`;
    const files = monorepo
      ? { "till/package.json": manifest("till", "1.0.0"), "stock/package.json": manifest("stock", "3.2.0") }
      : { "package.json": manifest("shop", "1.0.0") };
    const packages = monorepo ? { packages: { till: { path: "till" }, stock: { path: "stock" } } } : {};
    this.commit("feat: open", { ...files, "commitwright.json": JSON.stringify({ ...packages, ...config }) });
    for (const tag of monorepo ? ["till/v1.0.0", "stock/v3.2.0"] : ["v1.0.0"]) this.git("tag", tag);
    this.url = `file://${this.file("../remote.git")}`;
    this.git("init", "--quiet", "--bare", "../remote.git");
    this.git("remote", "add", "origin", this.url);
    this.git("push", "--quiet", "--tags", "--set-upstream", "origin", "main");
    this.git("clone", "--quiet", this.url, "../forge");
  }

  remote(...args) {
    return this.git("-C", "../remote.git", ...args);
  }

  remoteHook(name, script) {
    return this.write(`../remote.git/hooks/${name}`, `#!/bin/sh\n${script}\n`, 0o755);
  }

  /** Runs git commands on the remote's main, in another clone. Returns its new tip. */
  #onMain(...commands) {
    const start = [["fetch", "--quiet", "--prune"], ["switch", "--quiet", "--detach", "origin/main"]];
    const end = ["push", "--quiet", "origin", "HEAD:main"];
    for (const command of [...start, ...commands, end]) this.git("-C", "../forge", ...command);
    return this.remote("rev-parse", "main");
  }

  /** Someone else lands a commit that adds a file to each folder. */
  land(message, ...folders) {
    for (const folder of folders.length > 0 ? folders : ["src"]) {
      this.write(`../forge/${folder}/${message.replace(/\W+/g, "-").slice(0, 40)}`, message);
    }
    return this.#onMain(["add", "--all"], ["commit", "--quiet", "--message", message]);
  }

  /** Returns the commit on main that brought the branch's one change. A squash gets a title that says nothing. */
  mergeOnRemote(branch, way) {
    const own = this.remote("rev-parse", branch);
    const tip = this.#onMain(
      ...{
        merge: [["merge", "--quiet", "--no-ff", "--no-edit", own]],
        squash: [["merge", "--quiet", "--squash", own], ["commit", "--quiet", "--message", "Ship it (#7)"]],
        rebase: [["cherry-pick", own]],
      }[way],
    );
    this.remote("branch", "--delete", "--force", branch);
    return way === "merge" ? own : tip;
  }

  pull() {
    this.git("switch", "--quiet", "main");
    this.git("pull", "--quiet", "--ff-only", "--prune");
  }

  /** The list that `release --format json` prints. */
  release(...args) {
    return JSON.parse(this.ok(["release", "--format", "json", ...args]).stdout).releases;
  }

  /** Makes the release commit on a branch, and merges that on the remote. Returns the commit that brought it. */
  mergeRelease(way, ...args) {
    this.pull();
    this.git("switch", "--quiet", "--force-create", "release");
    this.ok(["release", "--no-tag", "--push", ...args]);
    const commit = this.mergeOnRemote("release", way);
    this.pull();
    return commit;
  }
}
