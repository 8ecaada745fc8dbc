import { dirname } from "node:path";
import { type Bench, ratio } from "../bench.ts";

export default async function (bench: Bench): Promise<void> {
  const config = "extends: [recommended]\nrules:\n  header-max-length: 72\n  scope-enum: [api, cli]\n";
  const cwd = dirname(bench.write("message/commitwright.yaml", config));
  const stdin = bench.write(
    "message/message",
    "feat(api): add paging\n\nPages hold fifty rows.\n\nRefs: #31\n",
  );
  const [floor, ours] = await bench.compare("One message, YAML config", 60, [
    bench.emptyScript(),
    bench.ours(["lint", "--stdin"], { cwd, stdin }),
    bench.ours(["lint", "-f", stdin], { cwd, name: "commitwright -f (asks git)" }),
  ]);
  bench.target("times an empty script", ratio(ours, floor), { atMost: 1.3 });
}
