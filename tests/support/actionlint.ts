import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { ROOT } from "../../scripts/process.ts";
import { condaProgram } from "./conda.ts";

const program = condaProgram("actionlint", "actionlint", "1.7.12");

/** The options of a test that calls `actionlint`. */
export const NEEDS_ACTIONLINT = program.needed;

/** What actionlint finds in the text of a workflow, each as "path:line: message". */
export function actionlint(text, path = "workflow.yml") {
  const args = ["-format", "{{json .}}", "-stdin-filename", path, "-"];
  const options = { input: text, cwd: ROOT, encoding: "utf8", timeout: 120_000 };
  const { status, stdout, stderr } = spawnSync(program.path(), args, options);
  assert.ok(status === 0 || status === 1, stderr);
  return JSON.parse(stdout).map(({ line, message }) => `${path}:${line}: ${message}`);
}
