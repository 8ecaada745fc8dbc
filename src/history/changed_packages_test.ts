import assert from "node:assert/strict";
import { Graph } from "../git/graph.ts";
import { ProjectFiles } from "../project/files.ts";
import { findChangedPackages } from "./changed_packages.ts";

const hash = (number) => String(number).repeat(40);

/** For each commit in a line of them, the folders of its packages. A commit is its changes, as in "M a, D b". */
function changedBy(commits, packages, tracked = [], merges = {}) {
  const graph = new Graph();
  const order = commits.map((_, at) =>
    graph.add(hash(at), (merges[at] ?? (at > 0 ? [at - 1] : [])).map(hash))
  );
  const changes = commits.map((commit) =>
    commit.split(", ").filter(Boolean).map((each) => ({ status: each[0], path: each.slice(2) }))
  );
  const files = new ProjectFiles({ tracked: new Map(tracked.map((path) => [path, { kind: "file" }])) });
  const all = packages.map(({ path, excludePaths = [], tagged = [], ...more }) => (
    {
      name: path,
      path,
      tags: tagged.map((at) => ({ sha: hash(at) })),
      members: [],
      policy: { excludePaths },
      ...more,
    }
  ));
  const changed = findChangedPackages(files, all, graph, order, changes);
  return order.map((commit) => [...changed.get(commit)].map(({ path }) => path).join());
}

Deno.test("a commit counts unless all of its files are excluded", () => {
  const excludePaths = ["**/*.md", "docs/", "!docs/api", "[id]"];
  assert.deepEqual(
    changedBy(["M .github/a.md", "M docs/a/b", "M [id]/a", "M a.md, M a", "M docs/api/a", "M docs2/a"], [{
      path: ".",
      excludePaths,
    }]),
    ["", "", "", ".", ".", "."],
  );
});

Deno.test("the commits up to a package's start do not count for it", () => {
  const both = "M a/x, M b/x";
  assert.deepEqual(changedBy([both, both, both], [{ path: "a", startAfter: hash(1) }, { path: "b" }]), [
    "b",
    "b",
    "a,b",
  ]);
  assert.deepEqual(changedBy([both, both], [{ path: "a", startAfter: hash(1), tagged: [0] }]), ["a", "a"]);
});

Deno.test("an empty commit counts only where the whole repository is the package", () => {
  assert.deepEqual([undefined, "a"].flatMap((name) => changedBy([""], [{ path: ".", name }])), [".", ""]);
});

Deno.test("a package that is a submodule is changed as one file", () => {
  assert.deepEqual(changedBy(["M libs/a"], [{ path: "." }, { path: "libs/a" }]), ["libs/a"]);
});

Deno.test("files that moved take their history along only where a whole package moved", () => {
  for (
    const [why, [first, move], others, tracked, owner] of [
      ["the root became a package", ["M x", "D x, A new/x"], [], [], "new"],
      ["the root is a package of its own", ["M x", "D x, A new/x"], ["."], [], "."],
      ["a folder of the root's became one", ["M old/x", "D old/x, A new/x"], ["."], [], "new"],
      ["a folder of another package's did", ["M a/old/x", "D a/old/x, A new/x"], ["a"], [], "a"],
      ["the old folder is still there", ["M old/x", "D old/x, A new/x"], [], ["old/y"], ""],
      ["its manifest went too", ["M old/x", "D old/package.json, A new/package.json"], [], ["old/y"], "new"],
      [
        "all but its manifest was rewritten",
        ["M old/x", "D old/package.json, A new/package.json, A new/y, A new/z"],
        [],
        [],
        "new",
      ],
      [
        "one file came from elsewhere",
        ["M old/x", "D a/y, D old/x, D old/y, A new/x, A new/y"],
        [],
        [],
        "new",
      ],
      ["most files are new", ["M old/x", "D old/x, A new/x, A new/y, A new/z"], [], [], ""],
      ["the package was there before", ["M old/x", "D old/x, A new/x, M new/y"], [], [], ""],
    ]
  ) {
    const packages = ["new", ...others].map((path) => ({ path }));
    assert.equal(changedBy([first, move], packages, tracked)[0], owner, why);
  }
});

Deno.test("a copy and a removal are one move if both follow the package's last release", () => {
  const [copy, remove, removeOther] = ["A new/package.json", "D old/package.json", "D other/package.json"];
  for (
    const [why, commits, tagged, tracked, expected] of [
      ["both do", ["M old/x", copy, "M old/x", remove], [0], [], "new,new,new,new"],
      ["it has no release", ["M old/x", copy, remove], [], [], ",new,"],
      ["the copy was released", ["M old/x", copy, remove], [1], [], ",new,"],
      ["the removal was released", ["M old/x", remove, copy], [1], [], ",,new"],
      ["the old folder is still there", ["M old/x", copy, remove], [0], ["old/x"], ",new,"],
      [
        "another removal is further off",
        ["M old/x", removeOther, "", copy, remove],
        [0],
        [],
        "new,,,new,new",
      ],
    ]
  ) assert.equal(changedBy(commits, [{ path: "new", tagged }], tracked).join(), expected, why);
  assert.equal(
    changedBy(["M old/x", copy, `${remove}, A b/package.json`], [{ path: "new", tagged: [0] }, {
      path: "b",
    }])[0],
    "b",
  );
});

Deno.test("the merge of a branch that moved a package is no second move", () => {
  const move = "D old/x, A new/x";
  const commits = ["M old/x", move, "M old/notes", move];
  assert.deepEqual(changedBy(commits, [{ path: "new" }], [], { 3: [0, 2] }), ["new", "new", "", "new"]);
});
