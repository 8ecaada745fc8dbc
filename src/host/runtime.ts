// The npm package's import map, npm/imports.json, puts node.ts here.
export { runtime } from "./deno.ts";
