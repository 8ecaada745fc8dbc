// `release.bumps` and `changelog.sections` by scope, through the command.
import assert from "node:assert/strict";
import { Project } from "../release/project.ts";
import { assertRefused } from "../support/sandbox.ts";

const outline = (text) => text.match(/(?<=^### ).*|(?<=^- (?:\*\*\S+ )?)\w+/gm);

Deno.test("bumps and sections go by scope, and a release commit is never a change", () => {
  using project = new Project(["feat: a [v1.0.0]", "feat(no-release): b", "chore(main): release 1.0.0"]);
  project.configure({
    release: { bumps: { chore: "patch", "chore(ci)": "none", "*(no-release)": "none" } },
    changelog: {
      sections: { "chore(deps)": "Dependencies", "*(no-release)": false, "breaking(db)": "Migrations" },
    },
  });
  project.add("chore(ci): c");
  assert.deepEqual([project.next(), project.ok(["changelog"]).stderr], ["", ""]);
  project.add("chore(deps): d");
  assert.equal(project.next(), "1.0.1");
  project.add("chore: e", "fix(no-release,api): f", "fix(db)!: g", "fix(no-release)!: h");
  assert.deepEqual(
    outline(project.markdown("--release", "next")),
    ["Breaking changes", "h", "Migrations", "g", "Bug fixes", "f", "Dependencies", "d", "Other changes", "e"],
  );

  project.configure({ changelog: { sections: { "chore(deps": "Dependencies" } } });
  assertRefused(project.run(["changelog"]), 78, /changelog\.sections.*"chore\(deps\)"/);
});

Deno.test("reverting a change that released nothing releases nothing", () => {
  using project = new Project(["feat: a"]);
  const sha = project.add("feat(site): b [v1.0.0]");
  project.revert(sha);
  assert.equal(project.next(), "1.0.1");
  project.configure({ release: { bumps: { "*(site)": "none" } } });
  assert.equal(project.next(), "");
});

Deno.test("what start-after left out of the first release stays out, unless it was released before", () => {
  using project = new Project();
  const start = project.add("feat: older", "feat!: imported");
  project.configure({ release: { "start-after": start.slice(0, 8) } });
  project.add("fix: ours [v0.1.0-rc.1]");
  assert.deepEqual(project.notes(), { "0.1.0-rc.1": ["ours"] });
  project.ok(["release"]);
  assert.deepEqual(project.notes(), { "0.1.0": ["ours"] });
  assert.equal(project.read("CHANGELOG.md"), project.markdown());
  project.git("tag", "v0.0.1", `${start}^`);
  assert.deepEqual(project.notes(), { "0.1.0": ["imported", "ours"], "0.0.1": ["older"] });
});
