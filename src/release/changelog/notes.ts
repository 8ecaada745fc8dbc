// One release's notes alone, for a forge's release page or a pull request.
import type { History, VersionTag } from "../commits/history.ts";
import type { Package } from "../settings.ts";
import { buildChangelog } from "./build.ts";
import type { ReleaseCause } from "./causes.ts";
import { findForge } from "./forge.ts";
import { createRenderer, withoutHeading } from "./render.ts";

/** The notes of the last of `tags`, from history. They end in a line break, unless they are empty. */
export async function releaseNotes(
  history: History,
  pkg: Package,
  tags: readonly VersionTag[],
  causes: readonly ReleaseCause[] = [],
): Promise<string> {
  const forge = await findForge(history.repository, history.settings);
  const { releases } = buildChangelog(history, pkg, tags, forge, causes);
  const release = releases.find(({ tag }) => tag === tags.at(-1)?.name);
  return release ? withoutHeading((await createRenderer(history.settings, forge))(release)) : "";
}
