// Writes the files that are made from the source.
import { ROOT } from "./process.ts";
import { rulesPage } from "./rules_page.ts";
import { commitwright } from "./ship/programs.ts";

Deno.writeTextFileSync(`${ROOT}/docs/rules.md`, rulesPage());
Deno.writeTextFileSync(`${ROOT}/commitwright.schema.json`, commitwright("config", "schema"));
