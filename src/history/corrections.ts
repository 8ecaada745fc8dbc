// `changelog.corrections`: by hash, the message that a commit should have had.
import { generatedKind } from "../grammar/generated.ts";
import type { MessageParser } from "../grammar/parse.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { settingFailure } from "../project/config/package_config.ts";
import { quoted } from "../text/wording.ts";

/** As a correction, this leaves a commit out of the changelog. */
export const HIDE = "hide";

/** Gives the correction for a commit's full hash, if there is one. */
export function correctionFinder({ changelog }: ReleaseSettings): (sha: string) => string | undefined {
  const corrections = Object.entries(changelog.corrections);
  const shortHashes = new Set(corrections.map(([sha]) => sha.slice(0, 7)));
  return (sha) => {
    if (corrections.length === 0 || !shortHashes.has(sha.slice(0, 7))) return undefined;
    return corrections.find(([start]) => sha.startsWith(start))?.[1];
  };
}

/** Throws unless each correction can be read as a commit's message is: with a prefix, in a wrapper, or as a revert. */
export function checkCorrections({ config, changelog }: ReleaseSettings, parse: MessageParser): void {
  for (const [sha, message] of Object.entries(changelog.corrections)) {
    const { faults, header, prefix, text } = parse(message, 1);
    const isRevert = generatedKind(text.slice(prefix?.outerEnd ?? header.start, header.end)) === "revert";
    if (message === HIDE || faults.length === 0 || isRevert) continue;
    const complaint = `expected "${HIDE}" or a Conventional Commit, but found ${quoted(message)}`;
    throw settingFailure(config, ["changelog", "corrections", sha], complaint);
  }
}
