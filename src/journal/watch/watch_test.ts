import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { fuzz } from "../../../tests/support/fuzz.ts";
import { complexityOf } from "./complexity.ts";
import { weakNamesIn } from "./names.ts";
import { sizeSignal } from "./signals.ts";
import { editBetween, snapshotOf } from "./snapshot.ts";
import { declaredFunction } from "./source.ts";

const holds = (...parts) => fc.assert(fc.property(...parts), fuzz(300));
const token = fc.constantFrom(...'if|data|get|func|def|const|=|:=|=>|(|)|{|}|,|;|"|//| |  |é'.split("|"));
const anyLines = fc.array(fc.string({ unit: token, maxLength: 30 }));
const edit = (before, after) => editBetween(snapshotOf(before), snapshotOf(after), after);

Deno.test("complexity counts keywords as whole words, outside comment lines", () => {
  const rows = [
    ["if(a&&b||c) {} else {}", 5],
    ["for switch case select catch while do", 8],
    ["notify(format, todo, showcase, do_it, $if, éif)", 1],
    ["// if\n  # if\n * if\n-- if\n/* if", 1],
  ];
  for (const [text, score] of rows) assert.equal(complexityOf(text.split("\n")).score, score, text);
});

Deno.test("each language's spelling of a branch counts, and is an ordinary name elsewhere", () => {
  const rows = [
    ["python", "if a:\nelif b:\nelse:", 4],
    ["python", "match command:\n  case 1:\nexcept Error:\nmatch = re.match(a, b)", 4],
    ["ruby", "elsif a\nb unless c\nuntil d\nwhen 1\nrescue Error", 6],
    ["php", "} elseif ($a) {\nforeach ($b as $c) {", 3],
    ["rust", "match a {\nloop {", 3],
    ["kotlin", "when (a) {", 2],
    ["typescript", "const match = text.match(loop, when, until, except);", 1],
  ];
  for (const [language, text, score] of rows) {
    const found = complexityOf(text.split("\n"), language);
    assert.deepEqual(found, { score, functions: [] }, text);
  }
});

Deno.test("a branch belongs to the innermost function that it stands in", () => {
  const source =
    "def outer(\n  a\n):\n  def inner():\n    if a: pass\n  if a: pass\n  while a: pass\nif main: outer()";
  assert.deepEqual(complexityOf(source.split("\n")), {
    score: 5,
    functions: [{ name: "outer", line: 1, score: 3 }, { name: "inner", line: 4, score: 2 }],
  });
});

Deno.test("functions are found in each language, and calls are not", () => {
  const declarations = [
    "func name(a int) error {",
    "func (s *Server) name() {",
    "  async def name(self):",
    "export default async function* name(a) {",
    "export const name = async (a: T): Promise<U> => {",
    "const name = a => a + 1;",
    "  async name<T>(a: T): Promise<void> {",
    "pub(crate) fn name<T>(a: T) -> U {",
    "  public static List<String> name(int a) throws IOException {",
    "static char *name(const char *a)",
    "int name(void) {",
  ];
  for (const line of declarations) assert.equal(declaredFunction(line), "name", line);
  const others = [
    "} else if (a) {",
    "} catch (error) {",
    "name(a);",
    "return name(a)",
    'describe("a", () => {',
    "rows.forEach(function (row) {",
    "define(a)",
    "go func() {",
    "const rows = list.map((row) => row.id);",
  ];
  for (const line of others) assert.equal(declaredFunction(line), undefined, line);
});

Deno.test("a name is weak where it is given, not where it is used", () => {
  const rows = {
    "resp, err := http.Get(url)": ["resp"],
    "const data: Row[] = [];": ["data"],
    "let mut tmp = 0;": ["tmp"],
    "    result = compute()": ["result"],
    "for item in rows:": ["item"],
    "Map<String, Row> obj = load();": ["obj"],
    "char *temp;": ["temp"],
    "func handleData() {": ["handleData"],
    "def do_it():": ["do_it"],
    "blob = 1": ["blob"],
    "function download() {": [],
    "return result;": [],
    "if (data == null) save(data);": [],
    "this.value = database;": [],
    'log("let data = 1") // const tmp = 2': [],
  };
  for (const [line, names] of Object.entries(rows)) {
    assert.deepEqual(weakNamesIn([line], ["Blob"]), names, line);
  }
});

Deno.test("one edit raises at most one size question, from its threshold on", () => {
  const limits = { "ai-reflect-lines": 15, "paste-lines": 30, "undo-spike-lines": 20 };
  const kindOf = ([added, removed], own = limits) =>
    sizeSignal("a", { added: Array(added), removed }, own)?.kind;
  assert.deepEqual(
    [[14, 19], [15, 0], [29, 0], [30, 0], [0, 20], [40, 40], [30, 90]].map((counts) => kindOf(counts)),
    [undefined, "ai_reflect", "ai_reflect", "paste", "undo_spike", "paste", "undo_spike"],
  );
  assert.equal(kindOf([30, 0], { ...limits, "paste-lines": 0 }), "ai_reflect");
});

Deno.test("moving and indenting lines is no edit, and any source can be analysed", async () => {
  assert.deepEqual(edit(["a", "}", "b"], ["}", "}", "", "a"]), { added: ["}"], removed: 1 });
  await holds(anyLines, (lines) => {
    assert.deepEqual(edit(lines, lines.toReversed().map((line) => `\t${line}`)), { added: [], removed: 0 });
    const { score, functions } = complexityOf(lines);
    assert.ok(functions.reduce((sum, each) => sum + each.score - 1, 1) <= score);
    for (const name of weakNamesIn(lines, [])) assert.ok(lines.some((line) => line.includes(name)));
  });
});
