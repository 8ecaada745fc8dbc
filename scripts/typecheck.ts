// Type-checks the source and the scripts. Tests carry no annotations, so they are left out.
import { filesIn, must } from "./process.ts";

const sources = ["src", "scripts"].flatMap(filesIn).filter((path) => /(?<!_test)\.ts$/.test(path));
await must(Deno.execPath(), ["check", "--quiet", "main.ts", ...sources]);
