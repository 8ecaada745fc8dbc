// What the config's `packages`, `fixed` and tag keys make of a repository.
import { PRIVATE, workspace } from "../support/manifests.ts";
import { testDetection } from "./detected.ts";

const APART = workspace({ a: "1.1.0", b: "2.0.0" });
const WITH_PRIVATE = workspace({ a: "1.1.0", b: ["2.0.0", PRIVATE], c: "3.0.0" });
const FOUR = workspace({ a: "1.0.0", b: "2.0.0", c: "3.0.0", d: "4.0.0" });
const [A, B] = [{ path: "packages/a" }, { path: "packages/b" }];
const fixed = (...groups) => ({ release: { fixed: groups } });

testDetection("packages", {
  "a glob with an exception": [APART, "", "a a/v*", { packages: ["packages/*", "!packages/b"] }],
  "a glob skips private members": [WITH_PRIVATE, "", "a a/v*, b b/v* private, c c/v*", {
    packages: ["packages/*"],
  }],
  "a folder whose name looks like a glob": [{ "[id]/a": "" }, "", "page page/v*", {
    packages: { page: { path: "[id]" } },
  }],
  "a glob that matches nothing": [APART, "", /no folder with a tracked file matches apps\/\*/, {
    packages: ["apps/*"],
  }],
  "a folder that is missing": [APART, "", /git tracks no file in apps\/a/, {
    packages: { a: { path: "apps/a" }, b: B },
  }],
  "a changelog outside the folder": [APART, "", "a a/v* docs/a.md", {
    packages: { a: { ...A, changelog: "/docs/a.md" } },
  }],
  "one prefix for a glob": [APART, "", /same tag prefix; put "\{name\}" in it/, {
    packages: { all: { path: "packages/*", "tag-prefix": "v" } },
  }],
  "a glob's settings hold for a detected member": [APART, "a@1.1.0", "a a@* a@1.1.0, b b@* disabled", {
    packages: { others: { path: "packages/[b-z]", release: false } },
  }],
  "a folder that is turned off is no member": [
    workspace({ a: "1.0.0", b: "1.0.0" }),
    "v1.0.0",
    "v* v1.0.0 +a -packages/b",
    {
      packages: { b: { ...B, release: false } },
    },
  ],
});

testDetection("release", {
  "tag-prefix without a package at the root": [APART, "", /this is for the package at the root/, {
    release: { "tag-prefix": "r" },
    packages: { a: A },
  }],
  "tag-prefix against the root's own": [APART, "", /this is for the package at the root/, {
    release: { "tag-prefix": "r" },
    packages: { all: { path: ".", "tag-prefix": "s" } },
  }],
  "tag-prefix beside fixed asks for no single version": [APART, "", "a a@*, b b@*, a=b", {
    release: { "tag-prefix": "v", fixed: [["a", "b"]] },
  }],
  "extra-tags without a name are the root's": [
    APART,
    "",
    "all all/v* +b all-{version} x{version}, a a/v* a-{version}",
    {
      release: { "extra-tags": ["{name}-{version}", "x{version}"] },
      packages: { all: { path: "." }, a: A },
    },
  ],
  "a file of the only package may be outside its folder": [APART, "", "a a/v*", {
    release: { files: ["README.md"] },
    packages: { a: A },
  }],
  "a file in none of several packages": [APART, "", /README\.md is in none of the packages/, {
    release: { files: ["README.md"] },
    packages: { a: A, b: B },
  }],
});

testDetection("fixed", {
  "a glob leaves out private members": [WITH_PRIVATE, "", "a a@*, b b@* private, c c@*, a=c", fixed(["*"])],
  "a name releases a private member": [WITH_PRIVATE, "", "a a@*, b b@*, c c@*, a=b", fixed(["a", "b"])],
  "groups that overlap are one": [
    FOUR,
    "",
    "a a@*, b b@*, c c@*, d d@*, a=b=c",
    fixed(["a", "b"], ["b", "c"]),
  ],
  "others stay apart": [FOUR, "", "a a@*, b b@*, c c@*, d d@*, a=b, c=d", fixed(["a", "b"], ["c", "d"])],
  "an unknown name": [APART, "", /unknown package "bb"; .*"?b"?/, fixed(["a", "bb"])],
  "no packages": [{}, "", /unknown package "a"; the repository has no packages/, fixed(["a", "b"])],
});
