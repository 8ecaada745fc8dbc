// For the npm package, the bundler puts node.ts here; npm/node.json does so for the type check.
export { runtime } from "./deno.ts";
