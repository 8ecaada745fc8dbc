import assert from "node:assert/strict";
import { bundleForNode } from "../../scripts/ship/npm.ts";
import { installTools } from "../../scripts/tools.ts";
import { COMMAND, Sandbox } from "../support/sandbox.ts";
import { applied, askAt, codes, COMMENTS, documentOf, editorFor } from "./support.ts";

const SCISSORS = `# ${"-".repeat(24)} >8 ${"-".repeat(24)}\n`;
const LONG = "word ".repeat(25).trim();

Deno.test("each diagnostic covers the faulty text, in any script and wherever comments stand", async () => {
  using box = new Sandbox();
  box.write("commitwright.yaml", "rules: { scope-enum: [注文, api] }");
  await using editor = await editorFor(box);
  const rows = [
    ["fet: add paging\n", [["type-enum", 0, "fet"]]],
    ["feat(注文,👩‍👩‍👧): é́ אבג 🎉.\n", [["scope-enum", 0, "👩‍👩‍👧"], ["description-full-stop", 0, "."]]],
    ["\ufefffeat: 🎉 done.\r\n\r\nbody\r\n", [["description-full-stop", 0, "."]]],
    [`# one\n\n\nfeat: add\n# two\n\n\n${LONG}  \n${COMMENTS}`, [[
      "body-max-line-length",
      7,
      LONG.slice(100),
    ]]],
    [`feat: add\n\n# ${LONG}\n${SCISSORS}+${LONG}\n`, []],
    ["Merge branch 'side'\n", []],
  ];
  for (const [text, expected] of rows) {
    const found = (await editor.edit(text)).map((
      { code, range },
    ) => [code, range.start.line, documentOf(text).getText(range)]);
    assert.deepEqual(found, expected, text);
  }
});

Deno.test("an untouched template has no diagnostics, and git's settings decide what a comment is", async () => {
  using box = new Sandbox();
  box.write("../home/template", "type(scope): Say what.\n\n; Why?\n");
  box.git("config", "commit.template", "~/template");
  box.git("config", "core.commentChar", ";");
  await using editor = await editorFor(box);
  const comments = COMMENTS.replaceAll("#", ";");
  for (const text of ["", "\n\nSigned-off-by: Dev <dev@example.com>\n", box.read("../home/template")]) {
    assert.deepEqual(await editor.edit(text + comments), [], text);
  }
  assert.deepEqual(codes(await editor.edit(`type(scope): say it\n${comments}`)), ["type-enum"]);
  assert.deepEqual(codes(await editor.edit(`feat: add\n\n# ${LONG}\n`)), ["body-max-line-length"]);
});

Deno.test("assertions see what is staged, as it changes, in a linked worktree and in a submodule", async () => {
  using box = new Sandbox();
  const config = "assertions: [{ name: rollback, when: { files: [db/**] }, require: { footer: Rollback } }]";
  box.commit("feat: base", { "commitwright.yaml": config });
  box.git("worktree", "add", "-qb", "side", "../linked tree");
  box.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", box.path, "inner");
  for (const tree of [".", "../linked tree", "inner"]) {
    await using editor = await editorFor(box, {
      file: `${box.git("-C", tree, "rev-parse", "--absolute-git-dir")}/COMMIT_EDITMSG`,
    });
    assert.deepEqual(await editor.edit("feat: store pages\n"), [], tree);
    box.write(`${tree}/db/page.sql`, "create table page;");
    box.git("-C", tree, "add", "db");
    assert.deepEqual(codes(await editor.diagnostics((found) => found.length > 0)), ["rollback"], tree);
    assert.deepEqual(await editor.edit("feat: store pages\n\nRollback: drop it\n"), [], tree);
  }
});

Deno.test("in a message that reword opened, assertions see that commit's change and not the index", async () => {
  using box = new Sandbox();
  const assertions = ["db", "ui"].map((name) => ({
    name,
    when: { files: `${name}/**` },
    require: { footer: name },
  }));
  box.write("commitwright.yaml", JSON.stringify({ assertions }));
  const sha = box.commit("some work", { "db/a.sql": "1" });
  box.git("add", box.write("ui/a.css", "1"));
  await using editor = await editorFor(box, {
    file: box.write(`.git/commitwright-reword/${sha}/COMMIT_EDITMSG`, ""),
  });
  assert.deepEqual(codes(await editor.edit("feat: add a table\n")), ["db"]);
  assert.deepEqual(await editor.edit("feat: add a table\n\ndb: yes\n"), []);
});

Deno.test("a quick fix makes one fix and formatting all, and comments, the diff and line ends stay", async () => {
  using box = new Sandbox();
  await using editor = await editorFor(box);
  const [actions, text] = await askAt(editor, "codeAction", `fe|t: 🎉 add.\n\n${LONG}\n`);
  assert.deepEqual(
    actions.map(({ kind, edit }) => [kind, applied(text, edit.changes[editor.uri]).split("\n")[0]]),
    [
      ["quickfix", "feat: 🎉 add."],
      ["quickfix", "fet: 🎉 add"],
      ["source.fixAll.commitwright", "feat: 🎉 add"],
    ],
  );
  const wrapped = `${LONG.slice(0, 99)}\n${LONG.slice(100)}`;
  const rows = [
    [
      `Feat:Add 🎉.\nbody\n${COMMENTS}${SCISSORS}+Feat: x.\n`,
      `feat: add 🎉\n\nbody\n${COMMENTS}${SCISSORS}+Feat: x.\n`,
    ],
    [
      `# top\nfix: a.\n\nOne.\n# between\n${LONG}\n# end`,
      `# top\nfix: a\n\nOne.\n# between\n${wrapped}\n# end`,
    ],
    [
      `\ufefffix: A thing\r\n\r\n${LONG}\r\n`,
      `\ufefffix: a thing\r\n\r\n${wrapped.replace("\n", "\r\n")}\r\n`,
    ],
    ["no type at all\n", "no type at all\n"],
    [COMMENTS, COMMENTS],
  ];
  for (const [before, after] of rows) {
    await editor.edit(before);
    assert.equal(applied(before, await editor.request("formatting", { options: {} })), after);
  }
});

Deno.test("formatting wraps a pasted log, in which every line changes, as lint --fix does", async () => {
  using box = new Sandbox();
  await using editor = await editorFor(box);
  const log = Array.from({ length: 400 }, (_, line) => `Line ${line}. ${"It goes on. ".repeat(10)}End.\n`);
  const message = `fix: stop the noise\n\n${log.join("")}\nRefs: #1\n`;
  await editor.edit(message + COMMENTS);
  const formatted = applied(message + COMMENTS, await editor.request("formatting"));
  assert.equal(formatted, box.run(["lint", "--fix", "--stdin"], { stdin: message }).stdout + COMMENTS);
  assert.deepEqual(await editor.edit(formatted), []);
});

Deno.test("a tag's message, and a file of another language, are left alone", async () => {
  using box = new Sandbox();
  await using editor = await editorFor(box);
  for (
    const [file, language, edits] of [[".git/TAG_EDITMSG", "gitcommit", 0], ["a.md", "markdown", 0], [
      ".git/MERGE_MSG",
      "text",
      1,
    ]]
  ) {
    await editor.open(box.file(file), "Feat: add\n", language);
    assert.equal((await editor.request("formatting", { options: {} })).length, edits, file);
  }
});

async function onNode20(box) {
  await bundleForNode(box.file("../lib"));
  return [`${installTools("node20")}/node/bin/node`, box.file("../lib/commitwright.js")];
}

Deno.test("the npm package serves on Node 20, takes editors' flags, and exits as the protocol says", async () => {
  using box = new Sandbox();
  for (const command of [await onNode20(box), COMMAND]) {
    const editor = await editorFor(box, { command, flags: ["--stdio", `--clientProcessId=${Deno.pid}`] });
    assert.deepEqual(codes(await editor.edit("fet: add 🎉\n")), ["type-enum"]);
    await editor.connection.sendRequest("shutdown");
    await editor.connection.sendNotification("exit");
    assert.deepEqual([(await editor.exited)[0], editor.log], [0, ""]);
  }
});

Deno.test("requests that arrive together with the end of the input are still answered", async () => {
  using box = new Sandbox();
  const textDocument = {
    uri: `file://${box.path}/.git/COMMIT_EDITMSG`,
    languageId: "",
    version: 1,
    text: "fet: add",
  };
  const stdin = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { method: "textDocument/didOpen", params: { textDocument } },
    { id: 2, method: "textDocument/formatting", params: { textDocument } },
    { id: 3, method: "shutdown" },
    { method: "exit" },
  ].map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join("");
  for (const command of [COMMAND, await onNode20(box)]) {
    const { code, stdout } = box.exec([...command, "lsp"], { stdin });
    assert.match(stdout, /"id":1[^]*"type-enum"[^]*"id":2[^]*"newText":"a"[^]*"id":3/);
    assert.equal(code, 0);
  }
});

Deno.test("a suggested fix is a quick fix that is not preferred, and formatting leaves it", async () => {
  using box = new Sandbox();
  box.write("commitwright.yaml", "rules: { description-imperative: error }");
  await using editor = await editorFor(box);
  const [actions, text] = await askAt(editor, "codeAction", "feat: add|ed paging.\n");
  assert.deepEqual(
    actions.map((
      { title, isPreferred, edit },
    ) => [title.split(":")[0], isPreferred, applied(text, edit.changes[editor.uri])]),
    [
      ["Suggested fix", false, "feat: add paging.\n"],
      ["Fix", true, "feat: added paging\n"],
      ["Apply all safe fixes", undefined, "feat: added paging\n"],
    ],
  );
  assert.equal(applied(text, await editor.request("formatting", { options: {} })), "feat: added paging\n");
});

Deno.test("a long list of allowed values is cut to the nearest, and a message over the limit is refused", async () => {
  using box = new Sandbox();
  const scopes = [...Array.from({ length: 40 }, (_, n) => `service-${n}`), "basket"];
  box.write("commitwright.yaml", `rules: { scope-enum: [${scopes}] }`);
  await using editor = await editorFor(box);
  assert.match((await editor.edit("fix(baskit): a\n"))[0].message, /allowed: basket(?:, \S+){4} and 36 more/);
  const found = await editor.edit(`fet: a\n\n${"é".repeat(9 << 20)}\n`);
  assert.deepEqual(found.map(({ message }) => /over the limit of 16/.test(message)), [true]);
});
