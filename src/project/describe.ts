// What was found of a project: in words for `doctor`, and as config for `config infer`.
import { relative } from "../host/paths.ts";
import { counted } from "../text/wording.ts";
import { readVersions } from "./file_versions.ts";
import type { Package } from "./packages/package.ts";
import type { Project } from "./project.ts";
import { tagName } from "./tags.ts";

export interface ProjectFinding {
  readonly text: string;
  /** `release` refuses until it is settled. */
  readonly problem: boolean;
}

const MOST_NAMED = 4;

const SOURCES = {
  "config": "from the config",
  "release-please": "from release-please's config",
  "workspace": "from the workspace",
  "repository": "",
};

async function describePackage({ files }: Project, pkg: Package): Promise<string> {
  const { name, path, tags, members, optIn } = pkg;
  const found = await Promise.all([pkg, ...members].map((each) => readVersions(files, each.path)));
  const holders = [
    ...new Set([
      ...found.flat().map(({ file, text }) => `${file} (${text})`),
      ...pkg.files.map(({ path }) => path),
    ]),
  ];
  const more = holders.length > MOST_NAMED ? ` and ${counted(holders.length - MOST_NAMED, "more file")}` : "";
  const former = [...new Set(tags.map(({ prefix }) => prefix))].filter((prefix) => prefix !== pkg.tagPrefix);
  const facts = [
    optIn && `${optIn.replace("-", " ")}, so released only when named`,
    `tags like ${tagName(pkg, pkg.pep440 ? "1.2.3-rc.1" : "1.2.3")}`,
    former.length > 0 && `formerly like ${former.map((prefix) => `${prefix}1.2.3`).join(" and ")}`,
    tags.length > 0 ? `the highest is ${tags.at(-1)!.name}` : "none yet",
    members.length > 0 && `one version for ${counted(members.length, "member")}`,
  ].filter(Boolean).join(", ");
  const version = holders.length > 0
    ? `version in ${holders.slice(0, MOST_NAMED).join(", ")}${more}`
    : "no version file";
  return `${name === undefined ? "" : `${name} in ${path}: `}${facts}; ${version}`;
}

/** A line for the whole, then one for each package, group and problem. */
export async function describeProject(project: Project): Promise<ProjectFinding[]> {
  const { source, packages, groups, changeFiles } = project;
  const whole = packages[0].name === undefined
    ? "one version for the repository"
    : counted(packages.length, "package");
  // A workspace may have dozens of private examples, which would bury the packages that matter.
  const idle = packages.filter(({ optIn, tags }) => optIn === "private" && tags.length === 0);
  const shown = idle.length > MOST_NAMED ? packages.filter((pkg) => !idle.includes(pkg)) : packages;
  const lines = [
    [whole, SOURCES[source]].filter(Boolean).join(", "),
    ...await Promise.all(shown.map((pkg) => describePackage(project, pkg))),
    ...shown === packages
      ? []
      : [`${idle.length} private packages, such as ${idle[0].name}, are released only when named`],
    ...groups.map((group) => `${group.map(({ name }) => name).join(", ")} share one version`),
  ];
  const pending = changeFiles?.pending.length
    ? [
      `${changeFiles.tool} has ${
        counted(changeFiles.pending.length, "pending change file")
      }, and commitwright does not read those`,
    ]
    : [];
  return [
    ...lines.map((text) => ({ text, problem: false })),
    ...[...packages.flatMap(({ doubt }) => doubt ?? []), ...pending].map((text) => ({ text, problem: true })),
  ];
}

/** The config's sections that spell out what was found. What is in doubt is left out, so that it stays refused. */
export function projectAsConfig({ packages, groups }: Project): Record<string, unknown> {
  const [first] = packages;
  const changelogOf = ({ path, changelog }: Package): string | false | undefined => {
    const own = changelog === undefined ? false : relative(`/${path}`, `/${changelog}`);
    return own === "CHANGELOG.md" || own && own.startsWith("..") ? undefined : own;
  };
  const prefixOf = ({ doubt, tagPrefix }: Package): object => doubt ? {} : { "tag-prefix": tagPrefix };
  if (first.name === undefined) {
    const isKnown = !first.doubt && first.tags.length > 0;
    return isKnown ? { release: prefixOf(first) } : {};
  }
  const entries = packages.filter(({ optIn }) => optIn === undefined).map((pkg) => {
    const changelog = changelogOf(pkg);
    return [pkg.name, { path: pkg.path, ...prefixOf(pkg), ...changelog === undefined ? {} : { changelog } }];
  });
  const fixed = groups.map((group) => group.map(({ name }) => name));
  return { packages: Object.fromEntries(entries), ...fixed.length > 0 ? { release: { fixed } } : {} };
}
