// The path dependencies of crates on each other.
import type { DeclaredDependency, PackageFolders } from "../ecosystem.ts";
import { type RangeSyntax, SEMVER_RANGES } from "../ranges.ts";
import { allDependencies, type Crate, type PathDependency, readCrates, readOutsideCrates } from "./crate.ts";

/** Like npm's, with commas, and a bare version means "^". */
export const CARGO_RANGES: RangeSyntax = {
  allows(range, version) {
    const parts = range.split(",").map((part) => part.trim().replace(/^(?=\d[^*]*$)/, "^"));
    return SEMVER_RANGES.allows(parts.join(" "), version);
  },
};

/** Those of a crate's dependencies that lead to one of `crates`. */
function onSiblings(from: string, all: PathDependency[], crates: Map<string, Crate>): DeclaredDependency[] {
  return all.flatMap(({ folder: to, range, kind, patched }) => {
    const { name, version: target } = crates.get(to) ?? {};
    if (name === undefined || target === undefined) return [];
    // Cargo ignores a patch that the range excludes, and downloads the crate.
    if (patched && !CARGO_RANGES.allows(range?.text ?? "*", target.text)) return [];
    // An example outside the workspace is not published, so its range need not be raised.
    return { from, to, name, kind, target, range, syntax: CARGO_RANGES, onlyIfNeeded: !crates.has(from) };
  });
}

export async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const crates = await readCrates(files, folders);
  return [...crates.values()].flatMap((crate) => onSiblings(crate.folder, crate.dependencies, crates));
}

/** The workspace's own entries, used or not, and the dependencies of crates outside it. */
export async function otherRanges({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const crates = await readCrates(files, folders);
  const outside = await readOutsideCrates(files, crates);
  return [
    ...[...crates.values()].flatMap((crate) => onSiblings(crate.folder, crate.workspaceEntries, crates)),
    ...outside.flatMap((crate) => onSiblings(crate.folder, allDependencies(crate), crates)),
  ];
}
