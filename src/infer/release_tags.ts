import type { Repository } from "../git/git.ts";
import { tagNames } from "../git/tags.ts";

/** Whether there are releases to learn from. If so, `config infer --write` saves a config whatever the messages. */
export async function hasReleaseTags(repository: Repository): Promise<boolean> {
  return (await tagNames(repository)).some((name) => /\d+\.\d+/.test(name));
}
