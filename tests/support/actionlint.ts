// The real actionlint: the one on PATH, or else conda-forge's build, which micromamba installs under build/.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { ROOT } from "../../scripts/process.ts";

const VERSION = "1.7.12";
const PREFIX = `${ROOT}/build/actionlint-${VERSION}`;

const runs = (program) => spawnSync(program, ["--version"]).status === 0;
const isOnPath = runs("actionlint");

/** The options of a test that calls `actionlint`. */
export const NEEDS_ACTIONLINT = { ignore: !isOnPath && !runs("micromamba") };

/** Tests run in parallel, so a lock lets only one of them install. */
function install() {
  const program = `${PREFIX}/bin/actionlint${Deno.build.os === "windows" ? ".exe" : ""}`;
  Deno.mkdirSync(`${ROOT}/build`, { recursive: true });
  using lock = Deno.openSync(`${PREFIX}.lock`, { write: true, create: true });
  lock.lockSync(true);
  if (existsSync(program)) return program;
  const flags = ["--yes", "--quiet", "--prefix", PREFIX, "--override-channels", "--channel", "conda-forge"];
  const { status, stderr } = spawnSync("micromamba", ["create", ...flags, `actionlint=${VERSION}`]);
  assert.equal(status, 0, `cannot install actionlint: ${stderr}`);
  return program;
}

/** What actionlint finds in the text of a workflow, each as "path:line: message". */
export function actionlint(text, path = "workflow.yml") {
  const args = ["-format", "{{json .}}", "-stdin-filename", path, "-"];
  const options = { input: text, cwd: ROOT, encoding: "utf8", timeout: 120_000 };
  const { status, stdout, stderr } = spawnSync(isOnPath ? "actionlint" : install(), args, options);
  assert.ok(status === 0 || status === 1, stderr);
  return JSON.parse(stdout).map(({ line, message }) => `${path}:${line}: ${message}`);
}
