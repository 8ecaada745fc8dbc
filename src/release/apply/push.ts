// Pushes a release: in one atomic push or, where the forge limits the tags of a push, in several.
import { currentService } from "../../ci/services.ts";
import { type Config, readSection } from "../../config/config.ts";
import { changelog } from "../../config/sections/changelog.ts";
import { Failure } from "../../failure.ts";
import { forgeAt } from "../../forge/links.ts";
import type { Repository } from "../../git/git.ts";
import { tagRefs } from "../../git/publish.ts";
import { pushAtomically, type PushedRef } from "../../git/push.ts";
import { remoteUrls } from "../../git/remotes.ts";
import { printErrorUnwrapped } from "../../host/terminal.ts";
import { printableLines } from "../../text/printable.ts";
import { firstFew } from "../../text/wording.ts";
import type { PlannedPush } from "./job.ts";

/** The remote has some of a push, or may have. The release must not be undone. */
export class IncompletePush extends Failure {
  constructor(message: string, readonly arrivedTags: readonly string[]) {
    super("io", message);
  }
}

/** How many tags one push to this remote may hold. */
export async function findTagsPerPush(
  repository: Repository,
  remote: string,
  config: Config,
): Promise<number> {
  const { forge: setting } = readSection(config, changelog);
  const configured = setting === "none" ? undefined : setting;
  const urls = await remoteUrls(repository, remote);
  const named = urls.map((url) => forgeAt(url, configured)).find(Boolean);
  // GitHub Enterprise Server may have any host name.
  const forge = named ?? (currentService()?.name === "GitHub" ? forgeAt(urls[0] ?? "", "github") : undefined);
  return forge?.tagsPerPush ?? Infinity;
}

/** The tags of each push. There is always a first push, which also has the branch. */
export function splitIntoPushes(tags: readonly string[], tagsPerPush: number): string[][] {
  const pushes = [tags.slice(0, tagsPerPush)];
  for (let at = tagsPerPush; at < tags.length; at += tagsPerPush) {
    pushes.push(tags.slice(at, at + tagsPerPush));
  }
  return pushes;
}

/** Moves the remote's branch to `commit`, and pushes the tags. Any Failure but IncompletePush means that nothing arrived. */
export async function pushRelease(repository: Repository, push: PlannedPush, commit: string): Promise<void> {
  const { remote, branch, tags, tagsPerPush } = push;
  const refs = await tagRefs(repository);
  const arrived: string[] = [];
  for (const names of splitIntoPushes(tags, tagsPerPush)) {
    const updates = names.map((tag): PushedRef => [`refs/tags/${tag}`, refs.get(tag)!.object]);
    const isFirst = arrived.length === 0;
    if (isFirst && branch !== undefined) updates.unshift([`refs/heads/${branch}`, commit]);
    const { outcome, reason, output } = await pushAtomically(repository, remote, updates);
    printErrorUnwrapped(printableLines(output));
    if (outcome === "accepted") {
      arrived.push(...names);
    } else if (!isFirst) {
      const failed = `the push of ${firstFew(names)} failed (${reason})`;
      const problem = `${remote.name} took ${firstFew(arrived)}, but ${failed}`;
      throw new IncompletePush(`${problem}; run this again to finish it`, arrived);
    } else if (outcome === "unknown") {
      const problem = `the push to ${remote.name} may be incomplete (${reason})`;
      throw new IncompletePush(`${problem}; run this again to finish it`, []);
    } else {
      throw new Failure(
        "state",
        `the push to ${remote.name} was refused (${reason}); nothing changed, there or here`,
      );
    }
  }
}
