import { print } from "../../host/terminal.ts";
import { configJsonSchema } from "../../rules/json_schema.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  brief: "Print the config's JSON Schema, for editors",
  examples: [["> commitwright.schema.json", "Save it, then name it in the config's $schema"]],
  async run() {
    print(`${JSON.stringify(await configJsonSchema(), null, 2)}\n`);
  },
});
