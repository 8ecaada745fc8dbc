import assert from "node:assert/strict";
import { assertRefused, COMMAND, Sandbox } from "../support/sandbox.ts";

const gitsnitch = (box, args, options) => box.run(["as", "gitsnitch", ...args], options);

function report(box, args, options) {
  const result = gitsnitch(box, ["--output-format", "json", ...args], options);
  assert.equal(result.code, 0, result.output);
  return JSON.parse(result.stdout);
}

const broken = ({ violations }) =>
  Object.values(violations).flat().map((each) => `${each.assertion_alias} ${each.commit_title}`).sort();
const json = (assertions, more = {}) => JSON.stringify({ api_version: "pre", assertions, ...more });
const must = (alias, condition, more = {}) => ({ alias, must_satisfy: { condition }, ...more });
const match = (type, mode, ...patterns) => ({ type, mode, patterns });
const NO_WIP = must("no-wip", match("msg_match_none", "title", "^WIP"));

const TOML = `api_version = "pre"
[[assertions]]
alias = "no-wip"
severity = 100
[assertions.must_satisfy.condition]
type = "msg_match_none"
mode = "title"
patterns = ["^WIP"]
`;

Deno.test("each of gitsnitch's six files is found, in its order, by both ways in", () => {
  using box = new Sandbox();
  box.commit("WIP paging\n", { "src/x": "1" });
  const named = (alias) => json([{ ...NO_WIP, alias }]);
  const files = {
    ".gitsnitch.yml": named("yml"),
    ".gitsnitch.yaml": `\ufeff${named("yaml")}`,
    ".gitsnitch.json5": `// a comment\n${
      named("json5").replace('"api_version":"pre"', "api_version: 'pre'")
    }`,
    ".gitsnitch.json": named("json"),
    ".gitsnitchrc": TOML.replace("no-wip", "rc").replaceAll("\n", "\r\n"),
    ".gitsnitch.toml": TOML.replace("no-wip", "toml"),
  };
  for (const [name, content] of Object.entries(files)) {
    box.write(name, content);
    const alias = name.replace(/^\.gitsnitch\.?/, "");
    assert.deepEqual(broken(report(box, ["--commit-sha", "HEAD"], { cwd: "src" })), [`${alias} WIP paging`]);
    assert.deepEqual(box.lint([]).rules, [alias]);
  }
});

Deno.test("every condition sees what gitsnitch's sees, also after migrating", () => {
  using box = new Sandbox();
  box.commit("start\n", { "a.txt": "context\none\n" });
  box.git("tag", "base");
  box.commit("small\n\nPAY-1 été\n", { "a.txt": "context\n++two\n" });
  box.git("branch", "maintenance/1");
  box.commit("large\nchange\n", { "db/b.sql": "1\n2\n3\n", "z.md": "![](x)\n" });
  const size = (metric, operator, value) => ({ type: "threshold_compare", metric, operator, value });
  const rows = [
    [match("msg_match_any", "title", "^nothing", "^large change$"), ["small"]],
    [match("msg_match_any", "body", "^\\nPAY-\\d+ \\w+\\n$"), ["large change"]],
    [match("msg_match_none", "raw", "^large\\nchange\\n$"), ["large change"]],
    [match("diff_match_any", "file", "^z"), ["small", "large change"]],
    [match("diff_match_any", "file", "sql\\nz"), ["small"]],
    [match("diff_match_none", "line", "^-one\\n\\+\\+\\+two$"), ["small"]],
    [match("diff_match_any", "raw", "(?m)^ context\\n-one$"), ["large change"]],
    [match("diff_match_any", "raw"), ["small", "large change"]],
    [{ type: "branch_match", name: "any", patterns: ["(?m)^maintenance/"] }, ["large change"]],
    [size("line_count", "lte", 2), ["large change"]],
    [size("file_count", "gte", 2), ["small"]],
    [size("file_count", "gte", 0), []],
  ];
  box.write(
    ".gitsnitch.json",
    json([
      ...rows.map(([condition], index) => must(`a${index}`, condition)),
      must("skipped", size("line_count", "lte", 0), { skip: true }),
      must("excused", size("line_count", "lte", 0), {
        skip_if: { condition: match("diff_match_any", "file", "\\.md$") },
      }),
    ]),
  );
  const expected = [
    ...rows.flatMap(([, titles], index) => titles.map((title) => `a${index} ${title}`)),
    "excused small",
  ].sort();
  assert.deepEqual(broken(report(box, ["--source-ref", "HEAD", "--target-ref", "base"])), expected);
  assert.equal(box.run(["config", "migrate"]).code, 0);
  const native = box.lint(["--from", "base"]).results.flatMap(({ header, findings }) =>
    findings.map(({ rule }) => `${rule} ${header.replace("large", "large change")}`)
  );
  assert.deepEqual(native.sort(), expected);
});

Deno.test("the report has gitsnitch's fields, bands and banners", () => {
  using box = new Sandbox();
  const [base, sha] = [box.commit("start\n"), box.commit("WIP one\n")];
  const banner =
    "{{ violation.commit_title }} is {{ violation.text }}\n{% for each in violations %}\n{{ each.severity }}{% endfor %}";
  box.write(
    ".gitsnitch.json",
    json([
      { ...NO_WIP, alias: "signed-off-by", severity: 0, banner: "{{ .all }}" },
      { ...NO_WIP, severity: 200, banner, hint: "{{ as written }}", description: "unfinished" },
    ], {
      custom_meta: { team: "pay" },
      severity_bands: { Fatal: 200, Error: 1, Warning: 0, Information: 0 },
    }),
  );
  const { generated_at, ...rest } = report(box, [
    "--source-ref",
    "HEAD",
    "--target-ref",
    base,
    "--custom-meta",
    "job=7",
  ]);
  assert.ok(Math.abs(Date.parse(generated_at) - Date.now()) < 600_000);
  const commit = { commit_sha: sha, commit_sha_short: sha.slice(0, 7), commit_title: "WIP one" };
  const shown = (assertion_alias, severity, severity_band, text, hint, description) => (
    {
      assertion_alias,
      text,
      hint,
      severity,
      severity_band,
      code: `[${severity_band}:${severity}]`,
      description,
      commit_sha_shorts: [sha.slice(0, 7)],
    }
  );
  assert.deepEqual(rest, {
    schema_version: "pre",
    gitsnitch_version: "0.5.1",
    git_range: `${base}..HEAD`,
    violation_severity_as_exit_code: false,
    max_violation_severity: 200,
    custom_meta: { team: "pay", job: "7" },
    violation_banners: [
      shown(
        "no-wip",
        200,
        "Fatal",
        "WIP one is [Fatal:200] no-wip\n\n0\n200",
        "{{ as written }}",
        "unfinished",
      ),
      shown("signed-off-by", 0, "Warning", "{{ .all }}", "", ""),
    ],
    violations: {
      Fatal: [{ assertion_alias: "no-wip", ...commit }],
      Error: [],
      Warning: [{ assertion_alias: "signed-off-by", ...commit }],
      Information: [],
    },
  });
  const { level, hint, banner: native } = box.lint([]).findings[1];
  assert.deepEqual([level, hint, native], [
    "fatal",
    "{{ as written }}",
    "WIP one is [Fatal:200] no-wip\n\n200",
  ]);
});

Deno.test("the four formats, the artifact and the exit code", () => {
  using box = new Sandbox();
  const short = box.commit("WIP one\n").slice(0, 7);
  const run = (args, head = "") =>
    gitsnitch(box, ["--config", "-", "--commit-sha", "HEAD", ...args], { stdin: head + TOML });
  assert.match(run(["--output-format", "json-compact"]).stdout, /^\{"schema_version":"pre".*\}\n$/);
  const plain = run(["--output-format", "text-plain", "-vv"]).stdout;
  assert.match(
    plain,
    new RegExp(
      `^\\[Error:100\\][^]*- ${short}[^]*Violations found\\nflagged commits: 1\\nvalidated range: HEAD\\^\\.\\.HEAD\\n$`,
    ),
  );
  assert.equal(run(["--output-format", "text-decorative", "--gitsnitch-json", "report.json"]).stdout, plain);
  assert.equal(JSON.parse(box.read("report.json")).max_violation_severity, 100);
  const loud = "violation_severity_as_exit_code = true\n";
  const runs = [
    run([]),
    run(["--violation-severity-as-exit-code"]),
    run([], loud),
    run(["--no-violation-severity-as-exit-code"], loud),
  ];
  assert.deepEqual(runs.map(({ code }) => code), [0, 100, 100, 0]);
  const coloured = (env) =>
    gitsnitch(box, ["--preset", "forbid-wip", "--commit-sha", "HEAD"], { env }).stdout.includes("\x1b[");
  assert.deepEqual([coloured({ CLICOLOR_FORCE: "1" }), coloured({ CLICOLOR_FORCE: "1", NO_COLOR: "1" })], [
    true,
    false,
  ]);
});

Deno.test("presets, on history and on a staged commit", () => {
  using box = new Sandbox();
  const presets = [
    "conventional-commits",
    "title-body-separator",
    "forbid-wip",
    "security-related-edits-mention",
  ].flatMap((name) => ["--preset", name]);
  const found = (args) =>
    report(box, [...presets, ...args]).violation_banners.map((each) =>
      `${each.assertion_alias} ${each.severity}`
    );
  box.commit("fix(ci): accept a risk\n\nSec-Ack-By: Dev\n", { ".trivyignore": "CVE-1\n" });
  assert.deepEqual(found(["--commit-sha", "HEAD"]), []);
  box.write("a.tf", "# trivy:ignore:X\n");
  box.git("add", "a.tf");
  box.write(".git/COMMIT_EDITMSG", "wip\n# Please enter the message\n");
  const all = [
    "preset_security_related_edits_mention 220",
    "preset_conventional_title 80",
    "preset_forbid_wip 60",
    "preset_title_body_separator 40",
  ];
  assert.deepEqual(found(["--validate-staged-commit", "--commit-msg-source", "auto"]), all);
  assert.deepEqual(found(["--commit-msg-file", box.write("message", "fix: it\n\nBody.\n")]), all.slice(0, 1));
});

Deno.test("environment variables, their prefix and their remapping", () => {
  using box = new Sandbox();
  box.commit("start\n");
  box.commit("WIP one\n");
  box.write("policy/.gitsnitch.toml", TOML);
  const range = (args, env) => report(box, args, { env }).git_range;
  const root = { GITSNITCH_CONFIG_ROOT: "policy" };
  assert.equal(range([], { ...root, GITSNITCH_COMMIT_SHA: "HEAD" }), "HEAD^..HEAD");
  assert.equal(range(["--commit-sha", "main"], { ...root, GITSNITCH_COMMIT_SHA: "HEAD" }), "main^..main");
  assert.equal(
    range(["--env-prefix", "CI_"], {
      CI_CONFIG_ROOT: "policy",
      CI_SOURCE_REF: "main",
      CI_TARGET_REF: "main~",
    }),
    "main~..main",
  );
  const remap = [
    "--remap-env-var",
    "GITSNITCH_SOURCE_REF=PRE_COMMIT_TO_REF",
    "--remap-env-var",
    "GITSNITCH_TARGET_REF=PRE_COMMIT_FROM_REF",
  ];
  const env = { ...root, GITSNITCH_SOURCE_REF: "main", PRE_COMMIT_FROM_REF: "HEAD~" };
  assert.equal(range(remap, { ...env, PRE_COMMIT_TO_REF: "HEAD" }), "HEAD~..HEAD");
  assertRefused(gitsnitch(box, remap, { env }), 251, /needs both/);
});

Deno.test("a shallow clone is healed as the config says", () => {
  using box = new Sandbox();
  for (const title of ["start", "WIP one", "two", "three"]) box.commit(`${title}\n`);
  box.git("clone", "--quiet", "--depth=1", `file://${box.path}`, "../clone");
  const args = ["--source-ref", "HEAD", "--target-ref", "HEAD~3"];
  box.write("../clone/.gitsnitch.json", json([NO_WIP], { history: { autoheal_shallow: "never" } }));
  assertRefused(gitsnitch(box, args, { cwd: "../clone" }), 251, /shallow clone/);
  box.write("../clone/.gitsnitch.json", json([NO_WIP]));
  assert.deepEqual(broken(report(box, args, { cwd: "../clone" })), ["no-wip WIP one"]);
});

Deno.test("gitsnitch's failures have its exit codes", () => {
  using box = new Sandbox();
  box.commit("start\n");
  const head = ["--commit-sha", "HEAD"];
  const piped = [...head, "--config", "-"];
  const rows = [
    [2, ["--fast"], /--fast/],
    [2, [...head, "--violation-severity-as-exit-code", "--no-violation-severity-as-exit-code"], /opposite/],
    [251, ["--preset", "forbid-wip"], /exactly one of/],
    [251, [...head, "--source-ref", "a", "--target-ref", "b"], /exactly one of/],
    [251, [...head, "--gitsnitch-json", "-"], /real file/],
    [251, [...head, "--env-prefix", "CI_", "--remap-env-var", "GITSNITCH_COMMIT_SHA=X"], /cannot be used/],
    [
      251,
      [...head, "--remap-env-var", "GITSNITCH_COMMIT_SHA=X", "--remap-env-var", "GITSNITCH_COMMIT_SHA=Y"],
      /twice/,
    ],
    [251, [...head, "--remap-env-var", "GITSNITCH_COMMIT_SHA="], /takes a key/],
    [251, [...head, "--config", "absent.toml"], /no such file/],
    [251, piped, /standard input is empty/, "\n"],
    [251, ["--preset", "forbid-wip", "--commit-sha", "nowhere"], /unknown revision/],
    [252, head, /no assertions/],
    [252, [...head, "--preset", "forbid-wip", "--preset", "forbid-wip"], /duplicate/],
    [252, piped, /standard input:4: .*from 0 to 250/, TOML.replace("100", "251")],
    [252, piped, /no-wip: .* not a valid pattern/, TOML.replace("^WIP", "(")],
    [252, piped, /did you mean "msg_match_none"/, TOML.replace("_none", "_non")],
  ];
  for (const [code, args, pattern, stdin] of rows) {
    assertRefused(gitsnitch(box, args, { stdin }), code, pattern);
  }
  // A command that is found through PATH, or needs it, cannot be run without git.
  if (COMMAND.length > 1 && COMMAND[0].includes("/")) {
    assertRefused(gitsnitch(box, head, { env: { PATH: box.home } }), 253, /git was not found/);
  }
});

Deno.test("a banner may use all of Jinja, and one that cannot be rendered never stops the check", () => {
  using box = new Sandbox();
  box.commit("WIP one\n");
  // Each with its text, if it has one. The last fails only on a title with no colon.
  const rows = [
    ['{{ "=" * 3 }} {{ violations | map(attribute="severity") | sum }}', "=== 30"],
    ['{% for name, all in violations | groupby("assertion_alias") %}{{ name }}{% endfor %}', "no-wip"],
    ["plain text\n", "plain text"],
    ["{{ violation | absent }}"],
    ["{% for never in closed %}"],
    ['{{ "=" * 10 ** 9 }}'],
    ['{{ (violation.commit_title | split(":"))[1] + 1 }}'],
  ];
  for (const [banner, text] of rows) {
    box.write(
      ".gitsnitch.json",
      json([{ ...NO_WIP, severity: 30, banner }], { violation_severity_as_exit_code: true }),
    );
    const { code, stdout, stderr } = gitsnitch(box, ["--commit-sha", "HEAD", "--output-format", "json"]);
    assert.deepEqual([code, JSON.parse(stdout).violation_banners[0].text], [30, text ?? banner]);
    assert.equal(/^note: the banner of no-wip is shown as written: .+\n$/.test(stderr), !text, stderr);
    const native = box.lint([]);
    assert.deepEqual([native.rules, /^note: .*banner/.test(native.stderr)], [["no-wip"], !text], banner);
    if (text) assert.equal(native.findings[0].banner, text);
  }
});

Deno.test("a pattern means what it does in Rust, also after migrating, or is refused by name", () => {
  using box = new Sandbox();
  box.commit("éwip ٣\u00a0漢\n");
  const matching = [
    "\\d\\s\\p{Script=Han}$",
    "^.{1,2000}$",
    "^\\u00e9\\w+\\>",
    "(?x) w i p  # why",
    "^[\\p{Letter}--a-z]",
  ];
  const others = ["\\bwip\\b", "\\<wip", "[\\u{1F300}-\\u{1FAFF}]", "^[[:alpha:]&&[^w]]"];
  const config = (patterns) =>
    box.write(
      ".gitsnitch.json",
      json(patterns.map((pattern, index) => must(`p${index}`, match("msg_match_none", "title", pattern)))),
    );
  config(["\\p{Age=6.0}"]);
  assertRefused(gitsnitch(box, ["--commit-sha", "HEAD"]), 252, /\\p\{Age=6.0\} is not supported/);
  config([...matching, ...others]);
  const expected = matching.map((_, index) => `p${index}`);
  assert.deepEqual(broken(report(box, ["--commit-sha", "HEAD"])).map((line) => line.slice(0, 2)), expected);
  assert.equal(box.run(["config", "migrate"]).code, 0);
  assert.deepEqual(box.lint([]).rules, expected);
});

Deno.test("a folder that is named like a config is passed over", () => {
  using box = new Sandbox();
  box.commit("WIP one\n", { ".gitsnitch.toml/x": "", ".gitsnitch.yaml": json([NO_WIP]) });
  assert.deepEqual(broken(report(box, ["--commit-sha", "HEAD"])), ["no-wip WIP one"]);
  assert.deepEqual(box.lint([]).rules, ["no-wip"]);
});

Deno.test("a threshold counts a merge against its first parent, and a pattern sees only its own lines", () => {
  using box = new Sandbox();
  box.commit("start\n");
  box.git("switch", "--quiet", "--create", "side");
  box.commit("add prices\n", { "prices.txt": "1\n".repeat(40), "logo.bin": "\0" });
  box.git("switch", "--quiet", "main");
  box.commit("add stock\n", { "stock.txt": "1\n" });
  box.git("merge", "--quiet", "--no-ff", "side", "--message", "Merge side");
  const size = (metric, operator, value) =>
    must(`${metric}-${operator}-${value}`, { type: "threshold_compare", metric, operator, value });
  box.write(
    ".gitsnitch.json",
    json([
      ...[39, 40].map((value) => size("line_count", "lte", value)),
      ...[2, 3].map((value) => size("file_count", "gte", value)),
      must("own-lines", match("diff_match_none", "line", ".")),
    ]),
  );
  const expected = ["line_count-lte-39", "file_count-gte-3"];
  assert.deepEqual(
    broken(report(box, ["--commit-sha", "HEAD"])),
    expected.map((alias) => `${alias} Merge side`).sort(),
  );
  assert.equal(box.run(["config", "migrate"]).code, 0);
  assert.deepEqual(box.lint([]).rules, expected);
});
