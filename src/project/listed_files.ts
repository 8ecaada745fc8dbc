// The files that the config's `files` names: manifests by their path, and any file by a pattern.
import { Failure, reasonOf } from "../failure.ts";
import type { VersionPlace } from "./ecosystems/ecosystem.ts";
import { manifestVersions } from "./file_versions.ts";
import type { ProjectFiles } from "./files.ts";
import { placeIn } from "./formats/located.ts";

export interface ListedFile {
  /** From the repository's root. */
  readonly path: string;
  readonly pattern?: string;
}

interface Listing {
  readonly files?: readonly ListedFile[];
  readonly refuse?: (why: string) => Failure;
}

export async function listedPlaces(files: ProjectFiles, listing: Listing): Promise<VersionPlace[]> {
  const { refuse = (why) => new Failure("config", why) } = listing;
  const found: VersionPlace[] = [];
  for (const { path: written, pattern } of listing.files ?? []) {
    const path = files.find(".", written);
    if (path === undefined) throw refuse(`git tracks no file ${written}`);
    let places = pattern === undefined ? await manifestVersions(files, path) : [];
    if (places === undefined) throw refuse(`${path} is not a known manifest; give it a pattern`);
    if (pattern !== undefined) {
      const { compilePattern } = await import("../text/pattern.ts");
      const text = await files.read(path);
      try {
        const span = compilePattern(pattern).find(text, 1);
        if (span && span.start >= 0) {
          places = [placeIn(path, text, span.start, span.end - Number(text[span.end - 1] === "\r"))];
        }
      } catch (error) {
        throw refuse(
          error instanceof SyntaxError ? reasonOf(error) : `/${pattern}/ needs a group around the version`,
        );
      }
    }
    if (places.length === 0) {
      throw new Failure("state", `${path} holds no version${pattern ? ` that matches /${pattern}/` : ""}`);
    }
    found.push(...places);
  }
  return found;
}
