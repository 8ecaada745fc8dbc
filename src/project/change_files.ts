// changesets and knope keep notes of coming changes in files, which we do not read but must not pass over.
import { nameOf, type ProjectFiles } from "./files.ts";
import { readJson } from "./formats/json.ts";

export interface ChangeFiles {
  readonly tool: "changesets" | "knope";
  /** Those that no release has taken up. */
  readonly pending: readonly string[];
  /** changesets' groups that share a version, by name or glob. */
  readonly fixed: readonly (readonly string[])[];
  /** The packages that changesets never releases, by name or glob. */
  readonly ignored: readonly string[];
}

/** Undefined if the repository uses neither tool. */
export async function findChangeFiles(files: ProjectFiles): Promise<ChangeFiles | undefined> {
  const config = files.find(".changeset", "config.json");
  const knope = files.find(".", "knope.toml") !== undefined;
  if (!knope && !files.holds(".changeset")) return undefined;
  const [settings, pre] = await Promise.all(
    [config, files.find(".changeset", "pre.json")].map((path) => readJson(files, path)),
  );
  // In pre-release mode, the files stay after they are released.
  const released = pre.get("changesets").texts.map((id) => `${id}.md`);
  const notes = (files.folders.get(".changeset") ?? []).filter((path) =>
    path.endsWith(".md") && !released.includes(nameOf(path))
  );
  const texts = await Promise.all(notes.map((path) => files.read(path)));
  return {
    tool: knope && config === undefined ? "knope" : "changesets",
    pending: notes.filter((_, index) => /^\s*---/.test(texts[index])),
    fixed: settings.get("fixed").items.map(({ texts }) => texts),
    ignored: settings.get("ignore").texts,
  };
}
