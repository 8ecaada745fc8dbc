// How help, findings and other prose read in a terminal.
import assert from "node:assert/strict";
import { isGroup } from "../../src/cli/command.ts";
import { COMMANDS } from "../../src/cli/commands.ts";
import { commandHelp, groupHelp } from "../../src/cli/help.ts";
import { read } from "../../src/config/formats/yaml.ts";
import { compilePrefix } from "../../src/config/parser.ts";
import { displayWidth } from "../../src/text/width.ts";
import { importCommits } from "../support/history.ts";
import { Sandbox } from "../support/sandbox.ts";
import { NO_TERMINAL, Terminal } from "../support/terminal.ts";

/** A command is never broken, so that it can be pasted. */
const tooWide = (text, width) =>
  text.split("\n").filter((line) =>
    displayWidth(line) > width && !/^(?: {2}|fix: .*)commitwright /.test(line)
  );

const wordsOf = (text) => text.replace(/^ +#/gm, "").split(/\s+/).filter(Boolean);

async function allHelp(name, target) {
  if (!isGroup(target)) return commandHelp(name, target);
  let text = await groupHelp(name, target);
  for (const [route, load] of Object.entries(target.routes)) {
    text += await allHelp(`${name} ${route}`, (await load()).default);
  }
  return text;
}

Deno.test("every help page wraps at the width, between words", async () => {
  const before = Deno.env.get("COLUMNS") ?? "";
  const at = (width) => (Deno.env.set("COLUMNS", String(width)), allHelp("commitwright", COMMANDS));
  try {
    const words = wordsOf(await at(100));
    for (const width of [60, 80]) {
      const text = await at(width);
      assert.deepEqual(tooWide(text, width), []);
      assert.deepEqual(wordsOf(text), words);
    }
  } finally {
    Deno.env.set("COLUMNS", before);
  }
});

Deno.test("help and findings fit a narrow terminal", { ignore: NO_TERMINAL }, async () => {
  using box = new Sandbox();
  const start = box.commit("chore: start");
  box.commit(`paging works now ${"and on ".repeat(14)}`);
  box.commit(`fix: 修复${" 缓存的问题".repeat(12)}.`);
  const commands =
    `commitwright lint --help; commitwright rules; commitwright why; commitwright lint --from ${start}`;
  await using terminal = new Terminal(box, `stty cols 60; ${commands}`);
  assert.equal(await terminal.finished(), 1);
  // On a slow machine a line of progress is shown, and erased again.
  assert.deepEqual(tooWide(terminal.text.replace(/checking… \d+ commits?/g, ""), 60), []);
  assert.match(
    terminal.text,
    /^ {4}\| start with "type: " or "type\(scope\): ", as in\n {4}\| "feat: add paging"$/m,
  );
  const [, line, carets] = /^ {2}1 \| (….*\.)\n {4}\| ( *\^) remove/m.exec(terminal.text);
  assert.equal(displayWidth(line), carets.length);
});

Deno.test(
  "errors, warnings and reports wrap in a terminal, and not in a pipe",
  { ignore: NO_TERMINAL },
  async () => {
    using box = new Sandbox();
    box.commit("feat: start");
    box.git("tag", "v1.0.0");
    box.commit("Fix: a.");
    const commands = [
      "init",
      "doctor",
      "lint --fix --from HEAD~1",
      "reword",
      "reword --from HEAD~1",
      "config replay",
    ];
    await using terminal = new Terminal(
      box,
      `stty cols 44; commitwright ${commands.join("; commitwright ")}`,
    );
    await terminal.finished();
    const undo = `  git reset --soft ${box.git("rev-parse", "HEAD@{1}")}`;
    assert.deepEqual(tooWide(terminal.text.replace(/.*… .*/g, ""), 44), [undo]);
    assert.match(terminal.text, /"commitwright config infer --write"/);
    assert.match(box.run(["reword"], { env: { COLUMNS: "44" } }).stderr, /^commitwright: .{60,}\n$/);
  },
);

Deno.test(
  "the hook's preview wraps its heading, and never the message",
  { ignore: NO_TERMINAL },
  async () => {
    using box = new Sandbox();
    box.run(["init"]);
    const description = "paging to the list of orders and of returns";
    await using terminal = new Terminal(
      box,
      `stty cols 44; git commit --allow-empty -m "fax: ${description}"`,
    );
    await terminal.waitFor("[f]ix");
    await terminal.type("a\r");
    await terminal.finished();
    assert.match(terminal.text, /^With a suggested fix.{0,24}\n.*reads:\n/m);
    assert.match(terminal.text, new RegExp(`^ {4}fix: ${description}$`, "m"));
  },
);

Deno.test("data goes to a terminal as it is", { ignore: NO_TERMINAL }, async () => {
  using box = new Sandbox();
  box.commit("feat: add paging to the list of orders, and to the list of returns");
  for (const command of ["changelog", "config print --format json", "parse"]) {
    await using terminal = new Terminal(box, `stty cols 44; commitwright ${command}`);
    await terminal.finished();
    assert.ok(terminal.text.includes(box.run(command.split(" ")).stdout), command);
  }
});

Deno.test("a long range ends with totals by rule, and a short one does not", () => {
  using box = new Sandbox();
  importCommits(box, ["chore: start", "fet: a.", ...Array.from({ length: 11 }, () => "fix: a.")]);
  const { stdout } = box.run(["lint", "--to", "HEAD"]);
  assert.match(
    stdout,
    /\nFindings by rule:\n {2}12 {2}description-full-stop\n {3}1 {2}type-enum\n\nhint: .*\n✗ .*\n$/,
  );
  assert.doesNotMatch(box.run(["lint", "--from", "HEAD~2"]).stdout, /by rule/);
});

Deno.test("a long range stops repeating the allowed values, and names ignore.before", () => {
  using box = new Sandbox();
  importCommits(box, Array.from({ length: 25 }, () => "banana: a"));
  const { stdout } = box.run(["lint", "--to", "HEAD"]);
  assert.equal(stdout.match(/allowed: build/g).length, 6);
  assert.match(stdout, /25 {2}type-enum\n +allowed: build, .*\n\nhint: .*"ignore\.before"/);
  assert.doesNotMatch(box.run(["lint", "--from", "HEAD~8"]).stdout, /ignore\.before/);
});

Deno.test("config print fits 80 columns, ends with the packages, and is still the same config", () => {
  using box = new Sandbox();
  const path = "packages/the-till-of-the-shop";
  box.commit("feat: start", {
    [`${path}/package.json`]: '{ "name": "till", "version": "1.0.0" }',
    "commitwright.yaml":
      `packages: { till: { path: ${path}, tag-format: "the-till-of-the-shop-v{version}" } }`,
  });
  const { stdout } = box.run(["config", "print"], { env: { COLUMNS: "80" } });
  assert.deepEqual(tooWide(stdout, 80), []);
  assert.match(stdout, /\npackages:\n(?: .*\n)+$/);
  assert.deepEqual(read(stdout), read(box.run(["config", "print"]).stdout));
});

Deno.test("a long list of allowed values is cut to the nearest, except in JSON", () => {
  using box = new Sandbox({ git: false });
  const scopes = [...Array.from({ length: 40 }, (_, n) => `service-${n}`), "ui-kit", "basket"];
  box.write("commitwright.yaml", `rules: { scope-enum: [${scopes}] }`);
  assert.match(box.run(["lint", "fix(baskit): a"]).stdout, /allowed: basket, ui-kit(?:, \S+){3} and 37 more/);
  assert.match(box.run(["lint", "fix(ui): a"]).stdout, /allowed: ui-kit, /);
  assert.match(box.run(["lint", "fix(zzz): a"]).stdout, /allowed: service-0, service-1, /);
  assert.deepEqual(box.lint(["fix(ui): a"]).findings[0].allowed, scopes);
});

Deno.test("a prefix error shows an example that passes, and not the pattern", async () => {
  const examples = {
    "\\[?[A-Z]+-\\d+\\]? ": "SHOP-7 ",
    "(?:PAY|OPS)-\\d{4}: ": "PAY-1231: ",
    "\\[(?:web|api)\\] ?": "[web] ",
    "(?i)task\\s+\\d+ - ": "task 123 - ",
    "[🐛🚀] ": "🐛 ",
  };
  for (const [source, example] of Object.entries(examples)) {
    assert.equal((await compilePrefix(source)).example(), example);
  }
  using box = new Sandbox({ git: false });
  box.write("commitwright.yaml", "header: { prefix: 'PAY-\\d+ ' }\nrules: { prefix-empty: never }");
  for (const header of ["feat: add paging", "OPS-1 feat: add paging", "PAY-1  feat: add paging"]) {
    const hints = box.lint([header]).findings.map(({ hint }) => hint);
    assert.ok(
      hints.length > 0 && hints.every((hint) => hint.includes('"PAY-123 feat: add paging"')),
      hints.join(),
    );
  }
  assert.deepEqual(box.lint(["PAY-123 feat: add paging"]).rules, []);
});

Deno.test("reword, its editor and the pre-push hook fit 80 columns", { ignore: NO_TERMINAL }, async () => {
  using box = new Sandbox();
  box.git("init", "--quiet", "--bare", "../remote.git");
  box.commit("chore: start");
  box.commit(`docs: this header is ${"far, ".repeat(20)}too long`);
  box.run(["init", "--pre-push"]);
  const editor = box.write("../editor", '#!/bin/sh\ngrep "^#" "$1"\n', 0o755);
  await using terminal = new Terminal(
    box,
    "stty cols 80; git push -q ../remote.git main | cat; cat commitwright.yaml; commitwright reword --from HEAD~1",
    { env: { GIT_EDITOR: editor } },
  );
  await terminal.finished();
  assert.match(
    terminal.text,
    /Nothing was pushed[^]*^# error\[header-max-length\][^]*1 commit still fails\.\n$/m,
  );
  assert.deepEqual(tooWide(terminal.text, 80), []);
});

Deno.test(
  "the hook's question comes without a fix command, and explains itself",
  { ignore: NO_TERMINAL },
  async () => {
    using box = new Sandbox();
    box.run(["init"]);
    await using terminal = new Terminal(box, 'git commit --allow-empty -m "Feat: add paging"');
    await terminal.waitFor("[a]bort?");
    await terminal.type("y\r");
    await terminal.waitFor("Type f, e or a, then Enter.");
    await terminal.type("f\r");
    assert.equal(await terminal.finished(), 0);
    assert.doesNotMatch(terminal.text, /lint --fix/);
    assert.match(box.run(["lint", "--fix"]).stderr, /^commitwright: no rejected message is saved/);
  },
);
