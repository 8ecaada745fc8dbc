// Bundles main.ts into dist/: main.js, and a chunk for whatever is loaded on demand.
import { must, ROOT } from "./process.ts";

await Deno.remove(`${ROOT}/dist`, { recursive: true }).catch(() => {});
await must(Deno.execPath(), [
  "bundle",
  "--quiet",
  "--minify",
  "--code-splitting",
  "--outdir=dist",
  "main.ts",
]);
