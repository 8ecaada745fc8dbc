// What each trick of the build gains. One that gains nothing is taken out.
import { bundle, type Bundling, TRICKS } from "../../bundle/bundle.ts";
import { warmUp } from "../../bundle/rehearsal.ts";
import { bundleForNode } from "../../ship/npm.ts";
import { type Bench, ratio } from "../bench.ts";
import type { Contender } from "../measure.ts";
import { committing, HOOK } from "../one_message.ts";
import { node22 } from "../peers.ts";

export default async function (bench: Bench): Promise<void> {
  const usual = await committing(bench, "commitwright.yaml");

  async function lacking(trick: Bundling["without"] | "eager compiling"): Promise<Contender> {
    const folder = `${bench.folder}/without ${trick}`;
    const without = trick === "eager compiling" ? undefined : trick;
    await bundle({ entries: ["main.ts"], folder, runtime: "deno", without });
    if (without !== undefined) await warmUp(folder);
    return {
      name: `  without ${trick}`,
      command: [Deno.execPath(), "run", "-A", `${folder}/main.js`, ...HOOK],
      ...usual,
    };
  }

  const onDeno = [bench.ours(HOOK, usual)];
  for (const trick of [...TRICKS, "eager compiling"] as const) onDeno.push(await lacking(trick));
  // A config that is named on the command line is not cached.
  const named = [...HOOK, "--config", "commitwright.yaml"];
  onDeno.push(bench.ours(named, { ...usual, name: "  without the config cache" }));
  const onNode = [
    bench.onNode(HOOK, usual),
    bench.onNode(HOOK, {
      ...usual,
      name: "  without the code cache",
      env: { ...usual.env, NODE_DISABLE_COMPILE_CACHE: "1" },
    }),
  ];
  for (const without of ["one hot file", "minifying"] as const) {
    const lib = `${bench.folder}/on Node without ${without}/lib`;
    await bundleForNode(lib, without);
    onNode.push({
      name: `  without ${without}`,
      command: [node22(), `${lib}/commitwright.js`, ...HOOK],
      ...usual,
    });
  }
  for (const contenders of [onDeno, onNode]) {
    const [whole, ...others] = await bench.compare("The commit-msg hook, less one trick", 200, contenders);
    for (const other of others) {
      bench.target(`times slower ${other.name.trim()}`, ratio(other, whole), { atLeast: 1.01 });
    }
  }
}
