// A real session in a real pseudo-terminal: git rejects a message, and the hook fixes it. It needs util-linux.
import { ROOT } from "../process.ts";
import { deno, output, scratchFolder } from "../ship/programs.ts";

export const COLUMNS = 90;

const PROMPT = "$ ";

/** What to wait for on the screen, and the keys to type then. */
const STEPS: readonly (readonly [cue: string, keys: string])[] = [
  [PROMPT, 'git commit -m "fet(api): add paging"\r'],
  ["(fix) ", "\r"],
  [PROMPT, "commitwright next\r"],
  [PROMPT, "exit\r"],
];

/** A repository at v1.4.2 with our hooks and a staged file. Returns its environment, which fixes each hash. */
function prepare(home: string, cwd: string): Record<string, string> {
  const start = `exec "${Deno.execPath()}" run -q -A --config "${ROOT}/deno.json" "${ROOT}/main.ts" "$@"`;
  Deno.writeTextFileSync(`${home}/commitwright`, `#!/bin/sh\n${start}\n`, { mode: 0o755 });
  Deno.writeTextFileSync(`${home}/.gitconfig`, "[user]\nname = Dev\nemail = dev@example.com\n");
  const env = {
    PATH: `${home}:${Deno.env.get("PATH")}`,
    HOME: home,
    DENO_DIR: JSON.parse(deno("info", "--json")).denoDir,
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_AUTHOR_DATE: "2026-01-01T00:00:00Z",
    GIT_COMMITTER_DATE: "2026-01-01T00:00:00Z",
    LANG: "C.UTF-8",
    TERM: "xterm",
    SHELL: "/bin/sh",
  };
  const setUp = `git init -q -b main && git commit -q --allow-empty -m "chore: start" && git tag v1.4.2 &&
    commitwright init && echo "export {};" > paging.ts && git add paging.ts`;
  Deno.mkdirSync(cwd);
  output("sh", ["-c", setUp], { cwd, env, clearEnv: true });
  return env;
}

/** All that the terminal was sent, escape sequences included. */
export async function recordSession(): Promise<string> {
  using scratch = scratchFolder();
  const cwd = `${scratch.path}/shop`;
  const shell = `stty cols ${COLUMNS} rows 40; PS1='${PROMPT}' exec bash --norc --noediting`;
  const child = new Deno.Command("script", {
    args: ["-qefc", shell, "/dev/null"],
    cwd,
    clearEnv: true,
    env: prepare(scratch.path, cwd),
    stdin: "piped",
    stdout: "piped",
    signal: AbortSignal.timeout(60_000),
  }).spawn();
  const keyboard = child.stdin.getWriter();
  const display = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  let shown = "";
  for (const [cue, keys] of STEPS) {
    for (const from = shown.length; !shown.includes(cue, from);) {
      const { done, value } = await display.read();
      if (done) throw new Error(`the terminal never showed "${cue}":\n${shown}`);
      shown += value;
    }
    await keyboard.write(new TextEncoder().encode(keys));
  }
  await child.status;
  await Promise.allSettled([keyboard.close(), display.cancel()]);
  return shown;
}
