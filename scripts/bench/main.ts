// Runs the suites in suites/: all of them, or those named in the arguments.
import { filesIn, must } from "../process.ts";
import { Bench } from "./bench.ts";

const all = filesIn("scripts/bench/suites").map((path) => path.replace(/^.*\/|\.ts$/g, ""));
const unknown = Deno.args.find((name) => !all.includes(name));
if (unknown) {
  console.error(`there is no suite "${unknown}"; choose from ${all.join(", ")}`);
  Deno.exit(64);
}

await must(Deno.execPath(), ["run", "-A", "scripts/build.ts"]);
const bench = new Bench();
try {
  for (const name of Deno.args.length > 0 ? Deno.args : all) {
    await (await import(`./suites/${name}.ts`)).default(bench);
  }
} finally {
  Deno.removeSync(bench.folder, { recursive: true });
}
console.log(bench.missed === 0 ? "\nNo target that was reached is lost." : `\nTargets lost: ${bench.missed}`);
Deno.exit(bench.missed === 0 ? 0 : 1);
