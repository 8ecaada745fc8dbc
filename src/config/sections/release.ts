import { mapping } from "../schema.ts";
import { defineSection } from "./section.ts";

export const changelog = defineSection("changelog", "Settings for changelog.", mapping({}));
export const release = defineSection("release", "Settings for release.", mapping({}));
export const packages = defineSection("packages", "Settings for packages.", mapping({}));
