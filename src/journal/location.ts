import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { fileInfo } from "../host/files.ts";
import { join } from "../host/paths.ts";

/** Every file and folder of the journal that exists: what `remove --all` deletes. */
export async function journalPaths(repository: Repository): Promise<string[]> {
  const { commonFolder } = await layoutOf(repository);
  return [join(commonFolder, "commitwright-journal")].filter((path) => fileInfo(path));
}
