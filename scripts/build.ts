// Writes dist/: main.js, and a chunk for whatever is loaded on demand.
import { bundle } from "./bundle/bundle.ts";
import { warmUp } from "./bundle/rehearsal.ts";
import { ROOT } from "./process.ts";

await bundle({ entries: ["main.ts"], folder: `${ROOT}/dist`, runtime: "deno" });
await warmUp(`${ROOT}/dist`);
