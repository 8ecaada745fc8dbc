import { type Bench, ratio } from "../bench.ts";
import { committing, HOOK, MESSAGE_FILE } from "../one_message.ts";
import { commitlint, ifInstalled } from "../peers.ts";

export default async function (bench: Bench): Promise<void> {
  const usual = await committing(bench, "commitwright.yaml");
  const asking = { name: "  when it must ask git", ...await committing(bench, "commitwright.yaml", true) };
  const foreign = { name: "  with .commitlintrc.json", ...await committing(bench, ".commitlintrc.json") };

  const [emptyNode, node, , nodeForeign, peer] = await bench.compare("The commit-msg hook, on Node 22", 150, [
    bench.emptyNodeScript(),
    bench.onNode(HOOK, usual),
    bench.onNode(HOOK, asking),
    bench.onNode(HOOK, foreign),
    commitlint(["--edit", MESSAGE_FILE], { cwd: foreign.cwd, rounds: 20 }),
    ...ifInstalled("gitlint", ["--msg-filename", MESSAGE_FILE], { ...usual, rounds: 20 }),
    ...ifInstalled("ccval", ["--file", MESSAGE_FILE], usual),
  ]);
  bench.target("times an empty script", ratio(node, emptyNode), { atMost: 1.7 });
  bench.target("times faster than commitlint", ratio(peer, node), { atLeast: 7 });
  bench.target("the same, on commitlint's config", ratio(peer, nodeForeign), { atLeast: 5 });

  const [emptyDeno, deno] = await bench.compare("The commit-msg hook, on Deno", 150, [
    bench.emptyScript(),
    bench.ours(HOOK, usual),
    bench.ours(HOOK, asking),
    bench.ours(HOOK, foreign),
  ]);
  bench.target("times an empty script", ratio(deno, emptyDeno), { atMost: 1.6 });
}
