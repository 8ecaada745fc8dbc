import { type Bench, ratio } from "../bench.ts";
import { history } from "../history.ts";
import { commitlint, ifInstalled } from "../peers.ts";

const LINT = ["lint", "--to", "HEAD"];

export default async function (bench: Bench): Promise<void> {
  const small = await history(10_000);
  const config = bench.write("range.json", '{ "extends": ["@commitlint/config-conventional"] }');
  await bench.compare("Lint 10,000 commits", 9, [
    bench.gitLog(small),
    bench.ours(LINT, { cwd: small, code: 1 }),
    commitlint(["--config", config, "--from", "v1.0.0"], { cwd: small, code: 1, rounds: 3 }),
    ...ifInstalled("ccval", ["--", "HEAD"], { cwd: small, code: 1 }),
  ]);

  const cwd = await history(100_000);
  const [floor, ours] = await bench.compare("Lint 100,000 commits", 9, [
    bench.gitLog(cwd),
    bench.ours(LINT, { cwd, code: 1 }),
    ...ifInstalled("ccval", ["--", "HEAD"], { cwd, code: 1 }),
  ]);
  bench.target("times git log", ratio(ours, floor), { atMost: 1.3 });
  bench.target("megabytes", ours.megabytes, { atMost: 150 });
}
