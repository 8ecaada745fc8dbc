// Seeded synthetic repositories, built once and kept between runs.
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { must } from "../process.ts";

const TYPES = "feat fix fix docs refactor perf test build ci chore".split(" ");
const SCOPES = ["", "", "(api)", "(cli)", "(parser)", "(deps)"];
const WORDS = "add drop keep read write cache retry token header range index queue option limit path".split(
  " ",
);

/** A small generator of numbers in [0, 1) that gives the same ones on every machine. */
export function seeded(seed: number): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

function message(random: () => number, number: number): string {
  const pick = (list: readonly string[]): string => list[Math.floor(random() * list.length)];
  const words = (count: number): string => Array.from({ length: count }, () => pick(WORDS)).join(" ");
  if (number % 20 === 0) return `Updated ${words(3)}\n`;
  let text = `${pick(TYPES)}${pick(SCOPES)}: ${words(4)}\n`;
  if (random() < 0.5) {
    text += `\n${Array.from({ length: 1 + Math.floor(random() * 5) }, () => `${words(9)}\n`).join("")}`;
  }
  if (random() < 0.3) text += `\nRefs: #${number}\nSigned-off-by: Dev <dev@example.com>\n`;
  return text;
}

/** One commit in git fast-import's language. All text is ASCII, so lengths are in bytes. */
export function importedCommit(number: number, text: string, path: string, content: string): string {
  return `commit refs/heads/main\nmark :${number}\ncommitter Dev <dev@example.com> ${
    1_500_000_000 + number * 600
  } +0000\n` +
    `data ${text.length}\n${text}M 644 inline ${path}\ndata ${content.length}\n${content}\n`;
}

/** The path of a repository made from a fast-import stream. */
export async function repository(name: string, stream: () => Iterable<string>): Promise<string> {
  const path = join(tmpdir(), "commitwright-bench", name);
  if (existsSync(path)) return path;
  console.error(`building the repository ${name}…`);
  const partial = `${path}.${Deno.pid}`;
  await must("git", ["init", "--quiet", "--initial-branch=main", partial]);
  const git = new Deno.Command("git", { args: ["fast-import", "--quiet"], cwd: partial, stdin: "piped" })
    .spawn();
  await ReadableStream.from(stream()).pipeThrough(new TextEncoderStream()).pipeTo(git.stdin);
  if (!(await git.status).success) throw new Error("git fast-import failed");
  await must("git", ["reset", "--quiet", "--hard"], { cwd: partial });
  Deno.renameSync(partial, path);
  return path;
}

/** A straight history. Each commit rewrites eight lines; one in 20 is not conventional; every 250th is tagged. */
export function history(commits: number): Promise<string> {
  return repository(`history-${commits}`, function* () {
    const random = seeded(1);
    for (let number = 1; number <= commits; number++) {
      const content = Array.from({ length: 8 }, () => `line ${random()}\n`).join("");
      const tag = number % 250 === 1
        ? `reset refs/tags/v1.${Math.floor(number / 250)}.0\nfrom :${number}\n\n`
        : "";
      yield importedCommit(
        number,
        message(random, number),
        `src/d${number % 16}/f${number % 256}.txt`,
        content,
      ) + tag;
    }
  });
}

/** A straight history in which each commit fixes one of the config's packages, and one in ten is tagged. */
export function monorepo(packages: number, commits: number): Promise<string> {
  return repository(`monorepo-${packages}-${commits}`, function* () {
    const random = seeded(1);
    const patches = new Array<number>(packages).fill(0);
    const config = `packages:\n${patches.map((_, at) => `  p${at}: { path: packages/p${at} }\n`).join("")}`;
    yield importedCommit(1, "chore: start\n", "commitwright.yaml", config);
    for (const at of patches.keys()) yield `M 644 inline packages/p${at}/index.js\ndata 1\n0\n`;
    for (let number = 2; number <= commits; number++) {
      const at = Math.floor(random() * packages);
      yield importedCommit(
        number,
        `fix(p${at}): change ${number}\n`,
        `packages/p${at}/index.js`,
        `${number}`,
      );
      if (random() < 0.1) yield `reset refs/tags/p${at}/v1.0.${++patches[at]}\nfrom :${number}\n\n`;
    }
  });
}
