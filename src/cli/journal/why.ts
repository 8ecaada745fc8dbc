import { print } from "../../host/terminal.ts";
import { whyJson, whyText } from "../../journal/views/why.ts";
import { explainPlace } from "../../journal/why.ts";
import { printableJson } from "../../text/printable.ts";
import { choice, defineCommand } from "../command.ts";
import { REPOSITORY_FLAGS } from "../setup_flags.ts";
import { journalLocation, outputStyle } from "./context.ts";

export default defineCommand({
  brief: "Show the entries that explain some lines, a file or a folder",
  details: "It follows lines through edits, renames, squashes and cherry-picks.",
  examples: [
    ["src/auth.ts:42", "Why this line is as it is"],
    ["src/auth.ts:40-60", "These lines"],
    ["src/billing", "Every file in a folder"],
  ],
  flags: { format: choice(["text", "json"], "How to show the entries", "text"), ...REPOSITORY_FLAGS },
  operands: [{
    placeholder: "PATH[:LINE[-LINE]]",
    brief: "A tracked file or folder, or some lines of a file",
  }],
  async run(flags, [place]) {
    const result = await explainPlace(await journalLocation(flags), place);
    print(flags.format === "json" ? `${printableJson(whyJson(result))}\n` : whyText(result, outputStyle()));
  },
});
