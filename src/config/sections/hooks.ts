import * as v from "npm:valibot@1.6.0";
import { mapping, setting } from "../schema.ts";
import { defineSection } from "./section.ts";

export const hooks = defineSection(
  "hooks",
  "How the git hooks behave.",
  mapping({
    fix: setting("The commit-msg hook auto-fixes what it can, without asking.", v.boolean(), false),
    prompt: setting("At a terminal, offer to fix or edit a rejected message.", v.boolean(), true),
  }),
);
