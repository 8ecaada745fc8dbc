import { type Bench, ratio } from "../bench.ts";
import { history } from "../history.ts";

export default async function (bench: Bench): Promise<void> {
  const [tenth, whole] = [await history(100_000), await history(1_000_000)];
  const lint = ["lint", "--to", "HEAD"];
  const [, ours, small] = await bench.compare("Lint 1,000,000 commits", 3, [
    bench.gitLog(whole),
    bench.ours(lint, { cwd: whole, code: 1 }),
    bench.ours(lint, { cwd: tenth, code: 1, name: "commitwright, on a tenth of them" }),
  ]);
  // Git's own time grows a little faster than the history does.
  bench.target("times the time for a tenth", ratio(ours, small), { atMost: 12 });
  bench.target("megabytes", ours.megabytes, { atMost: 150 });
}
