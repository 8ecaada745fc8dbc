/** Runs a user's code in another folder. The whole process moves, so nothing else may be under way. */
export async function inFolder<T>(folder: string, run: () => Promise<T>): Promise<T> {
  const { chdir, cwd } = (await import("node:process")).default;
  const before = cwd();
  chdir(folder);
  try {
    return await run();
  } finally {
    chdir(before);
  }
}
