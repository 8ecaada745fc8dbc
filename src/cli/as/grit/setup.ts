import { initAsGrit, removeAsGrit } from "../../../hooks/as_grit/install.ts";
import { defineCommand, toggle } from "../../command.ts";

export const init = defineCommand({
  brief: "Create .grit.yaml and the journal database, and install the hooks in place of grít's",
  run: initAsGrit,
});

export const remove = defineCommand({
  brief: "Remove the journal's hooks and .grit.yaml",
  flags: { all: toggle("Also delete .grit/ and every entry in it") },
  run: ({ all }) => removeAsGrit(all),
});
