// A temporary folder, and cheap likenesses of real folders in it.
import { copyFileSync, mkdtempSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { attempt } from "./errors.ts";
import { fileInfo, makeFolder, remove } from "./files.ts";
import { join } from "./paths.ts";
import { runtime } from "./runtime.ts";

const LARGEST_COPY = 1 << 20;

/** Runs `work` on a new empty folder, and deletes that afterwards. */
export async function withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = attempt(
    "make a temporary folder",
    () => runtime.realPath(mkdtempSync(join(tmpdir(), "commitwright-"))),
  );
  try {
    return await work(folder);
  } finally {
    remove(folder);
  }
}

/** Makes the named entries of one folder appear in another: folders as links and, if `copies`, small files as copies. */
export function mirror(from: string, to: string, names: readonly string[], { copies = true } = {}): void {
  makeFolder(to);
  for (const name of names) {
    const [source, target] = [join(from, name), join(to, name)];
    try {
      const own = fileInfo(source, { followLinks: false });
      if (fileInfo(source)?.kind === "folder") symlinkSync(source, target, "junction");
      else if (copies && own?.kind === "file" && own.size <= LARGEST_COPY) copyFileSync(source, target);
      else symlinkSync(source, target);
    } catch {
      // What we may not read or link is left out. Whoever needs it will say that it is missing.
    }
  }
}
