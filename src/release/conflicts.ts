// Every reason why a version is refused, as data, and the words for each with the way out.
import { describeOrigin } from "../config/document.ts";
import { Failure } from "../failure.ts";
import type { ChangeEntry } from "../history/commit.ts";
import { configAdvice, describeAmbiguity, tagPrefixChoice } from "../project/config/advice.ts";
import type { Ambiguity, Package, Release } from "../project/package.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { tagName } from "../project/tags.ts";
import type { BumpLevel, Version } from "../project/version.ts";
import { shellWord } from "../text/shell.ts";
import { alternatives, firstFew, quoted, quotedCommit } from "../text/wording.ts";
import { type BranchRule, branchRules } from "./branches.ts";
import type { Habit } from "./decide/habits.ts";
import { preReleaseName } from "./decide/pre_releases.ts";
import type { RequestedVersion } from "./request.ts";
import type { VersionInFile } from "./state/package_state.ts";

/** `advised` is a version that `--as` would be allowed to release. */
export type Conflict =
  | { kind: "ambiguous"; ambiguity: Ambiguity }
  | { kind: "request-invalid"; requested: RequestedVersion }
  | { kind: "request-too-low"; requested: RequestedVersion; named: Version; current: Version }
  | { kind: "request-outside-channel"; requested: RequestedVersion; named: Version; pre: string }
  | {
    kind: "files-ahead";
    /** Highest first. */
    files: readonly VersionInFile[];
    last: string | undefined;
    version: Version | undefined;
    mayLackTag: boolean;
    advised: Version;
  }
  | { kind: "dates-after-versions"; last: string; tag: string; advised: Version }
  | {
    kind: "no-release-on-branch" | "base-is-date" | "not-semver" | "version-taken";
    tag: string;
    advised: Version;
  }
  | {
    kind: "promotion-too-low";
    tag: string;
    version: Version;
    change: ChangeEntry;
    bump: BumpLevel;
    advised: Version;
  }
  | {
    kind: "footer-too-low";
    requested: RequestedVersion;
    change: ChangeEntry;
    bump: BumpLevel;
    advised: Version;
  }
  | { kind: "footer-without-package"; sha: string; header: string; value: string }
  | { kind: "pre-release-sorts-lower"; version: Version; last: Version }
  | { kind: "needs-pre-release"; version: Version; dependency: Package; tag: string }
  | { kind: "contrary-habit"; habit: Habit; version: Version; bump: BumpLevel }
  | { kind: "branch-not-listed"; branch: string }
  | { kind: "branch-behind"; tag: string }
  | { kind: "other-channel"; branch: BranchRule; pre: string }
  | { kind: "stable-on-channel"; branch: BranchRule; tag: string }
  | { kind: "outside-range"; version: Version; branch: BranchRule; change: ChangeEntry | undefined };

function describeChange({ sha, type, breaking, description }: ChangeEntry): string {
  return quotedCommit(sha, `${type}${breaking ? "!" : ""}: ${description}`);
}

/** "--as", "the Release-As footer of 3f9c2ab", or the place of the setting. */
export function describeRequest({ by }: RequestedVersion, pkg: Package | undefined): string {
  if (typeof by === "object") return `the Release-As footer of ${by.sha.slice(0, 7)}`;
  const origin = by === "release-as" ? pkg?.policy.origins[by] : undefined;
  return origin ? `release-as in ${describeOrigin(origin)}` : by;
}

export const TAG_ADVICE = 'run "commitwright release --tag-only"';

export function describeUntagged(releases: readonly Release[]): string {
  const verb = releases.length > 1 ? "are" : "is";
  return `${releases.map(({ tag }) => tag).join(", ")} ${verb} committed but not tagged`;
}

/** "--package core ", where a flag needs that to apply to one package. */
export function packageFlag({ packages }: ReleaseSettings, pkg: Package | undefined): string {
  return pkg?.name !== undefined && packages.length > 1 ? `--package ${shellWord(pkg.name)} ` : "";
}

/** "release.branches", with the file of the tool whose config it was translated from. */
function branchSetting({ config }: ReleaseSettings): string {
  const file = config.layers.findLast(({ data }) => (data.release as { branches?: unknown })?.branches);
  return file?.tool ? `${file.tool}'s config in ${file.name}` : "release.branches";
}

export function describeConflict(settings: ReleaseSettings, conflict: Conflict, pkg?: Package): string {
  const asFlags = ({ raw }: Version): string => `${packageFlag(settings, pkg)}--as ${raw}`;
  switch (conflict.kind) {
    case "ambiguous":
      return describeAmbiguity(settings.config, conflict.ambiguity);
    case "request-invalid":
    case "request-too-low": {
      const { requested } = conflict;
      const fault = conflict.kind === "request-invalid"
        ? `${quoted(requested.text)}, which is not a version`
        : `${conflict.named.raw}, which is not above the current ${conflict.current.raw}`;
      const advice = requested.by === "--as"
        ? "choose a higher one"
        : "pass --as or --bump, or commit a newer footer";
      return `${describeRequest(requested, pkg)} asks for ${fault}; ${advice}`;
    }
    case "request-outside-channel": {
      const { requested, named, pre } = conflict;
      return `${describeRequest(requested, pkg)} asks for ${named.raw}, which is not a ${pre} pre-release`;
    }
    case "files-ahead": {
      const { files, last, version, mayLackTag, advised } = conflict;
      const firstOfEach = files.filter(({ file }, at) =>
        files.findIndex((other) => other.file === file) === at
      );
      const said = firstOfEach.slice(0, 3).map(({ file, text }) => `${file} says ${text}`).join(" and ");
      const tags = last ? `the last tag is ${last}` : "there is no tag";
      const coming = version ? `the next version would be ${version.raw}` : "no release is due";
      const { raw } = files[0].version;
      const fetch = mayLackTag
        ? `, or, if ${raw} is released, fetch or make its tag ${tagName(pkg!, raw)}`
        : "";
      return `${said}, but ${tags} and ${coming}; pass ${asFlags(advised)}${fetch}`;
    }
    case "no-release-on-branch":
      return `the tag ${conflict.tag} exists, but this branch contains no release; ` +
        `merge it, or pass ${asFlags(conflict.advised)}`;
    case "base-is-date":
      return `the tag ${conflict.tag} looks like a date, which commits cannot raise; ` +
        `pass ${asFlags(conflict.advised)}, or another version`;
    case "dates-after-versions":
      return `the tags after ${conflict.last}, such as ${conflict.tag}, look like dates; if they are releases, ` +
        `pass ${asFlags(conflict.advised)}, and if they mark deployments, ` +
        configAdvice(settings.config, [tagPrefixChoice(pkg!.tagPrefix)]);
    case "not-semver":
      return `the tag ${conflict.tag} is not valid SemVer; pass ${asFlags(conflict.advised)}`;
    case "version-taken":
      return `the tag ${conflict.tag} already exists, outside this branch; ` +
        `merge it, or pass ${asFlags(conflict.advised)}`;
    case "promotion-too-low": {
      const { tag, version, change, bump, advised } = conflict;
      const cause = `${change.sha.slice(0, 7)} in it calls for a ${bump} bump`;
      return `${tag} leads up to ${version.raw}, but ${cause}; pass ${asFlags(version)} or ${
        asFlags(advised)
      }`;
    }
    case "footer-too-low": {
      const { requested, change, bump, advised } = conflict;
      const what = change.breaking ? "breaking change" : "change";
      const cause = `the later ${what} ${describeChange(change)} calls for a ${bump} bump`;
      const advice = `pass ${asFlags(advised)}, or commit a newer footer`;
      return `${describeRequest(requested, pkg)} asks for ${requested.text}, but ${cause}; ${advice}`;
    }
    case "footer-without-package":
      return `${quotedCommit(conflict.sha, conflict.header)} has a Release-As footer, ` +
        `but changes no package; pass --package NAME --as ${conflict.value}`;
    case "pre-release-sorts-lower":
      return `${conflict.version.raw} would sort below ${conflict.last.raw}; ` +
        `pass --pre ${preReleaseName(conflict.last)}, or give this branch a channel in release.branches`;
    case "needs-pre-release": {
      const [own, other] = [pkg, conflict.dependency].map((each) => packageFlag(settings, each).trim());
      return `${
        tagName(pkg!, conflict.version.raw)
      } would be stable, but it requires the pre-release ${conflict.tag}; ` +
        `make that stable first with ${other}, or pass ${own} to release it all the same`;
    }
    case "contrary-habit": {
      const { habit: { key, isBefore1, bump, tags }, version } = conflict;
      const rule = (level: BumpLevel): object => ({
        release: { [isBefore1 ? "bumps-before-1" : "bumps"]: { [key]: level } },
      });
      const change = key === "breaking" ? "a breaking change" : `a "${key}" commit`;
      const advice = configAdvice(settings.config, [rule(bump), rule(conflict.bump)]);
      return `by default ${change} raises the ${conflict.bump}, to ${version.raw}, but it raised the ${bump} ` +
        `in ${firstFew(tags)}; to choose, ${advice}`;
    }
    case "branch-not-listed": {
      const names = branchRules(settings.release)!.map(({ name }) => name);
      const allowed = names.length > 0 ? `only ${alternatives(names)}` : "none";
      return `the branch ${conflict.branch} may not release: ${branchSetting(settings)} allows ${allowed}`;
    }
    case "branch-behind":
      return `the branch is behind its upstream, which has the release ${conflict.tag}; pull, then try again`;
    case "other-channel":
      return `${branchSetting(settings)} gives ${conflict.branch.name} the channel ${conflict.branch.pre}, ` +
        `not ${conflict.pre}; leave out --pre`;
    case "stable-on-channel": {
      const { tag, branch: { name, pre } } = conflict;
      return `${tag} is not a pre-release, and ${
        branchSetting(settings)
      } gives ${name} the channel ${pre}; ` +
        `tag it on its own branch, or revert it and release with --pre ${pre}`;
    }
    case "outside-range": {
      const { version, branch, change } = conflict;
      const outside =
        `${version.raw}, which is outside the range ${branch.range} of the branch ${branch.name}`;
      if (change === undefined) return `the next version would be ${outside}`;
      const advice = "revert it, or pass --bump patch to release it here";
      return `${describeChange(change)} calls for ${outside}; ${advice}`;
    }
  }
}

export function conflictFailure(settings: ReleaseSettings, conflict: Conflict, pkg?: Package): Failure {
  return new Failure("state", describeConflict(settings, conflict, pkg));
}
