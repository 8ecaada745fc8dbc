import assert from "node:assert/strict";
import * as yaml from "../config/formats/yaml.ts";
import { wrapProse } from "./wrap.ts";

// "¶" is where a space becomes a line break, at 30 columns. Spaces after it are the indentation.
const CASES = {
  "a sentence": "The server refuses this push,¶because one message is wrong.",
  "a label": "warning: git runs no hook¶  while that setting is false",
  "an indented label": "  ✗ v1.2.0 would not update¶    the changelog",
  "colour takes no room": "\x1b[32m✓\x1b[0m hooks: a bad message was¶  tried, and refused",
  "wide characters": "修复 缓存的问题 缓存的问题¶缓存的问题",
  "a short quotation": 'The header should read¶"feat: add paging".',
  "a long quotation": 'It says "one two three four¶five six seven eight".',
  "a quoted command": 'To go on, try¶"git fetch --unshallow --tags origin",¶and push.',
  "a line of config": 'Put this,¶`release: { tag-prefix: "v" }`¶in it.',
  "a long line of config": 'Put `release: {¶  tag-prefix: "my shop v",¶  pre: rc }` in it.',
  "a list of tags": "Released¶@shop/plugin-kit@0.7.3-beta.2,¶core-v1.3.0 and web/v2.0.0.",
  "a command after run": "hint: to repair the messages,¶  run:¶  commitwright reword --from origin/main",
  "a command after To": "To undo:¶  git reset --soft 1a2b3c4 && git branch --force a 5d6e7f8",
  "a flag and its value": "Say where to start, as in¶--from HEAD~3",
  "a URL": "See¶https://example.com/a/long/address/to/copy¶for more.",
  "a path with a space": "It is kept in¶/home/ann/My Projects/shop/.git/REJECTED",
  "an indented line": "    feat: a commit message that is shown exactly as it is",
  "a line of progress": "\rreplaying your releases, which takes a while\x1b[K",
};

Deno.test("prose wraps between words, and what is there to be copied stays whole", () => {
  for (const [name, marked] of Object.entries(CASES)) {
    const line = marked.replace(/¶ */g, " ");
    assert.equal(wrapProse(`${line}\n`, 30), `${marked.replaceAll("¶", "\n")}\n`, name);
    assert.equal(wrapProse(line, Infinity), line, name);
  }
});

Deno.test("text for a terminal in raw mode keeps its kind of line end", () => {
  assert.equal(wrapProse("one two three\r\nfour\r\n", 8), "one two\r\nthree\r\nfour\r\n");
});

Deno.test("a long line of config fits the width, and means the same when it is pasted", () => {
  const entries = ["core", "a, b", 'say \\"{ hi', "it's # 1"].map((name) =>
    `"@shop/${name}": { path: "packages/${name}", tag-prefix: "${name}: ", types: [feat, fix] }`
  );
  const config = `packages: { ${entries.join(", ")} }`;
  for (let width = 32; width <= 120; width++) {
    for (const label of ["", "commitwright: "]) {
      const text = wrapProse(`${label}two schemes fit; put \`${config}\` in commitwright.yaml`, width);
      assert.deepEqual(text.split("\n").filter((row) => row.length > width), []);
      assert.deepEqual(yaml.read(text.split("`")[1]), yaml.read(config), text);
    }
  }
});
