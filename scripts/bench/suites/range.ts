import { type Bench, ratio } from "../bench.ts";
import { history } from "../history.ts";

export default async function (bench: Bench): Promise<void> {
  const cwd = await history(100_000);
  const [floor, ours] = await bench.compare("Lint 100,000 commits", 9, [
    bench.gitLog(cwd),
    bench.ours(["lint", "--to", "HEAD"], { cwd, code: 1 }),
  ]);
  bench.target("times git log", ratio(ours, floor), { atMost: 1.3 });
  bench.target("megabytes", ours.megabytes, { atMost: 150 });
}
