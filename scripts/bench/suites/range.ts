import { type Bench, ratio } from "../bench.ts";
import { history } from "../history.ts";
import { commitlint, ifInstalled } from "../peers.ts";

const LINT = ["lint", "--to", "HEAD"];
const FLOOR = ["-z", "--format=%H%n%B"];

export default async function (bench: Bench): Promise<void> {
  const small = await history(10_000);
  const config = bench.write("range.json", '{ "extends": ["@commitlint/config-conventional"] }');
  await bench.compare("Lint 10,000 commits", 9, [
    bench.gitLog(small, ...FLOOR),
    bench.ours(LINT, { cwd: small, code: 1 }),
    bench.onNode(LINT, { cwd: small, code: 1 }),
    // Without --strict it exits 1 for faults and for a crash alike, and a crash would be timed as its work.
    commitlint(["--config", config, "--from", "v1.0.0", "--strict"], { cwd: small, code: 3, rounds: 3 }),
    ...ifInstalled("ccval", ["--", "HEAD"], { cwd: small, code: 1 }),
  ]);

  const cwd = await history(100_000);
  const [floor, deno, node, plainLog] = await bench.compare("Lint 100,000 commits", 15, [
    bench.gitLog(cwd, ...FLOOR),
    bench.ours(LINT, { cwd, code: 1 }),
    bench.onNode(LINT, { cwd, code: 1 }),
    bench.gitLog(cwd),
    ...ifInstalled("ccval", ["--", "HEAD"], { cwd, code: 1 }),
  ]);
  // Missed on two shared cores; docs/maintainers/measurements.md has the profile.
  bench.target("Deno bundle, times git log", ratio(deno, floor), { atMost: 1.2 });
  bench.target("npm package, times git log", ratio(node, floor), { atMost: 1.3 });
  bench.target("Deno bundle, times plain git log", ratio(deno, plainLog), { atMost: 1.3 });
  bench.target("megabytes", Math.max(deno.megabytes, node.megabytes), { atMost: 150 });
}
