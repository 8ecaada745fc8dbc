// The dependencies of gems on each other, in gemspecs and Gemfiles.
import { folderOf, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { groupIn, readSource } from "../../formats/located.ts";
import type { DeclaredDependency, PackageFolders } from "../ecosystem.ts";
import { type Gem, readGems } from "./gem.ts";
import { GEM_RANGES } from "./versions.ts";

/** A range may span several strings: ">= 1.0", "< 2". */
const RANGE = String.raw`(?:[~=!<> ]*\d[\w.]*["']\s*,\s*["'](?=[~=!<>\d]))*[~=!<> ]*\d[\w.]*`;
/** The method, the gem's name, its range, and the rest of the line. */
const CALL = new RegExp(
  String.raw`^[^#\n]*?\b(gem|add_\w*dependency)[ (]+["']([\w.-]+)["'](?:\s*,\s*\[?["'](${RANGE})["'])?(.*)`,
  "dgm",
);

async function findCalls(
  files: ProjectFiles,
  path: string,
  gems: Gem[],
): Promise<DeclaredDependency[]> {
  const from = folderOf(path);
  const source = await readSource(files, path);
  const lock = await files.read(files.nearest(from, "Gemfile.lock") ?? "");
  const downloads = lock.match(/^GEM\r?\n(?: .*\r?\n)*/gm)?.join("") ?? "";
  return [...source.text.matchAll(CALL)].flatMap((match) => {
    const [, call, name, , options] = match;
    const { folder: to, version: target } = gems.find((gem) => gem.name === name) ?? {};
    // A gemspec cannot say where a gem comes from, but the lock file lists those that are downloaded.
    const isLocal = call === "gem" ? /\bpath\b/.test(options) : !downloads.includes(`\n    ${name} (`);
    if (to === undefined || target === undefined || !isLocal) return [];
    const range = groupIn(source, match, 3);
    // A range that excludes the sibling asks for a published version.
    if (range && !GEM_RANGES.allows(range.text, target.text)) return [];
    // A Gemfile is not published, so its range need not be raised.
    const kind = call.includes("development") ? "dev" : "runtime";
    return { from, to, name, kind, target, range, syntax: GEM_RANGES, onlyIfNeeded: call === "gem" } as const;
  });
}

export async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const gems = await readGems(files, folders);
  return flatMapAsync(gems, ({ gemspec }) => findCalls(files, gemspec, gems));
}

/** The Gemfiles that take one of the gems from its folder. */
export async function otherRanges({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const gems = await readGems(files, folders);
  return gems.length === 0
    ? []
    : flatMapAsync(files.named("Gemfile"), (path) => findCalls(files, path, gems));
}
