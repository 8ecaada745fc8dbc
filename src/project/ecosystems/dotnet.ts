// MSBuild projects, and the Directory.Build.props that they inherit from.
import { folderOf, nameOf, type ProjectFiles } from "../files.ts";
import { type Located, placesOf, unlessBroken } from "../formats/located.ts";
import { readXml } from "../formats/xml.ts";
import { isProductPath } from "../globs.ts";
import type { Ecosystem, Member, VersionPlace } from "./ecosystem.ts";

const PROJECT = /\.(?:cs|fs|vb)proj$/i;
const PROPS = "Directory.Build.props";

/** MSBuild ignores letter case in the names of properties. */
function property(data: Located, name: string): Located[] {
  return data.get("Project", "PropertyGroup").items.flatMap(({ entries }) =>
    entries.flatMap(([key, value]) => key.toLowerCase() === name.toLowerCase() ? value.items : [])
  );
}

/** A version of four numbers keeps four. */
function literals(values: readonly Located[]): VersionPlace[] {
  return placesOf(...values).filter(({ text }) => /^\d[^$*]*$/.test(text)).map((place) =>
    /^\d+(?:\.\d+){3}$/.test(place.text)
      ? { ...place, spell: (version) => version.replace(/^[\d.]+$/, "$&.0") }
      : place
  );
}

function placesIn(data: Located): VersionPlace[] {
  const whole = literals([...property(data, "Version"), ...property(data, "PackageVersion")]);
  const prefixes = literals(property(data, "VersionPrefix"));
  // A suffix with a condition is for nightly builds.
  const [suffix] = placesOf(
    ...property(data, "VersionSuffix").filter(({ attributes }) => !attributes?.has("Condition")),
  )
    .filter(({ text }) => !text.includes("$"));
  if (suffix === undefined || prefixes.length === 0) return [...whole, ...prefixes];
  return [
    ...whole,
    ...prefixes.map((place) => ({
      ...place,
      value: `${place.text}-${suffix.text}`,
      spell: (version: string) => version.replace(/[-+].*/, ""),
    })),
    { ...suffix, role: "part", spell: (version) => /^[\d.]+-(.*)/.exec(version)?.[1] ?? "" },
  ];
}

async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  const own = placesIn(await readXml(files, manifest));
  if (own.length > 0 || !PROJECT.test(manifest)) return own;
  return placesIn(await readXml(files, files.nearest(folderOf(manifest), PROPS)));
}

/** A solution keeps its projects in folders. Where they agree on a version, that is the repository's. */
async function versionsBelow(files: ProjectFiles, rootHasVersion: boolean): Promise<VersionPlace[]> {
  const paths = [...files.source.tracked.keys()]
    .filter((path) =>
      path.includes("/") && (PROJECT.test(path) || path.endsWith(PROPS)) && isProductPath(folderOf(path))
    );
  const all = (await Promise.all(paths.map((path) => unlessBroken(readXml(files, path))))).flatMap(placesIn);
  const agree = new Set(all.filter(({ role }) => !role).map(({ value, text }) => value ?? text)).size === 1;
  return agree && !rootHasVersion
    ? all
    : all.flatMap((place) => place.role || place.value ? [] : { ...place, role: "maybe" });
}

async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const manifest = files.folders.get(path)?.find((file) => PROJECT.test(file));
  if (manifest === undefined) return undefined;
  const data = await readXml(files, manifest);
  const [version] = await versions(files, manifest);
  return {
    name: property(data, "PackageId")[0]?.text ?? nameOf(manifest).replace(PROJECT, ""),
    path,
    ecosystem: "dotnet",
    manifest,
    private: property(data, "IsPackable")[0]?.text?.toLowerCase() === "false",
    sharedVersion: version?.file === manifest ? undefined : version?.file,
  };
}

export const dotnet: Ecosystem = {
  name: "dotnet",
  manifests: /\.(?:cs|fs|vb)proj$|^directory\.build\.props$/,
  listable: /\.(?:props|targets)$/,
  versions,
  versionsBelow,
  member,
};
