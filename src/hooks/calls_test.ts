import assert from "node:assert/strict";
import { callsUs } from "./calls.ts";

Deno.test("a call of commitwright is told from a mention", () => {
  for (
    const [script, calls] of [
      ['commitwright hook commit-msg "$@"', true],
      ['npx commitwright@1 lint -f "$1"', true],
      ['echo checking && "$HOME/bin/commitwright" lint -f "$1"', true],
      ['printf %s "$text" | commitwright lint --stdin', true],
      ['"commit-msg": "commitwright as commitlint --edit $1"', true],
      ['echo "tip: run commitwright lint; it helps"', false],
      ["echo 'one\ncommitwright lint'", false],
      ["true # commitwright hook commit-msg", false],
      ["commitwright hook prepare-commit-msg", false],
    ]
  ) assert.equal(callsUs(script, "commit-msg"), calls, script);
});
