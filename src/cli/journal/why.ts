import { print } from "../../host/terminal.ts";
import { entriesBehind } from "../../journal/queries.ts";
import { whyText } from "../../journal/views/why.ts";
import { defineCommand } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { colours, locate } from "./context.ts";

export default defineCommand({
  brief: "Show the entries of the commits that wrote a file, or one line of it",
  examples: [["src/auth.ts:42", "The entries of the commit that wrote this line"], [
    "src/auth.ts",
    "Of every line",
  ]],
  flags: REPOSITORY_FLAGS,
  operands: [{ placeholder: "FILE[:LINE]", brief: "A tracked file, and perhaps a line of it" }],
  async run(flags, [place]) {
    print(whyText(await entriesBehind(await locate(flags), place), colours()));
  },
});
