import { main } from "./src/cli/main.ts";
import { runtime } from "./src/host/runtime.ts";

// Not awaited: in the bundle, code that is loaded on demand imports this module, and would wait for it.
main(runtime.args).then(runtime.exit);
