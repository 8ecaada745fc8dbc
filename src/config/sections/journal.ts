import { mapping } from "../schema.ts";
import { defineSection } from "./section.ts";

export const journal = defineSection("journal", "The private journal.", mapping({}));
