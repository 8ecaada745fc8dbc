// What each commit raises under release-plz.
import { asText, bumpsFor, type Options } from "../release_tools/options.ts";
import { candidateTypes, tryPattern } from "../release_tools/type_patterns.ts";

export interface CrateBumps {
  readonly bumps: Record<string, string>;
  readonly before1: Record<string, string>;
  readonly notFollowed: string[];
}

/** The types that an option's pattern chooses. `samples` are texts that the pattern is given for a type. */
async function chosenTypes(
  source: string,
  samples: (type: string) => string[],
): Promise<{ types: string[]; isExact: boolean }> {
  const pattern = await tryPattern(source);
  const tried = candidateTypes([source]).map((type) => ({
    type,
    results: samples(type).map((sample) => pattern?.test(sample)),
  }));
  const types = tried.filter(({ results }) => results.some(Boolean)).map(({ type }) => type);
  // A table of types cannot say what a pattern says about the rest of a message, or about emoji.
  const isAboutTypes = /^[\w\s^$|()[\]:!?*+.\\-]*$/.test(source) && !/\\\([a-z]/.test(source);
  return { types, isExact: types.length > 0 && isAboutTypes };
}

/** Any commit releases. On 0.x a feature is a patch, and on 0.0.x a break is one too, as Cargo's ranges have it. */
export async function crateBumps(options: Options, isBelow01: boolean): Promise<CrateBumps> {
  const notFollowed: string[] = [];
  async function typesOf(option: string, samples = (type: string) => [type]): Promise<string[] | undefined> {
    const source = asText(options[option]);
    if (source === undefined) return undefined;
    const { types, isExact } = await chosenTypes(source, samples);
    if (!isExact) notFollowed.push(`option ${option}`);
    return types.length > 0 ? types : undefined;
  }
  const releasing = await typesOf("release_commits", (type) => [`${type}: x`, `${type}(x): x`]);
  const minor = await typesOf("custom_minor_increment_regex") ?? [];
  const major = await typesOf("custom_major_increment_regex") ?? [];

  const silent = ["feat", "fix", "perf", "revert"].filter((type) => !releasing?.includes(type));
  const patches = releasing === undefined ? { "*": "patch", revert: "patch" } : {
    ...bumpsFor(silent, "none"),
    ...bumpsFor(releasing.filter((type) => type !== "feat" && type !== "breaking"), "patch"),
  };
  return {
    bumps: { ...patches, ...bumpsFor(minor, "minor"), ...bumpsFor(major, "major") },
    before1: {
      ...bumpsFor(major, "patch"),
      breaking: isBelow01 ? "patch" : "minor",
      feat: options.features_always_increment_minor === true ? "minor" : "patch",
      ...bumpsFor(minor, "minor"),
    },
    notFollowed,
  };
}
