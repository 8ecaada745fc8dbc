// Repositories in which outcomes_test.ts runs every release and today's build. Each has:
//   script   builds the repository, in sh
//   command  the arguments, if not just "release"
//   today    the exit code, the new tags, the committed files, and (in brackets) the files left uncommitted
//   items    for an intended difference, some words of the list item in docs/upgrading.md that announces it

export const SHELL_FUNCTIONS = String.raw`
put() { mkdir -p "$(dirname "$1")"; printf '%b\n' "$2" >"$1"; }
manifest() { put "$1/package.json" "{ \"name\": \"$2\", \"version\": \"$3\"$4 }"; }
commit() { git add --all; git commit -q --allow-empty -m "$(printf '%b' "$1")"; }
released() { commit "feat: open"; for tag; do git tag "$tag"; done; }
shop() { manifest . shop 1.0.0; released v1.0.0; }
change() { put "$1/change" "$2"; commit "$2"; }
hook() { put ".git/hooks/$1" "#!/bin/sh\n$2"; chmod +x ".git/hooks/$1"; }
notes() { put "$1" '# Changelog\n\n## 1.0.0\n\n- Written by hand'; }
monorepo() {
  put commitwright.yaml 'packages: { till: { path: till }, stock: { path: stock } }'
  manifest till till 1.0.0 "$1"; manifest stock stock 2.0.0; released till/v1.0.0 stock/v2.0.0
}`;

const FIX = 'commit "fix: count the last page"';
const FILES = "CHANGELOG.md package.json";

const UNCHANGED = {
  "a first release": { script: 'manifest . shop 0.0.0; commit "feat: open"', today: `0 v0.1.0 ${FILES}` },
  "a fix": { script: `shop; ${FIX}`, today: `0 v1.0.1 ${FILES}` },
  "a breaking change before 1.0": {
    script: 'manifest . shop 0.3.0; released v0.3.0; commit "feat!: rename"',
    today: `0 v0.4.0 ${FILES}`,
  },
  "nothing to release": { script: 'shop; commit "docs: explain"', today: "0" },
  "a pre-release": { script: `shop; ${FIX}`, command: "release --pre rc", today: `0 v1.0.1-rc.1 ${FILES}` },
  "a dry run": { script: `shop; ${FIX}`, command: "release --dry-run", today: "0" },
  "changelog --write": { script: `shop; ${FIX}`, command: "changelog --write", today: "0 (CHANGELOG.md)" },
  "a dirty working tree": { script: `shop; ${FIX}; echo >>package.json`, today: "65" },
  "a hook that refuses": { script: `shop; ${FIX}; hook pre-commit false`, today: "65" },
  "a Cargo crate": {
    script: `put Cargo.toml '[package]\\nname = "shop"\\nversion = "1.0.0"'; released v1.0.0; ${FIX}`,
    today: "0 v1.0.1 CHANGELOG.md Cargo.toml",
  },
  "one package of two": {
    script: 'monorepo; change till "feat: add paging"',
    today: "0 till/v1.1.0 till/CHANGELOG.md till/package.json",
  },
};

const SINCE_F5DBE29 = {
  "a manifest between the last tag and the next version": {
    script: 'shop; manifest . shop 1.0.1; commit "chore: go on"; commit "feat: add paging"',
    today: `0 v1.1.0 ${FILES}`,
    items: ["between the last tag and the next version"],
  },
  "changelog beside a half-edited manifest": {
    script: `shop; ${FIX}; echo '<<<<<<< HEAD' >>package.json`,
    command: "changelog --to v1.0.0",
    today: "0",
    items: ["half-edited manifest"],
  },
  "next for a Go v2 without its path": {
    script: `put go.mod 'module example.com/shop'; released v1.0.0; commit "feat!: rename"`,
    command: "next",
    today: "65",
    items: ["a version that `release` refuses"],
  },
  "a copy of a hotfix's release commit": {
    script: `shop; change a "feat!: drop"; git switch -qc hotfix v1.0.0; manifest . shop 1.0.1
      put CHANGELOG.md '## 1.0.1'; commit "chore(release): v1.0.1"; git tag v1.0.1
      git switch -q main; git cherry-pick hotfix; ${FIX}`,
    today: `0 v2.0.0 ${FILES}`,
    items: ["cherry-picked release commit"],
  },
  "a version that another branch has": {
    script:
      `shop; git switch -qc other; commit "feat: a"; git tag v1.1.0; git switch -q main; commit "feat: b"`,
    today: `0 v1.2.0 ${FILES}`,
    items: ["tagged on another branch"],
  },
  "a feature under a squashed patch release": {
    script: String.raw`shop; ${FIX}; change a "feat: add paging"; manifest . shop 1.0.1
      put CHANGELOG.md '## 1.0.1\n\n- count the last page'; commit "chore(release): v1.0.1 (#8)"`,
    today: "65",
    items: ["a squash put above a feature", "An untagged release commit"],
  },
  "a sibling that waits for its tag": {
    script: `monorepo; change stock "fix: a"; manifest stock stock 2.0.1; put stock/CHANGELOG.md '## 2.0.1'
      commit "chore(release): stock/v2.0.1"; change till "fix: b"`,
    today: "65",
    items: ["waits for its tag", "An untagged release commit"],
  },
  "a channel after a later one": {
    script: `shop; git switch -qc rc; change a "feat: a"; git tag v1.1.0-rc.1; git switch -q main
      git merge -q --no-ff --no-edit rc; ${FIX}`,
    command: "release --pre beta",
    today: `0 v1.1.0-beta.1 ${FILES}`,
    items: ["whose name sorts later"],
  },
  "a sibling's pre-release": {
    script: 'monorepo; change stock "feat: a"; git tag stock/v2.1.0-beta.1; change till "fix: b"',
    today: "0 till/v1.0.1 till/CHANGELOG.md till/package.json",
    items: ["leaves a sibling's pre-release"],
  },
  "a break after a footer": {
    script: String.raw`shop; commit "chore: a\n\nRelease-As: 1.0.1"; commit "feat!: b"`,
    today: "65",
    items: ["hides a later", "`Release-As` sets the version"],
  },
  "features that were patches on 0.x": {
    script: 'released v0.4.0; commit "feat: a"; git tag v0.4.1; commit "feat: b"',
    today: "65",
    items: ["earlier releases contradict"],
  },
  "a date tag": {
    script: `manifest . shop 1.4.0; released 1.4.0; commit "docs: a"; git tag 2024.11.5; ${FIX}`,
    today: `0 1.4.1 ${FILES}`,
    items: ["A date tag", "Tags other than"],
  },
  "only pre-releases": {
    script: `released v0.0.4-alpha; ${FIX}`,
    today: "0 v0.0.4 CHANGELOG.md",
    items: ["no stable release"],
  },
  "pre-releases from 0": {
    script: `released v1.0.0-rc.0 v1.0.0; ${FIX}`,
    command: "release --pre rc",
    today: "0 v1.0.1-rc.0 CHANGELOG.md",
    items: ["start at 0"],
  },
  "a pre-release name that ends in a digit": {
    script: `released v1.0.0; ${FIX}; git tag v1.0.1-next2.1; ${FIX}`,
    command: "release --pre next2",
    today: "0 v1.0.1-next2.2 CHANGELOG.md",
    items: ["ends in a digit"],
  },
  "a stable package that would require a beta": {
    script:
      `monorepo ', "dependencies": { "stock": "^2.0.0" }'; put package.json '{ "workspaces": ["*"] }'; change stock "feat: a"
      manifest stock stock 2.1.0-beta.1; manifest till till 1.0.1-beta.1 ', "dependencies": { "stock": "^2.1.0-beta.1" }'
      commit "chore: betas"; git tag stock/v2.1.0-beta.1; git tag till/v1.0.1-beta.1; change till "fix: b"`,
    today: "65",
    items: ["would require a sibling"],
  },
  "a placeholder that stayed": {
    script: `manifest . shop 0.0.0; released v1.0.0; for n in 1 2; do ${FIX}; git tag v1.0.$n; done; ${FIX}`,
    today: "0 v1.0.3 CHANGELOG.md",
    items: ["three releases left alone"],
  },
  "a Go module that is tagged in step": {
    script: `put go.mod 'module a/b'; put db/go.mod 'module a/b/db'; released v1.0.0 db/v1.0.0; ${FIX}`,
    today: "0 db/v1.0.1 v1.0.1 CHANGELOG.md",
    items: ["A Go module in a folder"],
  },
  "release-please's first version": {
    script: `put release-please-config.json '{ "packages": { ".": {} } }'; commit "feat: open"`,
    today: "0 v1.0.0 CHANGELOG.md",
    items: ["renamed files"],
  },
  "release-plz's rule for 0.x": {
    script:
      `put Cargo.toml '[package]\\nname = "shop"\\nversion = "0.4.0"'; put release-plz.toml; released v0.4.0; commit "feat: add paging"`,
    today: "0 v0.4.1 CHANGELOG.md Cargo.toml",
    items: ["configs of release-plz"],
  },
  "a branch that cocogitto does not allow": {
    script: `put cog.toml 'branch_whitelist = ["stable"]'; shop; ${FIX}`,
    today: "65",
    items: ["such as cocogitto"],
  },
  "a dependent with workspace:*": {
    script: `monorepo ', "dependencies": { "stock": "workspace:*" }'; change stock "feat: count"`,
    today:
      "0 stock/v2.1.0 till/v1.0.1 stock/CHANGELOG.md stock/package.json till/CHANGELOG.md till/package.json",
    items: ["A dependent with `workspace:*`"],
  },
  "a peer range that fits": {
    script: `monorepo ', "peerDependencies": { "stock": "^2.0.0" }'; change stock "feat: count"`,
    today: "0 stock/v2.1.0 stock/CHANGELOG.md stock/package.json",
    items: ["A peer range that still fits"],
  },
  "pubspec.yaml": {
    script: `put pubspec.yaml 'version: 1.0.0'; released v1.0.0; ${FIX}`,
    today: "0 v1.0.1 CHANGELOG.md pubspec.yaml",
    items: ["Elixir, Dart"],
  },
  "a private manifest at 0.0.0": {
    script: `manifest . tools 0.0.0 ', "private": true'; released v1.0.0; ${FIX}`,
    today: "0 v1.0.1 CHANGELOG.md",
    items: ["A private manifest at 0.0.0"],
  },
  "CMakeLists.txt": {
    script: `put CMakeLists.txt 'project(shop VERSION 1.0.0)'; released v1.0.0; ${FIX}`,
    today: "65",
    items: ["contradicts the only manifest"],
  },
  "a 64-bit TOML integer": {
    script:
      `put pyproject.toml '[project]\\nname = "shop"\\nversion = "1.0.0"\\n[tool.shop]\\nid = 9223372036854775807'
      released v1.0.0; ${FIX}`,
    today: "0 v1.0.1 CHANGELOG.md pyproject.toml",
    items: ["64-bit"],
  },
  "a changelog that points elsewhere": {
    script: `put CHANGELOG.md 'See [the releases](../../releases).'; shop; ${FIX}`,
    today: "0 v1.0.1 package.json",
    items: ["only points to notes elsewhere"],
  },
  "a bump for one scope": {
    script:
      `put commitwright.yaml 'release: { bumps: { chore(deps): patch } }'; shop; commit "chore(deps): raise"`,
    today: `0 v1.0.1 ${FILES}`,
    items: ["A key such as `chore(deps)`"],
  },
  "a bump that can never match": {
    script: `put commitwright.yaml 'release: { bumps: { "feat,fix": minor } }'; shop; ${FIX}`,
    today: "78",
    items: ["no commit can match"],
  },
  "a skip-worktree manifest": {
    script: `shop; ${FIX}; git update-index --skip-worktree package.json`,
    today: "65",
    items: ["a manifest marked `skip-worktree`", "that is not checked out"],
  },
  "a changelog outside a sparse checkout": {
    script: `put commitwright.yaml 'changelog: { file: docs/NEWS.md }'; notes docs/NEWS.md; shop; ${FIX}
      git sparse-checkout set --cone src`,
    today: "65",
    items: ["outside a sparse checkout", "that is not checked out"],
  },
  "an ignored changelog": {
    script: `put commitwright.yaml 'changelog: { file: NEWS.md }'; put .gitignore NEWS.md; shop; ${FIX}`,
    today: "65",
    items: ["named in the config but ignored"],
  },
  "a changelog that links out of the repository": {
    script: `notes "$HOME/notes.md"; ln -s "$HOME/notes.md" CHANGELOG.md; shop; ${FIX}`,
    today: "65",
    items: ["linked to outside"],
  },
  "a new changelog under core.safecrlf": {
    script: `put .gitattributes '*.md eol=crlf'; shop; ${FIX}; git config core.safecrlf true`,
    today: `0 v1.0.1 ${FILES}`,
    items: ["git's line endings"],
  },
  "a hook that stages another file": {
    script: `shop; ${FIX}; hook pre-commit 'touch other; git add other'`,
    today: "65 (other)",
    items: ["stages another file"],
  },
  "a hook that unstages the changelog": {
    script: `shop; ${FIX}; hook pre-commit 'git reset -q -- CHANGELOG.md'`,
    today: "65",
    items: ["leaves a planned file out"],
  },
};

const SINCE_9B8229D = {
  "tags without a v": {
    script: `manifest . shop 1.0.0; released 1.0.0; ${FIX}`,
    today: `0 1.0.1 ${FILES}`,
    items: ["Tags other than"],
  },
  "a manifest far ahead of the tags": {
    script: `shop; manifest . shop 3.0.0; ${FIX}`,
    today: "65",
    items: ["a manifest ahead of the tags"],
  },
  "a workspace": {
    script: `put package.json '{ "private": true, "workspaces": ["till", "stock"] }'
      manifest till till 1.0.0; manifest stock stock 2.0.0; released till@1.0.0 stock@2.0.0
      change till "fix: round the total"`,
    today: "0 till@1.0.1 till/CHANGELOG.md till/package.json",
    items: ["A workspace's members"],
  },
  "a Helm chart": {
    script: `put Chart.yaml 'apiVersion: v2\\nname: shop\\nversion: 1.0.0'; released v1.0.0; ${FIX}`,
    today: "0 v1.0.1 CHANGELOG.md Chart.yaml",
    items: ["More version files"],
  },
  "--bump in a monorepo": {
    script: 'monorepo; change till "fix: round the total"',
    command: "release --bump minor",
    today: "0 till/v1.1.0 till/CHANGELOG.md till/package.json",
    items: ["only the packages with changes"],
  },
  "a fixup commit": {
    script: `shop; ${FIX}; commit "fixup! fix: count the last page"`,
    today: `0 v1.0.1 ${FILES}`,
    items: ["`fixup! fix: …`"],
  },
  "Azure's squash wrapper": {
    script: 'shop; commit "Merged PR 7: feat: add paging"',
    today: `0 v1.1.0 ${FILES}`,
    items: ["a squash wrapper"],
  },
  "GitHub's revert button": {
    script: `shop; ${FIX}; change src "feat: add paging (#7)"; git rm -qr src
      commit 'Revert "feat: add paging" (#8)\\n\\nReverts example/shop#7'`,
    today: `0 v1.0.1 ${FILES}`,
    items: ["A revert by a forge's button"],
  },
  "a package path with no files": {
    script: `put commitwright.yaml 'packages: { till: { path: till }, gone: { path: gone } }'
      manifest till till 1.0.0; released till/v1.0.0; change till "fix: round the total"`,
    today: "78",
    items: ["A `packages` path"],
  },
  "a hook that removes the version": {
    script: `shop; ${FIX}; hook pre-commit 'echo {} >package.json; git add package.json'`,
    today: "65",
    items: ["takes the new version out"],
  },
  "--package with a dependent": {
    script: `monorepo ', "dependencies": { "stock": "2.0.0" }'; change stock "feat: count"`,
    command: "release --package stock",
    today:
      "0 stock/v2.1.0 till/v1.0.1 stock/CHANGELOG.md stock/package.json till/CHANGELOG.md till/package.json",
    items: ["also releases dependents"],
  },
  "a Release-As footer": {
    script: 'shop; commit "fix: count the last page\\n\\nRelease-As: 2.0.0"',
    today: `0 v2.0.0 ${FILES}`,
    items: ["`Release-As` sets the version"],
  },
  "release-please's marker": {
    script: `put version.sh 'V=1.0.0 # x-release-please-version'; shop; ${FIX}`,
    today: `0 v1.0.1 ${FILES} version.sh`,
    items: ["lines marked `x-release-please-version`"],
  },
  "a pending changeset": {
    script:
      `shop; put .changeset/config.json {}; put .changeset/a.md '---\\n"shop": major\\n---\\n\\nRename'; ${FIX}`,
    today: "65",
    items: ["pending changesets"],
  },
  "a Go module's v2": {
    script: `put go.mod 'module example.com/shop'; released v1.0.0; commit "feat!: rename"`,
    today: "65",
    items: ["a Go v2 without"],
  },
  "HISTORY.md": {
    script: `notes HISTORY.md; shop; ${FIX}`,
    today: "0 v1.0.1 HISTORY.md package.json",
    items: ["An existing `HISTORY.md`"],
  },
};

export const SCENARIOS = { ...UNCHANGED, ...SINCE_F5DBE29, ...SINCE_9B8229D };
