// Builds dist/, runs the tests (all, or those named in the arguments) and ends with the counts.
import { must, ROOT } from "./process.ts";
import { finish, runSuite } from "./suite.ts";

await must(Deno.execPath(), ["run", "-A", `${ROOT}/scripts/build.ts`]);
finish([await runSuite(Deno.args)]);
