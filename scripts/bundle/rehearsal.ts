// Reading a function from the code cache has a cost too, so only those that usual runs call are put there.
import { basename } from "node:path";
import { scratchFolder } from "../ship/programs.ts";
import { eager } from "./eager.ts";

const MESSAGE = "feat(api): add paging\n\nPages hold fifty rows.\n\nRefs: #31\n";

/** Each config is in a folder of its own, where each command is run. */
const CONFIGS = {
  "commitwright.yaml":
    "# Ours.\nextends: [recommended]\nrules:\n  header-max-length: 72\n  scope-enum:\n    - api\n",
  ".commitlintrc.json": '{ "extends": ["@commitlint/config-conventional"] }',
};

const HOOK = ["hook", "commit-msg", "MESSAGE"];

/** The hook's second run finds its config in the cache. */
const COMMANDS = [["lint", MESSAGE], ["lint", "--stdin"], ["lint", "-f", "MESSAGE"], HOOK, HOOK];

interface Coverage {
  readonly url: string;
  readonly functions: readonly {
    readonly ranges: readonly { startOffset: number; endOffset: number; count: number }[];
  }[];
}

async function rehearse(entry: string, scratch: string): Promise<Coverage[]> {
  const DENO_COVERAGE_DIR = `${scratch}/coverage`;
  for (const [name, config] of Object.entries(CONFIGS)) {
    const cwd = Deno.makeTempDirSync({ dir: scratch });
    for (const [file, text] of Object.entries({ [name]: config, MESSAGE, HEAD: "" })) {
      Deno.writeTextFileSync(`${cwd}/${file}`, text);
    }
    for (const command of COMMANDS) {
      const args = ["run", "-A", "--no-config", entry, ...command];
      const streams = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
      const run = new Deno.Command(Deno.execPath(), { args, cwd, env: { DENO_COVERAGE_DIR }, ...streams })
        .spawn();
      // A command that reads no input may be gone before it is written.
      await new Blob([MESSAGE]).stream().pipeTo(run.stdin).catch(() => {});
      const { success, stdout, stderr } = await run.output();
      if (!success) {
        throw new Error(`the bundle fails: ${new TextDecoder().decode(stderr.length > 0 ? stderr : stdout)}`);
      }
    }
  }
  return [...Deno.readDirSync(DENO_COVERAGE_DIR)]
    .map(({ name }) => JSON.parse(Deno.readTextFileSync(`${DENO_COVERAGE_DIR}/${name}`)));
}

/** Runs the bundle in a folder, and rewrites its files so that the functions that were called compile eagerly. */
export async function warmUp(folder: string): Promise<void> {
  const called = new Map<string, Set<number>>();
  using scratch = scratchFolder();
  for (const { url, functions } of await rehearse(`${folder}/main.js`, scratch.path)) {
    const ends = called.getOrInsert(basename(url), new Set());
    for (const { ranges: [whole] } of functions) {
      if (whole.count > 0 && whole.startOffset > 0) ends.add(whole.endOffset);
    }
  }
  for (const [name, ends] of called) {
    Deno.writeTextFileSync(`${folder}/${name}`, eager(Deno.readTextFileSync(`${folder}/${name}`), ends));
  }
}
