import { mapping } from "../schema.ts";
import { defineSection } from "./section.ts";

export const hooks = defineSection("hooks", "How the git hooks behave.", mapping({}));
