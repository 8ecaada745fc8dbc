// Carries out a plan: all of it, or none.
import { Failure, reasonOf } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { commitFiles, createTag } from "../../git/publish.ts";
import type { Signal } from "../../host/contract.ts";
import { writeAtomically } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { onStop } from "../../host/signals.ts";
import type { Plan } from "../plan.ts";
import { recordFolder, removeRecord, saveRecord } from "./record.ts";
import { undoOwnRelease } from "./undo.ts";

function stepsOf(repository: Repository, plan: Plan, onRefusal: (output: string) => void): (() => unknown)[] {
  const { root, edits, tags, message } = plan;
  const paths = edits.map(({ path }) => path);
  return [
    ...edits.map(({ path, after }) => () => writeAtomically(join(root, path), after)),
    ...paths.length > 0 ? [() => commitFiles(repository, paths, message, onRefusal)] : [],
    ...tags.map((tag) => () => createTag(repository, tag, `Release ${tag}`)),
  ];
}

/**
 * If a step fails, everything is put back and its error is thrown. If a signal comes, everything is put back
 * and the signal is returned. `onRefusal` gets the output of a hook that refuses the commit.
 */
export async function performRelease(
  repository: Repository,
  plan: Plan,
  onRefusal: (output: string) => void,
): Promise<Signal | undefined> {
  const folder = await recordFolder(repository);
  let caught: Signal | undefined;
  const stopListening = onStop((signal) => caught ??= signal);
  try {
    saveRecord(folder, plan);
    let failure: { error: unknown } | undefined;
    try {
      for (const step of stepsOf(repository, plan, onRefusal)) if (!caught) await step();
    } catch (error) {
      failure = { error };
    }
    if (failure || caught) {
      await undoOwnRelease(repository, plan).catch((cause) => {
        const why = failure ? reasonOf(failure.error) : "interrupted";
        const advice = 'run "commitwright release" again to recover';
        throw new Failure("io", `${why}; undoing the release failed too (${reasonOf(cause)}); ${advice}`, {
          cause,
        });
      });
    }
    removeRecord(folder);
    // Ctrl-C also reaches git, whose death is then no news.
    if (failure && !caught) throw failure.error;
    return caught;
  } finally {
    stopListening();
  }
}
