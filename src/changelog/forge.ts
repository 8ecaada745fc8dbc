// The forge that a changelog's links lead to.
import { type Forge, forgeAt, parseRemote } from "../forge/links.ts";
import { chooseRemote, remoteUrls } from "../git/remotes.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { settingFailure } from "../project/config/package_config.ts";

export async function findForge(
  { repository, config, changelog }: ReleaseSettings,
): Promise<Forge | undefined> {
  const { forge: kind, remote: given } = changelog;
  if (kind === "none") return undefined;
  const remote = given ?? await chooseRemote(repository);
  if (remote === undefined) return undefined;
  const urls = remote.includes(":") ? [remote] : await remoteUrls(repository, remote);
  if (given !== undefined && urls.length === 0) {
    throw settingFailure(config, ["changelog", "remote"], "it is neither a remote's name nor a URL");
  }
  // A host without a dot is likely a shorthand such as "gh:team/shop", which git's `insteadOf` expands.
  const url = urls.find((each) => parseRemote(each)?.host.includes(".")) ?? urls.at(-1);
  return url === undefined ? undefined : forgeAt(url, kind);
}
