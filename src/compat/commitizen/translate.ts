// The config of commitizen, the Python tool, as our keys.
import { folderOf, type ProjectFiles } from "../../project/files.ts";
import {
  asTagFormat,
  asText,
  isSet,
  type Options,
  repositoryPath,
  textsOf,
} from "../release_tools/options.ts";
import type { ReleaseTool } from "../release_tools/tool.ts";
import { tryPattern } from "../release_tools/type_patterns.ts";
import { commitizenBumps } from "./bumps.ts";
import { type CommitizenSetup, findBumpJob, findCommitizen } from "./find.ts";

/** These read the version from a manifest that we update anyway, or from the tags. */
const KNOWN_PROVIDERS = /^(?:commitizen|scm|pep621|poetry|uv|cargo|npm|composer)$/;

function tagFormatOf(template: string): string | undefined {
  return asTagFormat(
    template.replace(/\$\{(\w+)\}/g, "$$$1\0")
      .replace(
        /\$major\0?\.\$minor\0?\.\$patch\0?(?:[-.]?\$(?:prerelease|devrelease)\0?)*|\$version\0?/,
        "{version}",
      ),
  );
}

/** In "path:pattern", the current version is replaced on each line that matches; with no pattern, on every line. */
async function versionFiles({ file, jsonpath, options }: CommitizenSetup) {
  const files: Options[] = [];
  const notFollowed: string[] = [];
  const provider = asText(options.version_provider) ?? "commitizen";
  if (provider === "commitizen" && options.version !== undefined) {
    files.push({ path: file, jsonpath: `${jsonpath}.version`, optional: true });
  }
  if (!KNOWN_PROVIDERS.test(provider)) notFollowed.push(`version_provider "${provider}"`);
  for (const entry of textsOf(options.version_files)) {
    const [written, ...rest] = entry.split(":");
    const [path, lines] = [repositoryPath(written, folderOf(file)), rest.join(":") || "."];
    if (path === undefined || (/[^\w.]/.test(lines) && !await tryPattern(lines))) {
      notFollowed.push(`version file "${entry}"`);
    } else files.push({ path, lines, optional: true });
  }
  return { files, notFollowed };
}

/** People also pass --changelog by hand, and then the file has commitizen's headings. */
async function changelogOf(files: ProjectFiles, { file, options }: CommitizenSetup): Promise<string | false> {
  const path = repositoryPath(options.changelog_file ?? "CHANGELOG.md", folderOf(file)) ?? false;
  if (path === false || options.update_changelog_on_bump === true) return path;
  return /^(?:(?:##|==) )?\S*\d+\.\d+\S* \(\d{4}-\d\d-\d\d\)\r?$/m.test(await files.read(path)) && path;
}

export const commitizen: ReleaseTool = {
  name: "commitizen",
  async translate(context) {
    const setup = await findCommitizen(context);
    if (setup === undefined) {
      const job = await findBumpJob(context);
      return job === undefined ? [] : [{ file: job, settings: {}, isPartial: true }];
    }
    const { file, options } = setup;
    const [rules, listed, changelog] = await Promise.all([
      commitizenBumps(options),
      versionFiles(setup),
      changelogOf(context.files, setup),
    ]);
    const format = tagFormatOf(asText(options.tag_format) ?? "$version");
    const offset = options.prerelease_offset ?? 0;
    const isTagOnly = options.version_provider === "scm" && listed.files.length === 0 && !changelog;
    const unfollowed = [
      ...format === undefined ? ["tag_format"] : [],
      ...offset === 0 || offset === 1 ? [] : ["prerelease_offset"],
      ...["pre_bump_hooks", "prerelease", "increment", ...changelog ? ["template"] : []]
        .filter((key) => isSet(options[key])),
    ];
    const release = {
      "tag-format": format,
      bumps: rules.bumps,
      "bumps-before-1": rules.before1,
      "first-pre-number": offset === 1 ? 1 : 0,
      files: listed.files,
      commit: isTagOnly ? false : undefined,
    };
    return [{
      file,
      mayBeLeftover: !setup.isRun,
      settings: { release, changelog: { file: changelog === "CHANGELOG.md" ? undefined : changelog } },
      notFollowed: [...rules.notFollowed, ...listed.notFollowed, ...unfollowed.map((key) => `option ${key}`)],
    }];
  },
};
