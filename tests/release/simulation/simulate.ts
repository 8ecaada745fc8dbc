// Makes one random history from a seed, releases in it through a driver, and holds each release to the rules.
//
// A driver has `commit(commit)`, which stores one and returns its hash, and `release(branch, flags)`, which gives
// `{ refusal }` or `{ releases, commit, warnings }`.
import assert from "node:assert/strict";
import { isStable, mergeFiles, Repository } from "./repository.ts";
import { checkNothingIsLeft, checkTag } from "./rules.ts";
import { WORKFLOWS } from "./workflows.ts";

const TYPES = [["docs", 0], ["fix", 1], ["fix", 1], ["fix", 1], ["feat", 2], ["feat", 2], ["feat!", 3]];
const MOST_REFUSALS = 8;

function seededRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  function next() {
    state = state + 0x6d2b79f5 | 0;
    const mixed = Math.imul(state ^ state >>> 16, 0x21f0aaad);
    const again = Math.imul(mixed ^ mixed >>> 15, 0x735a2d97);
    return ((again ^ again >>> 15) >>> 0) / 2 ** 32;
  }
  return { chance: (share) => next() < share, pick: (items) => items[Math.floor(next() * items.length)] };
}

class Simulation {
  repository = new Repository();
  log = [];
  #numbered = 0;
  unique = (prefix) => `${prefix}${++this.#numbered}`;

  constructor(seed, counts) {
    this.random = seededRandom(seed);
    this.count = (what, more = 1) => counts[what] = (counts[what] ?? 0) + more;
    const [name, workflow] = Object.entries(WORKFLOWS)[seed % 4];
    this.workflow = workflow;
    this.open = [...workflow.branches];
    this.packages = this.random.chance(0.6)
      ? [{ name: "shop", folder: "", prefix: "v" }]
      : ["core", "till"].map((name) => ({ name, folder: `${name}/`, prefix: `${name}@` }));
    const listed = this.packages.map(({ name }) => [name, { "tag-format": `${name}@{version}` }]);
    const bond = listed.length > 1 && this.random.pick(["none", "none", "fixed", "dependent"]);
    this.hasDependent = bond === "dependent";
    this.config = {
      release: {
        ...workflow.rules && { branches: workflow.rules },
        ...bond === "fixed" && { fixed: [["core", "till"]] },
      },
      changelog: { forge: "none" },
      ...listed.length > 1 && { packages: Object.fromEntries(listed) },
    };
    this.log.push(`${name}, bond between packages: ${bond}`);
  }

  tip(branch) {
    return this.repository.branches.get(branch);
  }

  commit(branch, commit) {
    const whole = { parents: [this.tip(branch)], time: this.repository.time, ...commit };
    whole.sha = this.driver.commit(whole);
    this.log.push(`${branch}: ${whole.sha.slice(0, 7)} ${whole.message.replace(/\n+/g, " | ")}`);
    return this.repository.add(branch, whole);
  }

  start(driver) {
    this.driver = driver;
    const version = this.random.pick(["1.0.0", "1.0.0", "0.1.0"]);
    const files = { "commitwright.json": JSON.stringify(this.config) };
    if (this.hasDependent) {
      files["package.json"] = JSON.stringify({ private: true, workspaces: ["core", "till"] });
    }
    for (const { name, folder } of this.packages) {
      const dependencies = this.hasDependent && name === "till" ? { core: "workspace:*" } : undefined;
      files[`${folder}package.json`] = JSON.stringify({ name, version, dependencies });
    }
    const commit = this.commit("main", { parents: [], message: "chore: start", files });
    for (const pkg of this.packages) {
      this.repository.tags.push({ name: pkg.prefix + version, pkg, version, commit });
    }
    for (const branch of this.open) this.repository.branches.set(branch, commit);
    this.log.push(`at ${version}`);
  }

  branchOff(name, commit) {
    this.log.push(`${name} starts at ${commit.sha.slice(0, 7)}`);
    this.repository.branches.set(name, commit);
    return name;
  }

  change(branch, [type, level] = this.random.pick(TYPES)) {
    const word = `${this.unique("change")}x`;
    const packages = this.random.chance(0.2) ? this.packages : [this.random.pick(this.packages)];
    const added = Object.fromEntries(packages.map(({ folder }) => [folder + word, word]));
    const change = { word, level, packages, header: `${type}: ${word}` };
    this.commit(branch, { message: change.header, files: { ...this.tip(branch).files, ...added }, change });
    this.log.push(`${this.log.pop()} in ${packages.map(({ name }) => name)}`);
  }

  /** `more` has what makes it a squash. */
  merge(from, into, more = {}) {
    const [ours, theirs] = [this.tip(into), this.tip(from)];
    if (ours.reach.has(theirs)) return;
    const files = mergeFiles(this.repository.mergeBase(ours, theirs).files, ours.files, theirs.files);
    this.count(more.parents ? "squashes" : "merges");
    return this.commit(into, { message: `Merge branch '${from}'`, parents: [ours, theirs], files, ...more });
  }

  /** The squash is titled by its highest change, and is a change of its own to all that it touches. */
  squash(from, into) {
    const commits = this.repository.between(this.tip(into), this.tip(from));
    const changes = commits.flatMap(({ change }) => change ?? []);
    const [highest] = changes.toSorted((a, b) => b.level - a.level);
    const known = new Set([...this.tip(into).reach].map(({ change }) => change));
    const isPlain = (change) =>
      !change.reverts && !change.isReverted && !known.has(change) &&
      change.packages.length === highest.packages.length && change.packages[0] === highest.packages[0];
    if (!highest || !changes.every(isPlain)) return;
    for (const change of changes) change.isCopied = true;
    const list = commits.map(({ message }) => `* ${message.split("\n")[0]}`).join("\n\n");
    const message = `${highest.header} (${this.unique("#")})\n\n${list}`;
    const releases = commits.flatMap((commit) => commit.releases ?? []);
    this.merge(from, into, { parents: [this.tip(into)], message, change: highest, releases });
    this.open = this.open.filter((branch) => branch !== from);
  }

  cherryPick(commit, into) {
    const { sha, parents, change, releases } = commit;
    const { reach, files: ours } = this.tip(into);
    if (!(change ?? releases) || parents.length > 1 || change?.reverts || change?.isReverted) return;
    if ([...reach].some((each) => change ? each.change === change : each.releases === releases)) return;
    if (change) change.isCopied = true;
    this.count("cherry-picks");
    const message = commit.message +
      (this.random.chance(0.7) ? `\n\n(cherry picked from commit ${sha})` : "");
    this.commit(into, { message, files: mergeFiles(parents[0].files, ours, commit.files), change, releases });
  }

  revert(target, branch) {
    const { sha, parents, change: reverts } = target;
    if (reverts) reverts.isReverted = true;
    // Whether a change is still there once one of its copies is reverted depends on the merges, so no rule holds it.
    if (reverts?.isCopied) reverts.level = 0;
    this.count("reverts");
    this.commit(branch, {
      message: `Revert "${target.message.split("\n")[0]}"\n\nThis reverts commit ${sha}.`,
      files: mergeFiles(target.files, this.tip(branch).files, parents[0].files),
      change: reverts && { ...reverts, level: Math.min(reverts.level, 1), reverts },
    });
  }

  /** Runs the command once, and checks and records what it made. */
  async run(branch, flags) {
    const result = await this.driver.release(branch, flags);
    const { refusal, releases = [], commit, warnings } = result;
    const outcome = refusal ?? releases.map(({ tag }) => tag).join(" ");
    this.log.push(`${branch}: release ${JSON.stringify(flags)} → ${outcome}`);
    this.count("runs");
    if (commit) {
      this.repository.add(branch, {
        ...commit,
        parents: [this.tip(branch)],
        time: this.repository.time,
        releases,
      });
    }
    for (const { tag: name, version, sha, notes } of flags.mode === "no-tag" ? [] : releases) {
      const pkg = this.packages.find(({ prefix }) => name.startsWith(prefix));
      const tag = { name, pkg, version, commit: this.repository.commits.find((each) => each.sha === sha) };
      this.count("changes listed", checkTag(this.repository, tag, notes, warnings));
      this.count(isStable(version) ? "stable tags" : "pre-release tags");
      this.repository.tags.push(tag);
    }
    return result;
  }

  /** Does what a refusal says. Where it offers to overrule the commits, this takes the other way. */
  async follow(refusal, branch, flags) {
    const named = [...refusal.matchAll(/(?:--package (\w+) )?--as ([\w.-]*\w)/g)].at(-1);
    const toRevert = /revert (\w{7}) and release again|(\w{7}) "[^"]*" calls for .*; revert it/.exec(refusal);
    if (named) {
      const advised = await this.run(branch, { ...flags, package: named[1], as: named[2] });
      assert.ok(advised.releases?.length > 0, `advice: it does not work`);
    } else if (toRevert) {
      const target = this.repository.commits.find(({ sha }) => sha.startsWith(toRevert[1] ?? toRevert[2]));
      assert.ok(!target.change?.isReverted || target.change.isCopied, "advice: that is reverted already");
      this.revert(target, branch);
      if (toRevert[1]) await this.release(branch, { pre: flags.pre });
    } else if (refusal.includes('run "commitwright release --tag-only"')) {
      await this.release(branch, { mode: "tag-only" });
    } else if (refusal.includes("make that stable first")) {
      const [, name] = /first with --package (\w+)/.exec(refusal);
      const advised = await this.run(branch, { ...flags, package: name });
      if (advised.refusal) await this.follow(advised.refusal, branch, { ...flags, package: name });
    } else assert.fail("advice: there is none to follow");
  }

  /** Releases, if need be by following advice, and then once more. Returns whether there was anything to do. */
  async release(branch, flags) {
    let [result, refusals] = [undefined, 0];
    while ((result = await this.run(branch, flags)).refusal) {
      assert.ok(++refusals < MOST_REFUSALS, "advice: it never ends");
      this.count("refusals followed");
      await this.follow(result.refusal, branch, flags);
    }
    if (result.releases.length > 0) {
      const again = await this.run(branch, flags);
      assert.ok(again.releases?.length === 0, "again: a second run does something");
    }
    if (flags.mode === undefined) checkNothingIsLeft(this.repository, this.packages, this.tip(branch));
    return result.releases.length + refusals > 0;
  }

  /** --no-tag on a pull request's branch, while work goes on; a merge or a squash; and then the tag. */
  async releaseInTwoHalves(branch) {
    const { random } = this;
    const rule = this.workflow.rules?.find((each) => branch.startsWith(each.name?.replace("*", "")));
    if (rule?.range) return;
    const side = this.branchOff(this.unique("pull/"), this.tip(branch));
    if (!await this.release(side, { mode: "no-tag", pre: rule?.pre })) return;
    const commits = this.repository.between(this.tip(branch), this.tip(side));
    if (random.chance(0.3)) this.change(branch);
    if (commits.length === 1 && random.chance(0.5)) {
      const [{ message, releases }] = commits;
      this.merge(side, branch, {
        parents: [this.tip(branch)],
        message: `${message} (${this.unique("#")})`,
        releases,
      });
    } else {
      if (random.chance(0.3)) this.change(side);
      this.merge(side, branch);
    }
    if (random.chance(0.3)) this.change(branch);
    this.count("releases in two halves");
    await this.release(branch, random.chance(0.7) ? { mode: "tag-only" } : {});
  }

  async step() {
    const { random, repository, workflow } = this;
    const branch = random.pick(this.open);
    const other = random.pick(this.open.filter((each) => each !== branch));
    const missing = other ? repository.between(this.tip(branch), this.tip(other)) : [];
    const takesMerges = other && (workflow.mergesInto?.(branch) ?? true);
    const isShortLived = other && !workflow.branches.includes(other);
    const actions = [
      [7, () => this.change(branch)],
      [4, () => this.release(branch, random.chance(0.2) ? { pre: workflow.preReleases?.[0] } : {})],
      [1, () => this.releaseInTwoHalves(branch)],
      [
        workflow.cut && this.open.length < 4 ? 2 : 0,
        () => this.open.push(this.branchOff(...workflow.cut(this))),
      ],
      [takesMerges && missing.length > 0 ? 3 : 0, () => this.merge(other, branch)],
      [takesMerges && isShortLived && missing.length > 0 ? 1 : 0, () => this.squash(other, branch)],
      [
        missing.length > 0 ? 1 : 0,
        () => this.cherryPick(random.pick(missing.filter(({ change }) => change)) ?? missing[0], branch),
      ],
      [takesMerges && isShortLived && missing.length > 0 ? 1 : 0, () => {
        for (const commit of missing) this.cherryPick(commit, branch);
      }],
      [1, () => {
        const target = random.pick([...this.tip(branch).reach]);
        const { change } = target;
        if (change && !change.isCopied && !change.isReverted && !change.reverts) this.revert(target, branch);
      }],
    ];
    await random.pick(actions.flatMap(([weight, action]) => Array(weight).fill(action)))();
  }
}

/** Returns the tags, and adds what happened to `counts`. A failure's message has the seed and the whole history. */
export async function simulate(seed, steps, createDriver, counts) {
  const simulation = new Simulation(seed, counts);
  using driver = await createDriver(simulation);
  try {
    simulation.start(driver);
    for (let step = 0; step < steps; step++) await simulation.step();
    await simulation.release("main", {});
    simulation.count("histories");
    return simulation.repository.tags.map(({ name }) => name);
  } catch (error) {
    error.message = `FUZZ_SEED=${seed}: ${error.message}\n${simulation.log.join("\n")}`;
    throw error;
  }
}
