// What release-please's config says about versions and notes, through the command.
import assert from "node:assert/strict";
import { Project } from "../release/project.ts";
import { json } from "./tree.ts";

function projectWith(options, version, ...commits) {
  const project = new Project();
  project.commit("feat: open", {
    "release-please-config.json": json({ "release-type": "simple", packages: { ".": options } }),
    ".release-please-manifest.json": json({ ".": version }),
  });
  project.git("tag", `v${version}`);
  project.add(...commits);
  return project;
}

Deno.test("a type that changelog-sections shows has its heading and is worth a patch, unless our config differs", () => {
  const sections = [
    { type: "fix", section: "🐛 Bug Fixes" },
    { type: "chore", section: "Chores" },
    { type: "docs", section: "Docs", hidden: true },
  ];
  using project = projectWith(
    { "changelog-sections": sections },
    "1.0.0",
    "docs: a",
    "chore(main): release x",
  );
  assert.equal(project.next(), "");
  project.add("chore: sweep");
  assert.equal(project.next(), "1.0.1");
  project.configure({ release: { bumps: { chore: "none" } } });
  assert.equal(project.next(), "");
  project.add("fix: mop");
  project.configure({ changelog: { sections: { chore: "Upkeep" } } });
  assert.match(
    project.markdown("--release", "next"),
    /^### 🐛 Bug Fixes\n\n- mop .*\n\n### Upkeep\n\n- sweep .*\n$/,
  );
});

Deno.test("release-please's ways of versioning", () => {
  const pre = { versioning: "prerelease", prerelease: true };
  for (
    const [options, from, commit, expected] of [
      [{ versioning: "always-bump-patch" }, "1.0.0", "feat!: a", "1.0.1"],
      [{ versioning: "always-bump-minor" }, "1.0.0", "fix: a", "1.1.0"],
      [{ "release-type": "python" }, "1.0.0", "deps: a", "1.0.1"],
      [pre, "1.0.0", "feat: a", "1.1.0"],
      [pre, "2.0.0-alpha.3", "feat: a", "2.0.0-alpha.4"],
      [pre, "2.0.0-alpha.3", "feat: a\n\nRelease-As: 2.0.0", "2.0.0"],
      [{ ...pre, "prerelease-type": "beta.0" }, "1.0.0", "feat: a", "1.1.0-beta.1"],
      [{ ...pre, prerelease: false }, "2.0.0-alpha.3", "fix: a", "2.0.0"],
    ]
  ) {
    using project = projectWith(options, from, commit);
    assert.equal(project.next(), expected, JSON.stringify(options));
  }
});

Deno.test("an option of release-please's that is not followed is named", () => {
  using project = projectWith({ "changelog-type": "github", draft: true }, "1.0.0", "fix: a");
  assert.equal(
    project.ok(["release", "--dry-run"]).stderr,
    "warning: release-please's option changelog-type is not followed\n",
  );
});
