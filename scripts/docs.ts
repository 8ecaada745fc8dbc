// Writes the files that are made from the source.
import { ROOT } from "./process.ts";
import { rulesPage } from "./rules_page.ts";

Deno.writeTextFileSync(`${ROOT}/docs/rules.md`, rulesPage());
