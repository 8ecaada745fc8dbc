// What was found of a project, in words for `doctor`.
import { counted, firstFew } from "../text/wording.ts";
import { describeAmbiguity } from "./config/advice.ts";
import { readFolderVersions } from "./version_files/file_versions.ts";
import { extraTagNames, isOnePackage, type Package } from "./package.ts";
import type { Project } from "./project.ts";
import { tagName } from "./tags.ts";

export interface ProjectFinding {
  readonly text: string;
  /** `release` refuses or warns until it is settled. */
  readonly problem: boolean;
}

const MOST_NAMED = 4;

/** With more packages than MOST_NAMED, this many are described as examples. */
const EXAMPLES = 2;

async function describeVersionFiles({ files, release }: Project, pkg: Package): Promise<string> {
  if (!release.commit) return "a release only tags";
  const found = await Promise.all(
    [pkg, ...pkg.members].map(({ path }) => readFolderVersions(files, release, path)),
  );
  const all = [
    ...new Set([
      ...found.flat().map(({ file, text }) => `${file} (${text})`),
      ...pkg.files.map(({ path }) => path),
    ]),
  ];
  const more = all.length > MOST_NAMED ? ` and ${counted(all.length - MOST_NAMED, "more file")}` : "";
  return all.length > 0 ? `version in ${all.slice(0, MOST_NAMED).join(", ")}${more}` : "no version file";
}

async function describePackage(project: Project, pkg: Package): Promise<string> {
  const { name, path, tags, members, skipped } = pkg;
  if (skipped === "disabled") return `${name} in ${path}: never released`;
  const former = [...new Set(tags.map(({ prefix }) => prefix))].filter((prefix) => prefix !== pkg.tagPrefix);
  const examples = [tagName(pkg, pkg.spelling ? "1.2.3-rc.1" : "1.2.3"), ...extraTagNames(pkg, "1.2.3")];
  const facts = [
    skipped && `${skipped.replace("-", " ")}, so released only when named`,
    `tags like ${examples.join(" and ")}`,
    former.length > 0 && `formerly like ${former.map((prefix) => `${prefix}1.2.3`).join(" and ")}`,
    tags.length > 0 ? `the highest is ${tags.at(-1)!.name}` : "none yet",
    members.length > 0 && `one version for ${counted(members.length, "member")}`,
  ].filter(Boolean).join(", ");
  const text = `${facts}; ${await describeVersionFiles(project, pkg)}`;
  return name === undefined ? text : `${name} in ${path}: ${text}`;
}

function describeRest(packages: readonly Package[]): string {
  const skipped = packages.filter((pkg) => pkg.skipped).length;
  const which = skipped > 0 ? `, ${skipped} of them not released by default` : "";
  return `${counted(packages.length, "more package")}${which}; "commitwright config print" lists them`;
}

function describeWhole({ source, packages, config }: Project): string[] {
  const whole = isOnePackage(packages)
    ? "one version for the repository"
    : counted(packages.length, "package");
  const translated = config.layers.filter(({ tool }) => tool);
  const from = {
    "config": "the config",
    "other tool": `${translated[0]?.tool}'s config`,
    "workspace": "the workspace",
  };
  return [
    source === "repository" ? whole : `${whole}, from ${from[source]}`,
    ...translated.map(({ tool, name }) => `follows ${tool}'s rules in ${name}`),
  ];
}

/** A line for the whole, then one for each of the first few packages, and for each group and problem. */
export async function describeProject(project: Project): Promise<ProjectFinding[]> {
  const { config, packages, groups, pendingChanges, warnings } = project;
  // A workspace may have dozens of private examples, which would bury the packages that matter.
  const idle = packages.filter(({ skipped, tags }) => skipped === "private" && tags.length === 0);
  const hidden = idle.length > MOST_NAMED ? idle : [];
  const listed = packages.filter((pkg) => !hidden.includes(pkg));
  const released = listed.filter(({ skipped }) => !skipped);
  const shown = listed.length <= MOST_NAMED
    ? listed
    : [...released, ...listed.filter(({ skipped }) => skipped)].slice(0, EXAMPLES);
  const rest = listed.filter((pkg) => !shown.includes(pkg));
  const lines = [
    ...describeWhole(project),
    ...await Promise.all(shown.map((pkg) => describePackage(project, pkg))),
    ...rest.length > 0 ? [describeRest(rest)] : [],
    ...hidden.length > 0
      ? [`${hidden.length} private packages, such as ${hidden[0].name}, are released only when named`]
      : [],
    ...groups.map((group) => `${firstFew(group.map(({ name }) => name ?? "the root"))} share one version`),
  ];
  const problems = new Set([
    ...packages.flatMap(({ ambiguity }) => ambiguity ? describeAmbiguity(config, ambiguity) : []),
    ...pendingChanges ? [pendingChanges.fact] : [],
    ...warnings,
  ]);
  return [
    ...lines.map((text) => ({ text, problem: false })),
    ...[...problems].map((text) => ({ text, problem: true })),
  ];
}
