// One release's notes, and the links and names in them.
import assert from "node:assert/strict";
import { assertRefused } from "../support/sandbox.ts";
import { html, Project } from "../release/project.ts";

const linksIn = (text) =>
  Array.from(html(text).matchAll(/href="(.*?)"/g), ([, url]) => url).filter((url) =>
    !/\/(?:commits?|compare)\//.test(url)
  );

const withoutHashes = (text) => text.replace(/ \(\w{7}\)/g, "");

Deno.test("--release prints one release's notes, with no title or heading", () => {
  using project = new Project([
    "Start",
    "feat: tea [v1.0.0]",
    "feat: milk [v1.1.0-rc.1]",
    "fix: sugar [v1.1.0]",
  ]);
  const notes = (name) => withoutHashes(project.markdown("--release", name));
  for (const name of ["1.1.0", "v1.1.0", "latest"]) {
    assert.equal(notes(name), "### Features\n\n- milk\n\n### Bug fixes\n\n- sugar\n");
  }
  assert.equal(project.ok(["changelog", "--release", "1.1.0"]).stderr, "");
  assert.deepEqual(["1.0.0", "1.1.0-rc.1", "next"].map(notes), [
    "### Features\n\n- tea\n",
    "### Features\n\n- milk\n",
    "",
  ]);
  project.git("switch", "-c", "old", "v1.0.0");
  project.add("fix: leaves [v1.0.1]");
  project.git("switch", "main");
  project.add("fix: spoon");
  assert.deepEqual(["1.0.1", "next"].map(notes), [
    "### Bug fixes\n\n- leaves\n",
    "### Bug fixes\n\n- spoon\n",
  ]);
  assert.deepEqual(project.notes("--release", "next"), { "1.1.1": ["spoon"] });
  assertRefused(
    project.run(["changelog", "--release", "3.0.0"]),
    65,
    /no release 3\.0\.0; the latest is 1\.1\.0/,
  );
  assertRefused(project.run(["changelog", "--release", "newest"]), 64, /"latest" or "next"/);
  assertRefused(
    project.run(["changelog", "--release", "latest", "--write"]),
    64,
    /cannot be used with --write/,
  );
});

Deno.test("the notes hold what people wrote, before the release and after it, in a shallow clone too", () => {
  using project = new Project(["feat: tea [v1.0.0]"]);
  project.commit("feat: milk", { "CHANGELOG.md": "## Unreleased\n\nDrink it hot.\n\n## 1.0.0\n" });
  const coming = project.markdown("--release", "next");
  assert.equal(withoutHashes(coming), "Drink it hot.\n\n### Features\n\n- milk\n");
  assert.equal(project.git("status", "--short"), "");
  project.ok(["release"]);
  assert.equal(project.markdown("--release", "latest"), coming);
  assert.equal(project.ok(["changelog", "--release", "1.1.0"], project.shallowClone(1)).stdout, coming);
});

Deno.test("a pull request's number links to the pull request on each forge", () => {
  for (
    const [remote, message, ...pages] of [
      ["github.com/a/b", "fix: see #3 (#4)\n\nCloses #5", "issues/3", "pull/4", "issues/5"],
      ["gitlab.com/a/b", "fix: see #3 (!4)", "-/issues/3", "-/merge_requests/4"],
      ["gitlab.com/a/b", "fix: salt\n\nSee merge request a/b!4", "-/merge_requests/4"],
      ["bitbucket.org/a/b", "fix: see #3 (pull request #4)", "pull-requests/4"],
      ["bitbucket.org/a/b", "Merged in salt (pull request #4)\n\nfix: salt", "pull-requests/4"],
      ["codeberg.org/a/b", "fix: salt (#4)\n\nReviewed-on: https://codeberg.org/a/b/pulls/4", "pulls/4"],
      ["dev.azure.com/a/p/_git/b", "Merged PR 4: fix: salt, as in !3", "pullrequest/3", "pullrequest/4"],
    ]
  ) {
    using project = new Project(["chore: open", message]);
    project.git("remote", "add", "origin", `https://${remote}`);
    assert.deepEqual(linksIn(project.markdown()), pages.map((page) => `https://${remote}/${page}`), message);
  }
});

Deno.test("a tracker's keys are links, wherever a commit has them", () => {
  using project = new Project([
    "[SHOP-1] feat(SHOP-2): page SHOP-3, not WORKSHOP-4 or `SHOP-5`\n\nCloses SHOP-6\n\nRefs: SHOP-7, SHOP-3",
    "fix: see #8",
  ]);
  const configure = (...links) =>
    project.configure({ header: { prefix: String.raw`\[\S+\] ` }, changelog: { links } });
  configure(
    { pattern: String.raw`SHOP-\d+`, url: "https://t.invalid/$0" },
    { pattern: String.raw`#(\d+)`, url: "https://t.invalid/(old)?id=$1" },
  );
  assert.deepEqual(linksIn(project.markdown()), [
    ...[2, 3, 1, 7, 6].map((number) => `https://t.invalid/SHOP-${number}`),
    "https://t.invalid/%28old%29?id=8",
  ]);
  configure({ pattern: "(", url: "x" });
  assertRefused(project.run(["changelog"]), 78, /changelog\.links\.0\.pattern: .*not a valid pattern/);
  configure({ pattern: "A-1", url: "x/$1" });
  assertRefused(project.run(["changelog"]), 78, /changelog\.links\.0\.url: .*no group for \$1/);
});

Deno.test("contributors go by the mailmap and Co-authored-by, without bots or addresses", () => {
  using project = new Project(["feat: tea [v1.0.0]"]);
  const by = (author, message) => project.commit(message, {}, ["--author", author]);
  project.write(".mailmap", "Tester <tester@example.com> <old@example.com>\n");
  by(
    "t <old@example.com>",
    "feat: milk\n\nCo-authored-by: *Abbot* <abbot@example.com>\nCo-authored-by: Renovate Bot <r@example.com>",
  );
  by(
    "Writer <writer@example.com>",
    "docs: brew\n\nco-authored-by: te <OLD@example.com>\nCo-authored-by: <x@example.com>",
  );
  by("dependabot[bot] <1+dependabot[bot]@example.com>", "fix: raise");
  by("me@example.com <me@example.com>", "fix: cups");
  assert.doesNotMatch(project.markdown(), /Contributors/);
  project.configure({ changelog: { contributors: true } });
  assert.match(
    project.markdown("--from", "v1.0.0"),
    /### Contributors\n\n- \\\*Abbot\\\*\n- Tester\n- Writer\n$/,
  );

  project.configure({ changelog: { template: "t" } });
  project.write("t", "{{ entries | map(attribute='author') | join('/') }}; {{ contributors | length }}");
  assert.equal(project.ok(["changelog", "--from", "v1.0.0"]).output, "Tester/dependabot\\[bot\\]/; 3\n");
});

Deno.test("an attribute that a template's data lacks gets a warning", () => {
  using project = new Project(["feat: tea"]);
  project.configure({ changelog: { template: "t" } });
  project.write(
    "t",
    "## Unreleased\n{% for s in sections %}{% for e in s.entries %}{{ e.autor }}{% endfor %}{% endfor %}",
  );
  for (const args of [[], ["--write"]]) {
    assert.match(
      project.ok(["changelog", ...args]).stderr,
      /^warning: t: "e\.autor" is unknown.*did you mean "author"/,
    );
  }
});

Deno.test("in a monorepo, a tag's name chooses its package, and a dependent's notes say why it is released", () => {
  using project = new Project();
  const manifest = (name, more) => JSON.stringify({ name, version: "1.0.0", ...more });
  project.commit("feat: open", {
    "package.json": JSON.stringify({ private: true, workspaces: ["till", "stock"] }),
    "stock/package.json": manifest("stock"),
    "till/package.json": manifest("till", { dependencies: { stock: "1.0.0" } }),
  });
  for (const tag of ["till@1.0.0", "stock@1.0.0"]) project.git("tag", tag);
  project.commit("feat: count", { "stock/count.js": "" });
  const why = "### Dependencies\n\n- update the requirement on `stock` to 1.1.0\n";
  assert.equal(project.markdown("--release", "next", "--package", "till"), why);
  project.ok(["release"]);
  assert.equal(project.markdown("--release", "till@1.0.1"), why);
  assert.equal(withoutHashes(project.markdown("--release", "stock@1.1.0")), "### Features\n\n- count\n");
});

Deno.test("a setting for the notes has its effect, or a warning says why it has none", () => {
  using project = new Project(["feat!: open"]);
  project.write("notes.j2", "## {{ version }}");
  const known = project.git("rev-parse", "--short", "HEAD");
  for (
    const [changelog, warning] of [
      [
        { corrections: { abcdef1: "hide", [known]: "hide" } },
        /corrections has hashes that match no commit: abcdef1\n$/,
      ],
      [{ forge: "gitlab" }, /changelog\.forge gives no links/],
      [{ remote: "https://git.example.invalid/team/soup" }, /changelog\.remote gives no links/],
      [{ template: "notes.j2", contributors: true }, /changelog\.contributors has no effect/],
      [{ sections: { breaking: false } }, /cannot hide breaking changes/],
      [{ forge: "gitlab", remote: "https://git.example.invalid/team/soup" }, /^$/],
    ]
  ) {
    project.configure({ changelog });
    assert.match(project.ok(["changelog"]).stderr, warning);
  }
  project.configure({ changelog: { sections: { breaking: "Take care" } } });
  assert.match(project.markdown(), /### Take care\n\n- open/);
});
