import { main } from "./src/cli/main.ts";
import { runtime } from "./src/host/runtime.ts";

runtime.exit(await main(runtime.args));
