import type { JournalSettings } from "../../config/sections/journal.ts";
import { Failure } from "../../failure.ts";
import { ignoredAmong, ignoredFolders } from "../../git/ignored.ts";
import { errorCode } from "../../host/errors.ts";
import { onStop } from "../../host/signals.ts";
import { watchFolder } from "../../host/watch.ts";
import { printable } from "../../text/printable.ts";
import { counted } from "../../text/wording.ts";
import type { Location } from "../location.ts";
import type { Store } from "../store/open.ts";
import { PromptQueue } from "./prompt_queue.ts";
import { Saves } from "./saves.ts";

const EXCLUDED = /(?:^|\/)(?:\.git|node_modules|vendor)(?:\/|$)/;
const DEBOUNCE_MILLISECONDS = 200;
/** A file that never stops changing must not hold the others back for ever. */
const LONGEST_WAIT_MILLISECONDS = 2000;

/** Gathers paths until none has come for a moment, so that one save, or one tool's run, is one batch. */
function debounced(take: (paths: string[]) => void): { add(path: string): void; cancel(): void } {
  const paths = new Set<string>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let deadline = 0;
  const flush = (): void => {
    take([...paths]);
    paths.clear();
  };
  return {
    add(path) {
      if (!paths.has(path)) deadline = Date.now() + LONGEST_WAIT_MILLISECONDS;
      paths.add(path);
      clearTimeout(timer);
      timer = setTimeout(flush, Math.max(0, Math.min(DEBOUNCE_MILLISECONDS, deadline - Date.now())));
    },
    cancel: () => clearTimeout(timer),
  };
}

export interface WatchOptions {
  /** Reports each changed file once it has been looked at. */
  readonly verbose: boolean;
  /** Gets each error that the watcher survives. */
  readonly warn: (error: unknown) => void;
}

/** Watches the working tree until it is interrupted. */
export async function watch(
  store: Store,
  location: Location,
  settings: JournalSettings,
  { verbose, warn }: WatchOptions,
): Promise<void> {
  const { root } = location;
  if (root === undefined) throw new Failure("state", "there is no working tree here to watch");
  const repository = { ...location.repository, path: root };
  const endings = settings.watch.extensions.map((ending) => ending.toLowerCase().replace(/^\*?\.?/, "."));
  const ignored = await ignoredFolders(repository);

  let stop!: () => void;
  const stopped = new Promise<void>((resolve) => stop = resolve);
  const failed = (error: unknown): void => errorCode(error) === "EPIPE" ? stop() : warn(error);
  const queue = new PromptQueue(store, location, settings.questions.timeout, { stop, failed });
  const saves = new Saves(store, { ...location, root }, settings, queue);
  let reviewing = Promise.resolve();
  const batch = debounced((paths) => {
    reviewing = reviewing.then(async () => {
      const unwanted = await ignoredAmong(repository, paths);
      saves.review(paths.filter((path) => !unwanted.has(path)));
      for (const path of verbose ? paths : []) {
        queue.report(`${unwanted.has(path) ? "ignored" : "checked"} ${printable(path)}\n`);
      }
    }).catch(failed);
  });

  const unwatch = await watchFolder(root, {
    wanted: (path, isFile) =>
      !EXCLUDED.test(path) && !ignored.has(path) &&
      (!isFile || endings.some((ending) => path.toLowerCase().endsWith(ending))),
    found: (path) => saves.remember(path),
    changed: batch.add,
    failed,
  });
  const release = onStop(() => stop());
  queue.report(`Watching ${counted(saves.fileCount, "file")} in ${printable(root)}. Ctrl-C stops.\n`);

  await stopped;
  await unwatch();
  batch.cancel();
  await reviewing;
  saves.close();
  await queue.close();
  release();
}
