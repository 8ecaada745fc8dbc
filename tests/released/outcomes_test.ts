// Today's build ends each scenario as the releases did, unless docs/upgrading.md says otherwise.
import assert from "node:assert/strict";
import fs from "node:fs";
import { ROOT } from "../../scripts/process.ts";
import { Sandbox } from "../support/sandbox.ts";
import { IF_HISTORY, RELEASES, runReleased } from "./build.ts";
import { SCENARIOS, SHELL_FUNCTIONS } from "./scenarios.ts";

/** The list items of docs/upgrading.md, each with the release and the topic that it is under. */
function readItems() {
  const items = [];
  let release, topic;
  for (
    const line of fs.readFileSync(`${ROOT}/docs/upgrading.md`, "utf8").replaceAll("\n  ", " ").split("\n")
  ) {
    release = /^## From `(\w+)`/.exec(line)?.[1] ?? release;
    topic = /^### (.+)/.exec(line)?.[1] ?? topic;
    if (line.startsWith("- ")) items.push({ release, topic, text: line.slice(2) });
  }
  return items;
}

const ITEMS = readItems();

/** A scenario names an item by some of its words. */
function itemsOf({ items = [] }) {
  return items.map((words) => {
    const found = ITEMS.filter(({ text }) => text.includes(words));
    assert.equal(found.length, 1, `${found.length} items of docs/upgrading.md have "${words}"`);
    return found[0];
  });
}

Deno.test("each item about releases in docs/upgrading.md has a scenario", () => {
  assert.deepEqual([...new Set(ITEMS.map(({ release }) => release))], RELEASES.toReversed());
  const covered = new Set(Object.values(SCENARIOS).flatMap(itemsOf));
  const uncovered = ITEMS.filter((item) => item.topic === "Releases" && !covered.has(item));
  assert.deepEqual(uncovered.map(({ text }) => text), [], "add these to tests/released/scenarios.ts");
});

const lines = (text) => text.split("\n").filter(Boolean);

/** Runs a command in a copy of the repository. Returns its exit code, the new tags and the changed files. */
function outcomeOf(box, name, run) {
  const cwd = `../${name}/repo`;
  box.exec(["sh", "-c", `mkdir ../${name} && cp -pPR . ${cwd}`]);
  const git = (...args) => lines(box.git("-C", cwd, ...args));
  const [[start], oldTags, oldChanges] = [git("rev-parse", "HEAD"), git("tag"), git("status", "--short")];
  const { code, output } = run({ cwd });
  const tags = git("tag").filter((tag) => !oldTags.includes(tag));
  const committed = git("diff", "--name-only", start, "HEAD");
  const uncommitted = git("status", "--short").filter((line) => !oldChanges.includes(line));
  const files = [...committed, ...uncommitted.map((line) => `(${line.trim().replace(/^\S+ +/, "")})`)];
  return { summary: [code, ...tags, ...files].join(" "), output };
}

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  Deno.test(`releases compared: ${name}`, IF_HISTORY, () => {
    using box = new Sandbox();
    const setup = box.exec(["sh", "-ec", `${SHELL_FUNCTIONS}\n${scenario.script}`]);
    assert.equal(setup.code, 0, setup.output);
    const args = (scenario.command ?? "release").split(" ");
    const today = outcomeOf(box, "today", (options) => box.run(args, options));
    assert.equal(today.summary, scenario.today, today.output);

    // Who upgrades from a release reads the later releases' sections too, so those may explain its difference.
    const explained = [today.summary];
    for (const commit of RELEASES.toReversed()) {
      const { summary, output } = outcomeOf(
        box,
        commit,
        (options) => runReleased(commit, box, args, options),
      );
      const item = itemsOf(scenario).find(({ release }) => release === commit);
      if (item) {
        assert.notEqual(summary, today.summary, `${commit} does the same as today; remove "${item.text}"`);
        explained.push(summary);
      } else {
        const problem = `${commit} gave "${summary}", and docs/upgrading.md does not say so:\n${output}`;
        assert.ok(explained.includes(summary), problem);
      }
    }
  });
}
