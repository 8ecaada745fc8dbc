import { execute } from "./process.ts";

export interface Counts {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

/** Runs `deno test` with these arguments and variables, and counts its results. */
export async function runSuite(args: readonly string[], env: Record<string, string> = {}): Promise<Counts> {
  const report = await Deno.makeTempFile({ suffix: ".xml" });
  const flags = ["-A", "--no-check", "--parallel", `--junit-path=${report}`];
  const code = await execute(Deno.execPath(), ["test", ...flags, ...args], { env });
  const cases = (await Deno.readTextFile(report)).split("<testcase ").slice(1);
  await Deno.remove(report);
  const failed = cases.filter((text) => /<(?:failure|error)\b/.test(text)).length;
  const skipped = cases.filter((text) => /<skipped\b/.test(text)).length;
  // A file that cannot even be loaded fails the run, but is not in the report.
  return { passed: cases.length - failed - skipped, failed: failed || (code === 0 ? 0 : 1), skipped };
}

/** Ends the script with the totals of its runs. */
export function finish(runs: readonly Counts[]): never {
  const total = (kind: keyof Counts): number => runs.reduce((sum, counts) => sum + counts[kind], 0);
  const skipped = total("skipped") > 0 ? `, ${total("skipped")} skipped` : "";
  console.log(`${total("passed")} passed, ${total("failed")} failed${skipped}`);
  Deno.exit(total("failed") > 0 ? 1 : 0);
}
