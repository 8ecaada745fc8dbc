// The tests of .ci/run. Its three passes share one queue, so that every core is busy to the end.
import { jobsOf } from "./passes.ts";
import { ROOT } from "./process.ts";
import { finish, runJobs } from "./suite.ts";
import { testFilesIn, UNIT_TEST_FOLDERS } from "./test_files.ts";
import { fullPath } from "./test_path.ts";

const RUNTIME_FOLDERS = /^tests\/(?:hooks|journal|compose|lsp|faults)\//;

/** What a test file says when it uses a terminal, signals, a user's commands or a config that is code. */
const RUNTIME_FEATURES =
  /new Terminal\(|SIG(?:INT|TERM|HUP)|kill -|"before-commit"|commitlint\.config\.[cm]?[jt]s/;

/** These match the above, but their subject is git, another program or our own logic, and they are slow. */
const SAME_ON_EVERY_RUNTIME = [
  /^tests\/(?:released|ci|infer|history|ship)\//,
  /(?:properties|differential|links|migrate|amend|docs|examples)_test\.ts$/,
  /\/(?:git_versions|old_git|old_node|editors|page|managers|prek|jujutsu|grit|reading)_test\.ts$/,
  /\/(?:pasting|other_version_files)_test\.ts$/,
];

function dependsOnRuntime(file: string): boolean {
  if (SAME_ON_EVERY_RUNTIME.some((pattern) => pattern.test(file))) return false;
  return RUNTIME_FOLDERS.test(file) || RUNTIME_FEATURES.test(Deno.readTextFileSync(`${ROOT}/${file}`));
}

/** Node 20 loads modules in another way than Node 22, which the first pass runs on. */
const ON_NODE_20 = [
  "tests/config_code_test.ts",
  "tests/compat/config_modules_test.ts",
  "tests/lint/input_test.ts",
];

// Every test runs once on the npm package: with only Node, npm and git on PATH if it can, which holds the README's
// promise, and with all programs if it was skipped there.
const everything = jobsOf("minimal", testFilesIn([...UNIT_TEST_FOLDERS, "tests"]))
  .map((job) => ({ ...job, envForSkipped: { PATH: fullPath() } }));

finish(
  await runJobs([
    ...everything,
    ...jobsOf("confined", testFilesIn(["tests"]).filter(dependsOnRuntime)),
    ...jobsOf("node20", testFilesIn(ON_NODE_20)),
  ]),
);
