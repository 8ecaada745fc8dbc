import assert from "node:assert/strict";
import { filesIn, ROOT } from "../../../scripts/process.ts";
import { actionlint } from "../../support/actionlint.ts";

for (const path of filesIn(".github/workflows")) {
  Deno.test(`${path} passes actionlint`, () => {
    assert.deepEqual(actionlint(Deno.readTextFileSync(`${ROOT}/${path}`), path), []);
  });
}
