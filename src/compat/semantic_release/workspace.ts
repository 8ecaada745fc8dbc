// A workspace whose members semantic-release releases one by one, as under multi-semantic-release.
import type { Member } from "../../project/ecosystems/ecosystem.ts";
import { matchPaths } from "../../project/globs.ts";
import type { ToolContext } from "../release_tools/context.ts";
import type { ToolTranslation } from "../release_tools/tool.ts";
import { type Options, optionsAt } from "../release_tools/options.ts";
import { asList } from "./config.ts";
import { type SemanticPackage, translatePackage } from "./package.ts";

export interface SemanticWorkspace {
  readonly file: string;
  readonly members: readonly { readonly member: Member; readonly options: Options | undefined }[];
  /** multi-semantic-release's own options; undefined if it is not used. */
  readonly multi: Options | undefined;
  /** A new version of a dev dependency releases its dependent. */
  readonly countsDevDependencies: boolean;
}

/** multi-semantic-release has a `tagFormat` of its own, and ignores a package's. */
function tagFormatOf({ multi }: SemanticWorkspace, pkg: SemanticPackage): string | undefined {
  if (multi !== undefined) return String(multi.tagFormat ?? "${name}@${version}").replaceAll("${", "{");
  return pkg.tagFormat ?? (pkg.usesMonorepoConfig ? "{name}-v{version}" : undefined);
}

function memberEntry(workspace: SemanticWorkspace, { name, path }: Member, pkg: SemanticPackage) {
  const { rules, sections, commit } = pkg;
  const fromPackage = (file: string): string =>
    file.startsWith(`${path}/`) ? file.slice(path.length + 1) : `/${file}`;
  return {
    path,
    "tag-format": tagFormatOf(workspace, pkg)?.replace("{name}", name),
    ...rules,
    sections,
    changelog: commit?.changelog && fromPackage(commit.changelog),
    files: commit?.files.map((file) => ({ ...file, path: fromPackage(file.path), optional: true })),
  };
}

/** Its `deps` options, which flags spell as "--deps.bump". */
function dependencyOption(multi: Options | undefined, name: string): unknown {
  return multi?.[`deps.${name}`] ?? optionsAt(multi, "deps")[name];
}

export async function translateWorkspace(
  context: ToolContext,
  workspace: SemanticWorkspace,
): Promise<ToolTranslation> {
  const { file, members, multi } = workspace;
  const ignored = matchPaths(
    members.map(({ member }) => member.path),
    asList(multi?.ignorePackages).map(String),
  );
  const entries: Record<string, Options> = {};
  const packages: SemanticPackage[] = [];
  for (const { member, options } of members) {
    if (options === undefined || ignored.includes(member.path)) {
      entries[member.name] = { path: member.path, release: false };
      continue;
    }
    const pkg = await translatePackage(context, member.path, options);
    entries[member.name] = memberEntry(workspace, member, pkg);
    packages.push(pkg);
  }

  const commits = packages.flatMap(({ commit }) => commit ?? []);
  const isTagOnly = commits.length === packages.length && !commits.some(({ commits }) => commits);
  const skipsCi = commits.some(({ commits, message }) => commits && message?.includes("[skip ci]"));
  const notFollowed = packages.flatMap(({ notFollowed }) => notFollowed);
  if (new Set(packages.map(({ branches }) => JSON.stringify(branches))).size > 1) {
    notFollowed.push("choice of branches for each package");
  }
  if (multi === undefined && packages.some(({ usesMonorepoConfig }) => !usesMonorepoConfig)) {
    notFollowed.push("counting of commits outside a package's folder");
  }
  if ((dependencyOption(multi, "release") ?? "patch") !== "patch") notFollowed.push("option deps.release");
  const release = {
    "one-version": false,
    "detect-packages": true,
    branches: packages[0]?.branches,
    commit: isTagOnly ? false : undefined,
    // One commit is for all the packages, so their own messages do not fit.
    message: skipsCi ? "chore(release): publish [skip ci]\n\n{{ tags | join('\\n') }}" : undefined,
    "exclude-files": isTagOnly ? [] : commits.flatMap(({ excludedFiles }) => excludedFiles),
    "raise-ranges": multi !== undefined && (dependencyOption(multi, "bump") ?? "override") === "override",
    "dev-dependencies": workspace.countsDevDependencies,
    "find-markers": false,
  };
  return {
    file,
    settings: { release, packages: entries },
    notFollowed: [...new Set(notFollowed)],
    isPartial: packages.some(({ isPartial }) => isPartial),
  };
}
