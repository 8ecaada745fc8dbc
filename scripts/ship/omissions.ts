// What the maintainer has chosen to release without. Nothing is left out because a setting is merely missing.
import { Failure } from "../../src/failure.ts";
import { alternatives } from "../../src/text/wording.ts";

/** Each with what the release's notes say about it. */
const OMISSIONS = {
  macos: "This release has no binaries for macOS; use the npm package there.",
  windows: "This release has no binaries for Windows; use the npm package there.",
  provenance: "This release's npm package has no provenance statement.",
};

export type Omission = keyof typeof OMISSIONS;

/** The names in RELEASE_WITHOUT, which commas or spaces separate. */
export function omissions(): Omission[] {
  const names = [...new Set(Deno.env.get("RELEASE_WITHOUT")?.match(/[^\s,]+/g))];
  const unknown = names.find((name) => !Object.hasOwn(OMISSIONS, name));
  if (unknown === undefined) return names as Omission[];
  throw new Failure(
    "config",
    `RELEASE_WITHOUT takes ${alternatives(Object.keys(OMISSIONS))}, not "${unknown}"`,
  );
}

export function omissionNotes(): string[] {
  return omissions().map((name) => OMISSIONS[name]);
}
