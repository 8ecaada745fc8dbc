// All that the command and the library load at their start, so that it is one file in the package.
export { main } from "../src/cli/main.ts";
export { runtime } from "../src/host/runtime.ts";
export * as library from "./index.ts";
