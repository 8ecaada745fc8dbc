// Replays the last releases under the config that applies, with progress at a terminal.
import { Progress } from "../host/progress.ts";
import { DEFAULT_REPLAYS, type Replay, replayLast } from "../release/replay/replay.ts";
import { loadReleaseSettings } from "../release/settings.ts";
import { loadReleaseSetup } from "./release.ts";
import type { SetupOptions } from "./setup.ts";

/** `warnings` name what is set up in the repository and not followed. */
export async function replayWithConfig(
  options: SetupOptions,
  count = DEFAULT_REPLAYS,
): Promise<{ replays: Replay[]; warnings: readonly string[] }> {
  const { repository, config } = await loadReleaseSetup(options);
  const settings = await loadReleaseSettings(repository, config);
  const progress = new Progress();
  try {
    const replays = await replayLast(
      settings,
      count,
      (done, total) => progress.show(() => `replaying… ${done} of ${total}`),
    );
    const hasCommands = settings.release["before-commit"].length > 0 &&
      replays.some(({ missing }) => missing.length > 0);
    const commands = hasCommands
      ? ["release.before-commit is not run, so the files that it updates are reported as not updated"]
      : [];
    return { replays, warnings: [...settings.project.warnings, ...commands] };
  } finally {
    progress.clear();
  }
}
