import { type Bench, ratio } from "../bench.ts";
import { history } from "../history.ts";
import { gitCliff } from "../peers.ts";

export default async function (bench: Bench): Promise<void> {
  const small = await history(10_000);
  const [, quick, peer] = await bench.compare("Changelog of 10,000 commits with 40 tags", 9, [
    bench.gitLog(small),
    bench.ours(["changelog"], { cwd: small }),
    gitCliff([], { cwd: small, rounds: 3 }),
  ]);
  bench.target("times faster than git-cliff", ratio(peer, quick), { atLeast: 8 });

  const cwd = await history(100_000);
  const [floor, ours] = await bench.compare("Changelog of 100,000 commits with 400 tags", 9, [
    bench.gitLog(cwd),
    bench.ours(["changelog"], { cwd }),
  ]);
  bench.target("times git log", ratio(ours, floor), { atMost: 2.5 });
  bench.target("megabytes", ours.megabytes, { atMost: 300 });
}
