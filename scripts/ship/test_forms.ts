// Runs the end-to-end tests on shipped forms: test_forms.ts [FORM…] [tests/PATH…]
import { PERMISSIONS } from "../../src/host/deno.ts";
import { must, ROOT } from "../process.ts";
import { type Counts, finish, runSuite } from "../suite.ts";
import { installTools } from "../tools.ts";
import { installNpmPackage } from "./npm.ts";
import { output, scratchFolder } from "./programs.ts";

interface Form {
  command(scratch: string): string[];
  readonly lacksJournal?: boolean;
}

function onNode(major: number, scratch: string): string[] {
  const own = output("node", ["-p", "process.versions.node + ' ' + process.execPath"]).trim();
  const node = own.startsWith(`${major}.`)
    ? own.slice(own.indexOf(" ") + 1)
    : `${installTools(`node${major}`)}/node/bin/node`;
  return [node, installNpmPackage(scratch)];
}

const FORMS: Readonly<Record<string, Form>> = {
  node22: { command: (scratch) => onNode(22, scratch) },
  node20: { command: (scratch) => onNode(20, scratch), lacksJournal: true },
  // The nearest thing to a binary that needs no download: its bundle, with its permissions.
  confined: {
    command:
      () => [Deno.execPath(), "run", ...PERMISSIONS, "--no-config", "--no-lock", `${ROOT}/dist/main.js`],
  },
};

const named = Deno.args.filter((argument) => Object.hasOwn(FORMS, argument));
const paths = Deno.args.filter((argument) => !named.includes(argument));
await must(Deno.execPath(), ["run", "-A", "scripts/build.ts"]);

const runs: Counts[] = [];
for (const name of named.length > 0 ? named : Object.keys(FORMS)) {
  using scratch = scratchFolder();
  const { command, lacksJournal } = FORMS[name];
  const COMMITWRIGHT_COMMAND = JSON.stringify(command(scratch.path));
  console.log(`${name}: ${COMMITWRIGHT_COMMAND}`);
  // The tests in tests/ship/forms build their own form, so another pass would only repeat them.
  const ignore = `--ignore=${["tests/ship/forms", ...lacksJournal ? ["tests/journal"] : []].join(",")}`;
  const env = { COMMITWRIGHT_COMMAND, COMMITWRIGHT_LACKS_JOURNAL: lacksJournal ? "1" : "" };
  runs.push(await runSuite([ignore, ...paths.length > 0 ? paths : ["tests"]], env));
}
finish(runs);
