// Import maps that name a member of the workspace, and their copies in deno.lock.
import { pathFrom, type ProjectFiles } from "../../files.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { readJson } from "../../formats/json.ts";
import { groupIn, placesOf, type TextPlace } from "../../formats/located.ts";
import type { DeclaredDependency, ManifestChanges, PackageFolders, Replacement } from "../ecosystem.ts";
import { lockKey } from "../npm/locks/lock.ts";
import { type RangeSyntax, SEMVER_RANGES, updateRange } from "../ranges.ts";
import { workspaceMember } from "./members.ts";

/** "*" excludes pre-releases, and a specifier cannot have the ">=" that takes its place elsewhere. */
const DENO_RANGES: RangeSyntax = {
  ...SEMVER_RANGES,
  update: (range, version, how) => updateRange(SEMVER_RANGES, range, version, how)?.replace(/^>=/, "^"),
};

/** "jsr:@shop/core@^1.0.0/path" */
const SPECIFIER = /^((?:jsr|npm):\/?(@?[^@]+)@)([^/]+)/d;

/** The specifiers in a folder's deno.json, or in the import map that it points to. */
async function specifiersIn(files: ProjectFiles, folder: string): Promise<TextPlace[]> {
  const config = await readJson(files, files.find(folder, "deno.json", "deno.jsonc"));
  const path = config.get("importMap").text;
  const map = path === undefined ? config : await readJson(files, files.find(".", pathFrom(folder, path)));
  return placesOf(...[map.get("imports"), ...map.get("scopes").values].flatMap(({ values }) => values));
}

export async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const specifiers = await flatMapAsync(folders, async (from) => {
    return (await specifiersIn(files, from)).map((place) => ({ from, place }));
  });
  if (specifiers.length === 0) return [];
  const members = await flatMapAsync(folders, (folder) => workspaceMember(files, folder));
  return flatMapAsync(specifiers, async ({ from, place }): Promise<DeclaredDependency | undefined> => {
    const match = SPECIFIER.exec(place.text);
    if (!match) return undefined;
    const [, prefix, name, range] = match;
    const ecosystem = prefix.startsWith("jsr") ? "deno" : "npm";
    const sibling = members.find((each) => each.name === name && each.ecosystem === ecosystem);
    const target = (await readJson(files, sibling?.manifest)).get("version").place;
    // A range that excludes the sibling asks for a published version.
    if (!sibling || !target || !DENO_RANGES.allows(range, target.text)) return undefined;
    return {
      from,
      to: sibling.path,
      name,
      kind: "runtime",
      target,
      range: groupIn(place, match, 3),
      syntax: DENO_RANGES,
    };
  });
}

/** The shortest way to write a range, which is how the lock has it. */
function shortestRange(range: string): string {
  return range
    .replace(/^[=v]+/, "")
    .replace(/(?:\.[xX*])+$/, "")
    .replace(/^\^([1-9]\d*)(?:\.0){0,2}$/, "$1")
    .replace(/^\^([1-9]\d*\.\d+)$/, "^$1.0")
    .replace(/^\^(0\.[1-9])/, "~$1")
    .replace(/^~(\d+(?:\.\d+)?)$/, "$1")
    .replace(/^~(\d+\.\d+)\.0$/, "$1");
}

export function updateLockfiles(
  { files, folders, dependencies, changeAt }: ManifestChanges,
): Promise<Replacement[]> {
  return flatMapAsync(folders, async (folder) => {
    const lock = files.nearest(folder, "deno.lock");
    if (lock === undefined) return [];
    const manifest = await readJson(files, files.find(folder, "package.json"));
    const declared = [
      ...dependencies.flatMap(({ from, name, range }) => from === folder && range ? { name, range } : []),
      ...["dependencies", "devDependencies"].flatMap((field) => manifest.get(field).entries)
        .flatMap(([name, { place }]) => place ? { name, range: place } : []),
    ];
    if (!declared.some(({ range }) => changeAt(range))) return [];
    const workspace = (await readJson(files, lock)).get("workspace");
    const key = lockKey(lock, folder);
    const own = key === "" ? workspace : workspace.get("members", key);
    const copies = placesOf(
      ...own.get("dependencies").items,
      ...own.get("packageJson", "dependencies").items,
    );
    return copies.flatMap((copy) => {
      const [, prefix, name, locked] = SPECIFIER.exec(copy.text) ?? [];
      const same = declared.filter((each) =>
        each.name === name && shortestRange(each.range.text) === shortestRange(locked)
      );
      const change = same.map(({ range }) => changeAt(range)).find(Boolean);
      // "^1.0.0" and "1.x" share an entry, and need one each once they differ.
      const entries = new Set(
        same.map(({ range }) => prefix + shortestRange((changeAt(range) ?? range).text)),
      );
      return change ? { place: copy, text: [...entries].sort().join('", "'), cause: change.cause } : [];
    });
  });
}
