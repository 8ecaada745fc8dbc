import { type Bench, ratio } from "../bench.ts";
import { commitlint, ifInstalled } from "../peers.ts";

const MESSAGE = "feat(api): add paging\n\nA page holds fifty rows at most.\n\nRefs: #31\n";
const OURS = "extends: [recommended]\nrules:\n  header-max-length: 72\n  scope-enum: [api, cli]\n";
const THEIRS = JSON.stringify({
  extends: ["@commitlint/config-conventional"],
  rules: { "header-max-length": [2, "always", 72], "scope-enum": [2, "always", ["api", "cli"]] },
});

export default async function (bench: Bench): Promise<void> {
  const stdin = bench.write("message", MESSAGE);
  const native = { cwd: await bench.project("native", { "commitwright.yaml": OURS }), stdin };
  const foreign = { cwd: await bench.project("foreign", { ".commitlintrc.json": THEIRS }), stdin };
  const file = bench.write("native/.git/COMMIT_EDITMSG", MESSAGE);
  const [floor, , yaml, , json, peer] = await bench.compare("One message", 200, [
    bench.emptyScript(),
    bench.ours(["--version"], { name: "commitwright --version" }),
    bench.ours(["lint", "--stdin"], { ...native, name: "commitwright, YAML config" }),
    bench.ours(["hook", "commit-msg", file], { ...native, name: "its hook, which also runs git" }),
    bench.ours(["lint", "--stdin"], { ...foreign, name: "commitwright, .commitlintrc.json" }),
    commitlint([], { ...foreign, rounds: 20 }),
    ...ifInstalled("gitlint", [], { ...native, rounds: 20 }),
    ...ifInstalled("ccval", ["--stdin"], native),
  ]);
  bench.target("YAML config, times an empty script", ratio(yaml, floor), { atMost: 1.5 });
  bench.goal("the same", ratio(yaml, floor), { atMost: 1.3 });
  bench.target("YAML config, times faster than commitlint", ratio(peer, yaml), { atLeast: 7 });
  bench.target(".commitlintrc.json, times faster than commitlint", ratio(peer, json), { atLeast: 6 });
}
