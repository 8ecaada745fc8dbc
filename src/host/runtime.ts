// For the npm package, npm/node.json puts node.ts here, and limits the language to what Node 20 has.
export { runtime } from "./deno.ts";
