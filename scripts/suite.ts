import { execute } from "./process.ts";
import { reasonToSkip } from "./skips.ts";

export interface Counts {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function nameOf(testCase: string): string {
  return /name="([^"]*)"/.exec(testCase)![1].replace(/&(\w+);/g, (whole, name) => ENTITIES[name] ?? whole);
}

/** Names each skipped test, and returns how many count as failures: under .ci/run, those that are not allowed. */
function reportSkips(names: readonly string[]): number {
  const strict = Boolean(Deno.env.get("COMMITWRIGHT_FAIL_ON_SKIP"));
  const unexpected = strict
    ? "FAILED, as scripts/skips.ts does not allow it"
    : "this machine lacks what it needs";
  for (const name of names) console.log(`skipped: ${name} (${reasonToSkip(name) ?? unexpected})`);
  return strict ? names.filter((name) => reasonToSkip(name) === undefined).length : 0;
}

/** Runs `deno test` with these arguments and variables, and counts its results. */
export async function runSuite(args: readonly string[], env: Record<string, string> = {}): Promise<Counts> {
  const report = await Deno.makeTempFile({ suffix: ".xml" });
  const flags = ["-A", "--no-check", "--parallel", `--junit-path=${report}`];
  const code = await execute(Deno.execPath(), ["test", ...flags, ...args], { env });
  const cases = (await Deno.readTextFile(report)).split("<testcase ").slice(1);
  await Deno.remove(report);
  const failed = cases.filter((text) => /<(?:failure|error)\b/.test(text)).length;
  const skipped = cases.filter((text) => /<skipped\b/.test(text)).map(nameOf);
  const refused = reportSkips(skipped);
  // A file that cannot even be loaded fails the run, but is not in the report.
  return {
    passed: cases.length - failed - skipped.length,
    failed: (failed || (code === 0 ? 0 : 1)) + refused,
    skipped: skipped.length - refused,
  };
}

/** Ends the script with the totals of its runs. */
export function finish(runs: readonly Counts[]): never {
  const total = (kind: keyof Counts): number => runs.reduce((sum, counts) => sum + counts[kind], 0);
  const skipped = total("skipped") > 0 ? `, ${total("skipped")} skipped` : "";
  console.log(`${total("passed")} passed, ${total("failed")} failed${skipped}`);
  Deno.exit(total("failed") > 0 ? 1 : 0);
}
