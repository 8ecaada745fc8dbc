import assert from "node:assert/strict";
import { characterCount, shorten } from "./characters.ts";

Deno.test("characters are counted as a person does, across the segmenter's windows", () => {
  for (const character of ["a", "字", "e\u0301", "👍🏽", "👨‍👩‍👧", "🇩🇪"]) {
    for (const lead of ["", "x", "xx", "xxx"]) {
      assert.equal(characterCount(lead + character.repeat(1500)), 1500 + lead.length);
    }
  }
  assert.equal(shorten("👍🏽".repeat(4), 3), "👍🏽👍🏽…");
});
