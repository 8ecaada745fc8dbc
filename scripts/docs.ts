// Writes the files that are made from the source.
import { ROOT } from "./process.ts";
import { rulesPage } from "./rules_page.ts";
import { SCREENSHOT, screenshot } from "./screenshot/screenshot.ts";
import { commitwright } from "./ship/programs.ts";

Deno.writeTextFileSync(`${ROOT}/docs/rules.md`, rulesPage());
Deno.writeTextFileSync(`${ROOT}/commitwright.schema.json`, commitwright("config", "schema"));
if (Deno.build.os === "linux") Deno.writeTextFileSync(`${ROOT}/${SCREENSHOT}`, await screenshot());
else console.error(`${SCREENSHOT} stays as it is, since it is recorded with Linux's \`script\``);
