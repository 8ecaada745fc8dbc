import { Failure, reasonOf } from "../../failure.ts";
import type { Span } from "../../grammar/commit.ts";
import { basename, join } from "../../host/paths.ts";
import { type Found, MANIFESTS, type Tree } from "../../project/ecosystems/manifests.ts";
import { replaceAt } from "../../project/places.ts";
import { parseVersion } from "../../project/version.ts";
import { type Package, type ReleaseSettings, settingFailure } from "../settings.ts";

async function patternPlace(text: string, source: string, refuse: (why: string) => Failure): Promise<Span[]> {
  const { compilePattern } = await import("../../text/pattern.ts");
  let place;
  try {
    place = compilePattern(source).find(text, 1);
  } catch (error) {
    throw refuse(
      error instanceof SyntaxError ? reasonOf(error) : `/${source}/ needs a group around the version`,
    );
  }
  if (place === undefined || place.start < 0) return [];
  // In a file with CRLF, "." also matches the CR.
  return [{ start: place.start, end: place.end - Number(text[place.end - 1] === "\r") }];
}

/** Sets a package's version in its files. Returns a warning for each file in which the version goes down. */
export async function editVersionFiles(
  tree: Tree,
  { config, release }: ReleaseSettings,
  pkg: Package,
  version: string,
): Promise<string[]> {
  const { edits, tracked } = tree;
  const warnings: string[] = [];
  const apply = (found: readonly Found[]): void => {
    for (const [path, places] of found[0][1].length > 0 ? found : []) {
      const old = places.length > 0
        ? parseVersion(edits.read(path).slice(places[0].start, places[0].end))
        : undefined;
      if (old && old.compare(parseVersion(version)!) > 0) {
        warnings.push(
          `${path} goes down from ${old.raw} to ${version}; is the tag ${pkg.tagPrefix}${old.raw} missing?`,
        );
      }
      edits.update(path, (text) => replaceAt(text, places, version));
    }
  };

  for (const [name, find] of release["detect-files"] ? MANIFESTS : []) {
    const path = edits.find(join(pkg.path, name));
    if (path !== undefined && tracked.has(path)) apply(find(path, tree));
  }

  const key = pkg.name === undefined ? ["release", "files"] : ["packages", pkg.name, "files"];
  const refuse = (why: string): Failure => settingFailure(config, key, why);
  for (const { path: written, pattern } of pkg.files) {
    const path = edits.find(written);
    if (path === undefined || !tracked.has(path)) throw refuse(`git tracks no file ${written}`);
    const found: Found[] | undefined = pattern === undefined
      ? MANIFESTS.get(basename(path).toLowerCase())?.(path, tree)
      : [[path, await patternPlace(edits.read(path), pattern, refuse)]];
    if (found === undefined) throw refuse(`${path} is not a known manifest; give it a pattern`);
    if (found[0][1].length === 0) {
      throw new Failure("state", `${path} holds no version${pattern ? ` that matches /${pattern}/` : ""}`);
    }
    apply(found);
  }
  return warnings;
}
