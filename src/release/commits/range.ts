import type { Repository } from "../../git/git.ts";
import type { ReleaseSettings } from "../settings.ts";
import { type History, readHistory } from "./history.ts";
import { requireHistory, requireRevision } from "./shallow.ts";

export interface ChangelogRange {
  /** A revision that is left out, with its ancestors. */
  readonly from?: string;
  /** HEAD if absent. */
  readonly to?: string;
}

/** The history of a range. Throws if a revision is unknown, or a shallow clone cuts the range. */
export async function readRange(
  repository: Repository,
  settings: ReleaseSettings,
  range: ChangelogRange,
): Promise<History> {
  const to = await requireRevision(repository, range.to ?? "HEAD");
  const from = range.from === undefined ? undefined : await requireRevision(repository, range.from);
  const history = await readHistory(repository, settings, to, from);
  await requireHistory(history, history.from);
  return history;
}
