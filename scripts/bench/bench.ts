import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { must, ROOT } from "../process.ts";
import { installNpmPackage } from "../ship/tarball.ts";
import { type Contender, type Measurement, race } from "./measure.ts";
import { node22 } from "./peers.ts";

type Bound = { atMost: number } | { atLeast: number };

/** What a suite in suites/ is given. */
export class Bench {
  /** A folder outside the project: a package.json near a script slows Deno's start. */
  readonly folder: string = Deno.makeTempDirSync({ prefix: "commitwright-bench-" });
  missed = 0;
  #installed: string | undefined;

  constructor() {
    cpSync(join(ROOT, "dist"), join(this.folder, "dist"), { recursive: true });
    this.write("empty.js", "");
  }

  write(name: string, content: string): string {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  /** A new repository with these files and no commit. */
  async project(name: string, files: Readonly<Record<string, string>> = {}): Promise<string> {
    const path = join(this.folder, name);
    await must("git", ["init", "--quiet", path]);
    for (const [file, content] of Object.entries(files)) this.write(join(name, file), content);
    return path;
  }

  /** The bundle, with the given arguments. */
  ours(args: readonly string[], options: Partial<Contender> = {}): Contender {
    const command = [Deno.execPath(), "run", "-A", join(this.folder, "dist/main.js"), ...args];
    return { name: "commitwright, Deno bundle", command, cwd: this.folder, ...options };
  }

  /** The npm package on Node 22, with the given arguments. */
  onNode(args: readonly string[], options: Partial<Contender> = {}): Contender {
    const folder = join(this.folder, "npm");
    mkdirSync(folder, { recursive: true });
    this.#installed ??= installNpmPackage(folder);
    return {
      name: "commitwright, npm package",
      command: [node22(), this.#installed, ...args],
      cwd: this.folder,
      ...options,
    };
  }

  emptyNodeScript(): Contender {
    return { name: "empty Node script", command: [node22(), "empty.js"], cwd: this.folder };
  }

  emptyScript(): Contender {
    return {
      name: "empty Deno script",
      command: [Deno.execPath(), "run", "-A", "empty.js"],
      cwd: this.folder,
    };
  }

  gitLog(cwd: string, ...args: string[]): Contender {
    return {
      name: ["git log", ...args].join(" "),
      command: ["git", "log", ...args],
      cwd,
      env: { GIT_FLUSH: "0" },
    };
  }

  /** Measures and prints a table, with each time as a ratio to the first contender's. */
  async compare(title: string, rounds: number, contenders: readonly Contender[]): Promise<Measurement[]> {
    const results = await race(rounds, contenders);
    console.log(`\n${title}`);
    for (const { name, milliseconds, megabytes } of results) {
      const figures = [
        `${milliseconds.toFixed(0)} ms`,
        `${(milliseconds / results[0].milliseconds).toFixed(2)}×`,
        `${megabytes.toFixed(0)} MB`,
      ];
      console.log(`  ${name.padEnd(44)}${figures.map((figure) => figure.padStart(11)).join("")}`);
    }
    return results;
  }

  /** Prints whether a figure is within its bound. A miss makes the benchmark exit 1. */
  target(what: string, actual: number, bound: Bound): void {
    const missed = "atMost" in bound ? actual > bound.atMost : actual < bound.atLeast;
    const wanted = "atMost" in bound ? `at most ${bound.atMost}` : `at least ${bound.atLeast}`;
    const verdict = Number.isNaN(actual) ? "not measured" : missed ? "MISSED" : "met";
    console.log(`  ${verdict}: ${what} ${actual.toFixed(2)} (${wanted})`);
    if (missed) this.missed++;
  }
}

export function ratio(a: Measurement, b: Measurement): number {
  return a.milliseconds / b.milliseconds;
}
