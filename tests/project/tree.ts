// Files as a table: "«1.0.0→1.1.0»" marks what a release must change, and everything else must stay.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Failure } from "../../src/failure.ts";
import { applyEdits, decodeFile } from "../../src/project/edits.ts";
import { ProjectFiles } from "../../src/project/files.ts";
import { setVersions } from "../../src/project/version_files/set_versions.ts";

const MARK = /«([^→]*)→([^»]*)»/g;

export const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

const side = (group) => (tree) =>
  Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, text.replace(MARK, group)]));
export const before = side("$1");
export const after = side("$2");

const SAVED_AS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a BOM and CRLF": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
};

export function filesOf(tree, save = SAVED_AS["UTF-8"]) {
  return new ProjectFiles({
    tracked: new Map(Object.keys(tree).map((path) => [path, { kind: "file" }])),
    read: (path) => Promise.resolve(decodeFile(save(tree[path]), path).text),
    search: (text) => Promise.resolve(Object.keys(tree).filter((path) => tree[path].includes(text))),
  });
}

/** Releases 1.1.0 of the root after 1.0.0, unless `changes` or its other options say otherwise. */
export async function release(tree, { changes, save = SAVED_AS["UTF-8"], options, ...change } = {}) {
  const warnings = [];
  const all = (changes ?? [change]).map((each) => ({
    path: ".",
    previous: "1.0.0",
    version: "1.1.0",
    members: [],
    tags: { tagPrefix: "v", tagSuffix: "" },
    files: [],
    refuse: (why) => new Failure("config", why),
    ...each,
  }));
  const files = filesOf(tree, save);
  const { edits, changedBy } = await setVersions(files, all, {
    detect: true,
    packages: all.map(({ path }) => path),
    policy: {},
    markers: ["x-shop"],
    findMarkedFiles: false,
    excludedFiles: () => false,
    runsCommands: false,
    onWarning: (text) => warnings.push(text),
    ...options,
  });
  assert.deepEqual([...new Set(changedBy.flat())].sort(), [...edits.keys()].sort());
  const texts = {};
  for (const path of Object.keys(tree)) {
    texts[path] = applyEdits(await files.read(path), edits.get(path) ?? []);
  }
  return { texts, warnings, changedBy };
}

/** A test for each row of `name: [tree, options]`, in each way of saving a file. */
export function testEdits(rows) {
  for (const [name, [tree, { warnings = [], savedAs = SAVED_AS, ...options } = {}]] of Object.entries(rows)) {
    Deno.test(name, async () => {
      for (const [form, save] of Object.entries(savedAs)) {
        const result = await release(before(tree), { ...options, save });
        for (const [path, text] of Object.entries(after(tree))) {
          assert.equal(result.texts[path], decodeFile(save(text), path).text, `${path} as ${form}`);
        }
        assert.deepEqual(result.warnings, warnings);
      }
    });
  }
}

/** A test for each row of `name: [tree, options, message]`. */
export function testRefusals(rows) {
  for (const [name, [tree, options, message]] of Object.entries(rows)) {
    Deno.test(name, () => assert.rejects(release(tree, options), { name: "Failure", message }));
  }
}
