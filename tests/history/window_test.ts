// Histories in which reading the log only back to the last release would give a wrong result.
import assert from "node:assert/strict";
import { Project } from "../release/project.ts";
import { HistoryBuilder } from "../support/history.ts";
import { assertRefused } from "../support/sandbox.ts";

/**
 * A step is a message, which may end in a tag as in "fix: a [v1.0.1]", or that and the numbers of its parents.
 * `chores` is the time on the clock of whoever made the chores.
 */
function projectWith(steps, { chores = 1_700_000_000 } = {}) {
  const project = new Project();
  const history = new HistoryBuilder(project);
  const commits = [];
  for (const [at, step] of steps.entries()) {
    const [text, ...parents] = Array.isArray(step) ? step : [step, ...at > 0 ? [at - 1] : []];
    const [, message, tag] = /^(.*?)(?: \[(\S+)\])?$/s.exec(text);
    const time = (message.startsWith("chore") ? chores : 1_700_000_000) + at;
    commits.push(history.commit(message, { parents: parents.map((parent) => commits[parent]), time }));
    if (tag) history.tag(tag);
  }
  history.write();
  return Object.assign(project, { sha: (at) => history.sha(commits[at]) });
}

const OLD = ["chore: open", "feat: a", "chore: b", "chore: c [v1.0.0]"];

Deno.test("what a new commit reverts or copies is read, however old it is", () => {
  for (
    const [why, steps, message, next] of [
      [
        "a revert by hash",
        OLD,
        (sha) => `Revert "docs: reworded"\n\nThis reverts commit ${sha(1)}.`,
        "1.0.1",
      ],
      ["a revert by number", OLD.with(1, "docs: a (#4)"), () => 'Revert "Salt"\n\nReverts #4', ""],
      [
        "a revert with a stale hash",
        OLD.with(1, "docs: a (#4)"),
        () => `Revert "Salt"\n\nThis reverts commit ${"0".repeat(40)}.\n\nReverts #4`,
        "",
      ],
      ["a cherry-pick", OLD, (sha) => `feat: a\n\n(cherry picked from commit ${sha(1)})`, ""],
    ]
  ) {
    using project = projectWith(steps);
    project.commit(message(project.sha));
    assert.equal(project.next(), next, why);
  }
});

/** The branch forks at "feat: a". There are more chores than git looks past when dates seem to end its walk. */
const FORKED = [
  "docs: open",
  "feat: a",
  ...Array.from({ length: 8 }, (_, at) => `chore: ${at}`),
  "chore: c [v1.0.0]",
  ["fix: b", 1],
  ["Merge branch 'b'", 10, 11],
];
const WRONG_CLOCK = { chores: 1_000_000_000 };

Deno.test("a branch that forked before the last release brings only its own commits, whatever the clocks said", () => {
  for (const clock of [{}, WRONG_CLOCK]) {
    using project = projectWith(FORKED, clock);
    assert.equal(project.ok(["next"]).output, "1.0.1\n");
  }
});

Deno.test("bringing back a reverted merge brings only that branch's commits, whatever the clocks said", () => {
  using project = projectWith(FORKED, WRONG_CLOCK);
  const revert = project.commit(`Revert "Merge branch 'b'"\n\nThis reverts commit ${project.sha(12)}.`);
  project.git("tag", "v1.0.1");
  project.commit(`Reapply "Merge branch 'b'"\n\nThis reverts commit ${revert}.`);
  assert.equal(project.next(), "1.0.2");
});

Deno.test("a range knows the release before each of its own, also on other branches", () => {
  using project = projectWith([
    "feat: a [v1.0.0]",
    "chore: b",
    "feat!: c [v2.0.0]",
    "fix: d",
    ["fix: e [v1.0.1]", 1],
    ["Merge branch '1.x'", 3, 4],
  ]);
  const previous = (...range) => project.releases(...range).map(({ previous }) => previous);
  assert.deepEqual(previous("--from", "v2.0.0"), ["v2.0.0", "v1.0.0"]);
  assert.deepEqual(previous("--from", project.sha(1), "--to", "v2.0.0"), ["v1.0.0"]);
  assert.deepEqual(previous("--from", "v2.0.0", "--to", "v1.0.0"), []);
});

Deno.test("a shallow clone is refused only if its cut may hide something", () => {
  using project = projectWith([...OLD, "fix: d"]);
  assert.equal(project.ok(["next"], project.shallowClone(3)).stdout, "1.0.1\n");
  assertRefused(
    project.run(["changelog", "--from", project.sha(0)], project.shallowClone(2)),
    65,
    /shallow clone/,
  );
});

Deno.test("a cut that hides no commit counts only where the files of each commit are needed", () => {
  using project = projectWith(["feat: a [v1.0.0]", "fix: b", "fix: c", ["fix: d", 0], [
    "Merge branch 'c'",
    3,
    2,
  ]]);
  const clone = project.shallowClone(3);
  assert.equal(project.ok(["next"], clone).stdout, "1.0.1\n");
  project.write(`${clone.cwd}/commitwright.yaml`, "release: { exclude-paths: [docs] }");
  assertRefused(project.run(["next"], clone), 65, /shallow clone/);
});
