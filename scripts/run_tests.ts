// Builds dist/, runs the tests (all, or those named in the arguments) and ends with the counts.
import { execute, must, ROOT } from "./process.ts";

if (!Deno.env.get("COMMITWRIGHT_COMMAND")) {
  await must(Deno.execPath(), ["run", "-A", `${ROOT}/scripts/build.ts`]);
}

const report = await Deno.makeTempFile({ suffix: ".xml" });
const flags = ["-A", "--no-check", "--parallel", `--junit-path=${report}`];
const code = await execute(Deno.execPath(), ["test", ...flags, ...Deno.args]);
const xml = await Deno.readTextFile(report);
await Deno.remove(report);

const cases = xml.split("<testcase ").slice(1);
const failed = cases.filter((text) => /<(?:failure|error)\b/.test(text)).length;
const skipped = cases.filter((text) => /<skipped\b/.test(text)).length;
console.log(
  `${cases.length - failed - skipped} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`,
);
Deno.exit(code);
