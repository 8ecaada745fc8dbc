import assert from "node:assert/strict";
import { asksToAmend } from "./amend.ts";

Deno.test("an amend is told from git's command line", () => {
  for (
    const [line, amends] of [
      ["commit --amend", true],
      ["-C shop commit -qam text --ame --reset-author", true],
      ["commit -m --amend", false],
      ["commit -am --amend", false],
      ["commit --message --amend --amend", true],
      ["commit --amend --no-amend", false],
      ["commit --allow-empty -- --amend", false],
      ["commit --fixup=amend:HEAD", false],
    ]
  ) assert.equal(asksToAmend(line.split(" ")), amends, line);
});
