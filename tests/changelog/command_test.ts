import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { importCommits } from "../support/history.ts";
import { assertRefused } from "../support/sandbox.ts";
import { count, html, Project, visible } from "../release/project.ts";

const TRAILERS = "Refs: #8\nSigned-off-by: Tester <t@example.invalid>";

for (
  const [token, gap] of [["BREAKING CHANGE", "\n"], ["BREAKING-CHANGE", "\n"], ["BREAKING CHANGE", "\n\n"]]
) {
  Deno.test(`a breaking note is whole and has no trailers: ${JSON.stringify(token + gap)}`, () => {
    using project = new Project([
      "feat: export [v1.5.0]",
      `fix: export dates\n\n${token}: dates are now ISO.\nConvert old sheets first.${gap}${TRAILERS}`,
    ]);
    assert.equal(project.next(), "2.0.0");
    const text = project.markdown();
    assert.match(
      visible(/<li>[^]*?<\/li>/.exec(html(text))[0]),
      /dates are now ISO\.\sConvert old sheets first\./,
    );
    assert.doesNotMatch(text, /Refs|#8|Signed|Tester|example/);
  });
}

Deno.test("a tool's credit and the next squashed message are no part of a breaking note", () => {
  using project = new Project(["SHOP-1 feat: open the shop [v1.0.0]"]);
  project.configure({ extends: ["ticket-first"], changelog: { sections: { "ops(db)": "Operations" } } });
  const kept = [
    "",
    "\n\nGenerated with care.",
    "\n\n```\nGenerated with Claude Code\n```",
    "\n\n* Note: move first",
  ];
  const dropped = [
    "\n\n🤖 Generated with [Some Agent](https://agent.example)\nvia its app\n\nCo-Authored-By: A <a@example.com>",
    "\nGenerated with Claude Code",
    "\n\n* SHOP-3 ops: index the orders",
    "\n\n---------",
  ];
  const messages = [...kept, ...dropped].map((end, at) =>
    `SHOP-2 feat: n${at}\n\nBREAKING CHANGE: /v1 is gone.${end}`
  );
  importCommits(project, messages);
  assert.deepEqual(
    project.releases()[0].entries.map(({ notes }) => notes.join()),
    [...kept, ...dropped.map(() => "")].map((end) => `/v1 is gone.${end}`),
  );
});

Deno.test("a correction is read as a commit is: with a prefix, in a wrapper, as a revert and for its co-authors", () => {
  using project = new Project(["SHOP-1 feat: open the shop [v1.0.0]", "SHOP-2 feat: add paging"]);
  const sha = project.add("SHOP-3 feat!: count the last page");
  const correctTo = (message) =>
    project.configure({
      extends: ["ticket-first"],
      changelog: { contributors: true, corrections: { [sha]: message } },
    });
  for (
    const [message, version] of [
      ["SHOP-3 fix: count the last page", "1.1.0"],
      ["Merged PR 4: SHOP-3 fix: count the last page", "1.1.0"],
      ['Revert "SHOP-2 feat: add paging"', ""],
    ]
  ) {
    correctTo(message);
    assert.equal(project.next(), version, message);
  }
  correctTo(
    "SHOP-3 fix: count\n\nCo-authored-by: Pat <pat@example.com>\nCo-authored-by: Amp <amp@ampcode.com>",
  );
  project.commit("SHOP-4 chore(main): release 1.1.0", {}, ["--author", "Releaser <r@example.com>"]);
  assert.match(project.markdown("--from", "v1.0.0"), /### Contributors\n\n- Dev\n- Pat\n$/);
  correctTo("count the last page");
  assertRefused(
    project.run(["next"]),
    78,
    /changelog\.corrections\..*expected "hide" or a Conventional Commit/,
  );
});

Deno.test("breaks come first, even of a hidden type or on 0.x, with lists and code intact", () => {
  const note = "it moved.\nMigration: run it once\n\n- first\n- second\n\n```sh\n# <old> *\nmv a b\n```";
  using project = new Project([
    "feat: import [v0.6.2]",
    "feat: more",
    "chore: quiet",
    `chore: move\n\nBREAKING CHANGE: ${note}\nTicket: K-1`,
  ]);
  assert.deepEqual(project.releases()[0].entries.map(({ breaking, notes }) => [breaking, notes]), [[true, [
    note,
  ]], [false, []]]);
  const page = html(project.markdown());
  assert.match(
    page,
    /Breaking changes[^]*<li>second<\/li>[^]*# &lt;old&gt; \*\nmv a b\n<\/code><\/pre>\n<\/li>[^]*Features/,
  );
  assert.doesNotMatch(page, /quiet|K-1/);
});

Deno.test("markup in a subject renders as text, and code spans stay as written", () => {
  const subjects = [
    "close the <details> panel",
    "accept `List<Dish>`",
    "load @kitchen/units and tool@next",
    "honour `@media` rules",
  ];
  using project = new Project(["feat: cards [v1.0.0]", ...subjects.map((subject) => `fix: ${subject}`)]);
  project.git("remote", "add", "origin", "git@github.example.invalid:team/cards.git");
  assert.equal(project.next(), "1.0.1");
  const text = project.markdown();
  for (const subject of subjects) {
    assert.ok(visible(html(text)).includes(subject.replaceAll("`", "")), subject);
  }
  assert.ok(text.includes("`List<Dish>`") && text.includes("`@media`"));
  assert.doesNotMatch(html(text), /<details|@kitchen|href="[^"]*(?:kitchen|next|media)/);
});

Deno.test("links follow the remote, and its credentials reach no output", () => {
  using project = new Project([
    "feat: soup [v1.0.0]",
    "fix: salt (#4)\n\nCloses #5",
    "fix: use #12ab9f, see team/bread#7",
  ]);
  project.git("remote", "add", "origin", "x");
  for (const userinfo of ["bot:FAKEWORD", "FAKEWORD"]) {
    project.git("remote", "set-url", "origin", `https://${userinfo}@git.example.invalid/team/soup.git`);
    project.configure({});
    assert.doesNotMatch(project.markdown(), /https?:/);
    project.configure({ changelog: { forge: "gitea" } });
    const commands = [["changelog"], ["changelog", "--format", "json"], ["release", "--dry-run"], [
      "changelog",
      "--write",
    ]];
    const outputs = commands.map((args) => project.ok(args).output);
    assert.doesNotMatch(outputs.join("") + project.read("CHANGELOG.md"), /FAKEWORD/);
    const links = Array.from(html(outputs[0]).matchAll(/href="(.*?)"/g), ([, url]) => url);
    assert.deepEqual(links.filter((url) => !/team\/soup\/commit\/\w{40}$/.test(url)), [
      "https://git.example.invalid/team/soup/compare/v1.0.0...HEAD",
      "https://git.example.invalid/team/soup/issues/4",
      "https://git.example.invalid/team/soup/issues/5",
      "https://git.example.invalid/team/bread/issues/7",
    ]);
  }
});

Deno.test("the config names sections, and corrects or hides an entry", () => {
  using project = new Project(["feat: a [v1.0.0]", "docs: manual", "perf: faster", "build: pin"]);
  const [typo, secret, loose] = ["fix: teh door", "fix: secret", "Add a window"].map((step) =>
    project.add(step)
  );
  project.configure({
    release: { bumps: { build: "patch" } },
    changelog: {
      sections: { docs: "Manual", perf: false },
      corrections: {
        [typo.slice(0, 8)]: "fix: the door",
        [secret]: "hide",
        [loose.slice(0, 7)]: "feat: a window",
      },
    },
  });
  const { stdout, stderr } = project.ok(["changelog", "--from", "v1.0.0"]);
  assert.deepEqual(stdout.match(/(?<=^### ).*|(?<=^- ).*(?= \()/gm), [
    ...["Features", "a window", "Bug fixes", "the door", "Manual", "manual", "Other changes", "pin"],
  ]);
  assert.deepEqual([stderr, project.next()], ["", "1.1.0"]);
});

Deno.test("the bytes are the same in any time zone and locale, and dates are UTC", () => {
  using project = new Project();
  const env = { GIT_COMMITTER_DATE: "2024-05-01T23:30:00-08:00" };
  project.exec(["git", "commit", "--allow-empty", "-m", "FIX: İzmir"], { env });
  project.git("tag", "-m", "later", "v1.0.0");
  project.configure({ changelog: { style: "keep-a-changelog" } });
  const text = project.markdown();
  assert.match(text, /^# Changelog\n\n## \[1\.0\.0\] - 2024-05-02\n\n### Fixed\n\n- İzmir \(\w{7}\)\n$/);
  for (const TZ of ["Pacific/Kiritimati", "America/Los_Angeles"]) {
    assert.equal(project.ok(["changelog"], { env: { TZ, LC_ALL: "tr_TR.UTF-8" } }).stdout, text);
  }
});

Deno.test("a template renders each release, in a file too, and its errors name it", () => {
  using project = new Project(["feat: <b>bold</b> [v1.0.0]", "fix(a): b"]);
  project.configure({ changelog: { template: "notes.jinja" } });
  assertRefused(project.run(["changelog"]), 78, /changelog\.template: there is no file notes\.jinja/);
  const list = "{% for entry in entries %}\n* {{ entry.type }} {{ entry.description }}\n{% endfor %}\n";
  project.write("notes.jinja", `\ufeff## {{ tag or "Unreleased" }}\n${list}`.replaceAll("\n", "\r\n"));
  assert.equal(project.markdown(), "## Unreleased\n* fix b\n\n## v1.0.0\n* feat &lt;b&gt;bold&lt;/b&gt;\n");
  project.ok(["changelog", "--write"]);
  assert.match(project.ok(["changelog", "--write"]).stderr, /up to date/);
  project.write("notes.jinja", list);
  assertRefused(project.run(["changelog", "--write"]), 78, /must start with a heading/);
  project.write("notes.jinja", "{{ verison }}");
  assertRefused(project.run(["changelog"]), 78, /notes\.jinja: .*did you mean "version"/);
});

const INTRO = "# What is cooking\n\nOur own words.\n\n";
const OLD = "## [1.0.0] - 2024-03-01\n\nBread, at last.\n\n[1.0.0]: https://example.invalid/1\n";
const BREAD = ["feat: bread [v1.0.0]", "feat: rolls"];

for (
  const [name, file, encode, decoding] of [
    ["LF", "CHANGELOG.md", (text) => text, "utf-8"],
    ["CRLF and a BOM", "CHANGELOG.md", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`, "utf-8"],
    ["UTF-16, named in another case", "Changelog.md", (text) => `\ufeff${text}`, "utf-16le"],
  ]
) {
  Deno.test(`a hand-edited changelog keeps every byte: ${name}`, () => {
    using project = new Project(BREAD);
    project.write(file, Buffer.from(encode(INTRO + OLD), decoding));
    project.git("add", file);
    const write = () => {
      project.ok(["changelog", "--write"]);
      return Buffer.from(Deno.readFileSync(project.file(file))).toString(decoding);
    };
    const unreleased = write();
    assert.equal(write(), unreleased);
    assert.equal(count(unreleased, "Unreleased"), 1);
    project.git("tag", "v1.1.0");
    const expected = encode(
      `${INTRO}## [1.1.0] - 2023-11-14\n\n### Features\n\n- rolls (${
        project.git("rev-parse", "--short=7", "HEAD")
      })\n\n${OLD}`,
    );
    assert.deepEqual([write(), write()], [expected, expected]);
  });
}

Deno.test("hand-written lines under Unreleased move into the release, and our stale lines go", () => {
  using project = new Project(BREAD);
  const buns = project.add("feat: buns");
  project.write("CHANGELOG.md", `${INTRO}## [Unreleased]\n\n### Features\n\n- thanks, all\n\n${OLD}`);
  project.ok(["changelog", "--write"]);
  project.revert(buns);
  project.ok(["changelog", "--write"]);
  assert.doesNotMatch(project.read("CHANGELOG.md"), /buns/);
  project.commit("docs: edit", {
    "CHANGELOG.md": project.read("CHANGELOG.md").replace(/- rolls.*\n/, "$&- slipped in\n"),
  });
  project.ok(["release"]);
  const text = project.read("CHANGELOG.md");
  assert.match(
    text,
    /## \[Unreleased\]\n\n## \[1\.1\.0\][^]*- thanks, all[^]*- slipped in[^]*- rolls[^]*## \[1\.0\.0\]/,
  );
  assert.deepEqual([count(text, "rolls"), count(text, "commitwright:")], [1, 0]);
});

Deno.test("a file made by redirecting the output is updated without repeats", () => {
  using project = new Project([...BREAD, "fix!: crust\n\nBREAKING CHANGE: harder"]);
  project.commit("docs: add", { "CHANGELOG.md": project.markdown() });
  project.ok(["release"]);
  assert.equal(project.read("CHANGELOG.md"), project.markdown());
});

Deno.test("the sections of pre-releases fold into the stable one, with what was added by hand", () => {
  using project = new Project(BREAD);
  project.ok(["release", "--pre", "rc"]);
  project.commit("fix: crust", {
    "CHANGELOG.md": project.read("CHANGELOG.md").replace(/rc\.1.*\n/, "$&\nTry it!\n"),
  });
  project.ok(["release", "--pre", "rc"]);
  assert.match(project.read("CHANGELOG.md"), /rc\.2[^]*crust[^]*rc\.1[^]*rolls/);
  project.ok(["release"]);
  assert.equal(project.read("CHANGELOG.md").replace("Try it!\n\n", ""), project.markdown());
  assert.match(project.read("CHANGELOG.md"), /## 1\.1\.0 .*\n\nTry it!\n/);
});

Deno.test("a changelog that cannot be read is refused, and left alone", () => {
  using project = new Project(BREAD);
  for (
    const [bytes, cause] of [["# Log\n\ncaf\xe9\n", /CHANGELOG\.md:3: not valid UTF-8/], [
      "# Log\n```\n",
      /CHANGELOG\.md:2: .*never closed/,
    ]]
  ) {
    project.write("CHANGELOG.md", Buffer.from(bytes, "latin1"));
    const before = project.state();
    assertRefused(project.run(["changelog", "--write"]), 65, cause);
    assert.equal(project.state(), before);
  }
});

Deno.test("a changelog whose lines end in a bare CR keeps its releases and its line ends", () => {
  using project = new Project();
  project.add("feat: tea [v1.0.0]");
  project.add("fix: sugar [v1.0.1]");
  project.write("CHANGELOG.md", "# Changelog\r\r## 1.0.0\r\r- By hand.\r");
  project.git("add", "CHANGELOG.md");
  project.ok(["changelog", "--write"]);
  assert.match(
    project.read("CHANGELOG.md"),
    /^# Changelog\r\r## 1\.0\.1\r[^\n]*\r## 1\.0\.0\r\r- By hand\.\r$/,
  );
});

Deno.test("a beta that was squashed into main keeps its sections, and so its entries", () => {
  using project = new Project(["feat: open the shop [v1.0.0]"]);
  project.git("switch", "--quiet", "--create", "beta");
  for (const message of ["feat: add paging", "fix: count the last page"]) {
    project.add(message);
    project.ok(["release", "--pre", "beta"]);
  }
  project.git("switch", "--quiet", "main");
  project.git("merge", "--quiet", "--squash", "beta");
  project.commit("feat: bring in the beta (#9)");
  project.ok(["release"]);
  assert.match(
    project.read("CHANGELOG.md"),
    /## 1\.1\.0 [^]*bring in[^]*beta\.2[^]*last page[^]*beta\.1[^]*add paging/,
  );
});

Deno.test("a Python pre-release is headed as its tag spells it, and stays SemVer in JSON", () => {
  using project = new Project(["feat: a [v4.16b1]", "fix: b [v4.17.0rc0] [v4.17.0]", "feat: c"]);
  project.ok(["release", "--pre", "rc"]);
  assert.match(project.read("CHANGELOG.md"), /^# Changelog\n\n## 4\.18\.0rc0 \(/);
  assert.match(project.markdown("--release", "4.18.0rc0"), /^### Features\n\n- c /);
  assert.match(project.markdown("--to", "v4.16b1"), /^## 4\.16b1 /m);
  assert.equal(project.releases()[0].version, "4.18.0-rc.0");
  project.write("../template", "## {{ version }}");
  project.configure({ changelog: { template: "../template" } });
  assert.equal(project.markdown(), "## 4.18.0rc0\n\n## 4.17.0\n");
});
