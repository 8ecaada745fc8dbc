import { serve } from "../lsp/server.ts";
import { defineCommand, toggle, value, values } from "./command.ts";

export default defineCommand({
  brief: "Run the language server, which checks messages as you type",
  details: "An editor starts it, and speaks the Language Server Protocol on standard input and output.",
  examples: [
    ["", "The command to give your editor"],
    ["--allow-config-code ~/work", "Also run JavaScript configs, in the repositories below that folder"],
  ],
  flags: {
    "allow-config-code": values(
      "FOLDER",
      "Run JavaScript and TypeScript configs below this folder; repeatable",
    ),
    stdio: toggle("Ignored; editors pass it"),
    clientProcessId: value("PID", "Exit when this process does"),
  },
  run: (flags) => serve(flags["allow-config-code"]),
});
