// Where MSBuild properties hold the version: whole in Version, or split into VersionPrefix and VersionSuffix.
import { Failure } from "../../../failure.ts";
import { folderOf, type ProjectFiles } from "../../files.ts";
import { slicePlace, type TextPlace } from "../../formats/located.ts";
import { parseVersion, type Version } from "../../version.ts";
import { onlyIfMatching, type VersionPlace } from "../ecosystem.ts";
import { findProperty, type MsbuildProperty, PROJECT_FILE, readProperties, SHARED_PROPS } from "./msbuild.ts";

const FOUR_NUMBERS = /^(\d+\.\d+\.\d+)\.\d+$/;

/** .NET's versions may have a fourth number. */
export function fromFourNumbers(text: string): Version | undefined {
  return parseVersion(text.replace(FOUR_NUMBERS, "$1"));
}

/** A version of four numbers keeps four. */
function withFourthNumber({ text }: TextPlace, version: string): string {
  return FOUR_NUMBERS.test(text) ? version.replace(/^[\d.]+$/, "$&.0") : version;
}

/** A property that holds a version as plain text. */
type WrittenProperty = MsbuildProperty & { readonly place: TextPlace };

const preReleaseOf = (version: string): string => /^[\d.]+-(.*)/.exec(version)?.[1] ?? "";

function refusePreRelease(version: string, file: string, why: string): void {
  if (preReleaseOf(version) !== "") throw new Failure("state", `${file} cannot hold ${version}: ${why}`);
}

function wholePlace({ name, place }: WrittenProperty, all: readonly MsbuildProperty[]): VersionPlace {
  const isInAssembly = all.some((each) =>
    each.name === "assemblyversion" &&
    [name, "version"].some((used) => each.element.text?.toLowerCase().startsWith(`$(${used})`))
  );
  function spell(version: string): string {
    const why = "AssemblyVersion is made from it, and takes only numbers; use VersionPrefix for both";
    // PackageVersion is only for NuGet, and does not reach $(Version).
    if (isInAssembly && name !== "packageversion") refusePreRelease(version, place.file, why);
    return withFourthNumber(place, version);
  }
  return { ...place, spell };
}

/** Where a pre-release's name goes: into VersionSuffix, which is added after the prefix if there is none. */
function suffixPlace(prefix: MsbuildProperty, all: readonly MsbuildProperty[], source: string): VersionPlace {
  // A suffix with a condition is for nightly or local builds.
  const suffix = findProperty(all, "VersionSuffix").find(({ condition }) => condition === "");
  const built = findProperty(all, "Version").map(({ element }) => element.text ?? "").join();
  const isUnused = built.includes("$(VersionPrefix)") && !built.includes("$(VersionSuffix)");
  const written = suffix?.element.place;
  const isComputed = written?.text.includes("$");

  /** The name goes between `open` and `close`. A stable version writes `stable` in place of all three. */
  function between(open: string, close: string, place: TextPlace, stable = place.text): VersionPlace {
    function spell(version: string): string {
      if (isUnused) {
        refusePreRelease(version, place.file, "Version leaves out $(VersionSuffix); add it there");
      }
      if (isComputed) refusePreRelease(version, place.file, "VersionSuffix is computed; make it plain text");
      return preReleaseOf(version) === "" ? stable : open + preReleaseOf(version) + close;
    }
    return { ...place, spell };
  }

  if (written) return between("", "", written, isComputed ? written.text : "");
  const element = (suffix ?? prefix).element.outer!;
  if (suffix) {
    const [tag] = element.text.slice(1).split(/\W/);
    return between(`<${tag}>`, `</${tag}>`, element);
  }
  const indent = /\r?\n[ \t]*$/.exec(source.slice(0, element.start))?.[0] ?? "";
  return between(`${indent}<VersionSuffix>`, "</VersionSuffix>", slicePlace(element, element.text.length));
}

function splitPlaces(
  prefix: WrittenProperty,
  all: readonly MsbuildProperty[],
  source: string,
): VersionPlace[] {
  const { place } = prefix;
  const suffix = suffixPlace(prefix, all, source);
  const value = /^[\w.-]+$/.test(suffix.text) ? `${place.text}-${suffix.text}` : place.text;
  const spell = (version: string): string => withFourthNumber(place, version.replace(/[-+].*/, ""));
  return [{ ...place, value, spell }, { ...suffix, value, role: "component" }];
}

/** A condition that only makes the property a default: '$(Version)' == ''. */
const IF_UNSET = /^(?:\s*'\$\((?:package)?version(?:prefix)?\)'\s*==\s*''\s*)*$/i;

/** The places in one file and its imports. */
export async function placesInProject(
  files: ProjectFiles,
  path: string | undefined,
): Promise<VersionPlace[]> {
  const all = await readProperties(files, path);
  const literals = (name: string): WrittenProperty[] =>
    findProperty(all, name).flatMap((property) => {
      const { place } = property.element;
      return place && /^\d[^$*]*$/.test(place.text) ? { ...property, place } : [];
    });
  const prefixes = literals("VersionPrefix");
  const found = [...literals("Version"), ...literals("PackageVersion"), ...prefixes];
  const allAgree = new Set(found.map(({ element }) => element.text)).size === 1;
  const places: VersionPlace[] = [];
  for (const property of found) {
    const own = prefixes.includes(property)
      ? splitPlaces(property, all, await files.read(property.place.file))
      : [wholePlace(property, all)];
    // A version under a condition, such as 0.0.0-local for debug builds, may not be the released one,
    // unless there is no other.
    places.push(...allAgree || IF_UNSET.test(property.condition) ? own : own.map(onlyIfMatching));
  }
  return places;
}

/** A project with no version of its own inherits that of Directory.Build.props. */
export async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  const own = await placesInProject(files, manifest);
  if (own.length > 0 || !PROJECT_FILE.test(manifest)) return own;
  return placesInProject(files, files.nearest(folderOf(manifest), SHARED_PROPS));
}
