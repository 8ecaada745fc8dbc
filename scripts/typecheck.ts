// Type-checks the source, the scripts and the release action. Tests carry no annotations, so they are left out.
import { filesIn, must } from "./process.ts";

const sources = ["src", "scripts", "release"].flatMap(filesIn).filter((path) => /(?<!_test)\.ts$/.test(path));
await must(Deno.execPath(), ["check", "--quiet", "main.ts", ...sources]);
