// The content-hash in poetry.lock, by which Poetry tells whether the lock is up to date with pyproject.toml.
import { hexDigest } from "../../../host/digest.ts";
import { asciiJson } from "../../formats/json.ts";

type Table = Record<string, unknown>;

/** JSON as Python's json.dumps writes it with sort_keys. */
function pythonJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(pythonJson).join(", ")}]`;
  if (typeof value === "object" && value !== null) {
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${asciiJson(key)}: ${pythonJson((value as Table)[key])}`).join(", ")}}`;
  }
  return asciiJson(value);
}

function pickKeys(table: unknown, ...keys: string[]): Table {
  return Object.fromEntries(Object.entries(table ?? {}).filter(([key]) => keys.includes(key)));
}

/** The hash of a project whose ranges are in [project]. Older versions of Poetry 2 leave out [dependency-groups]. */
export async function poetryHash(source: string, withGroups: boolean): Promise<string> {
  const { read } = await import("../../../config/formats/toml.ts");
  const data = read(source) as Record<string, Table | undefined>;
  const poetry = pickKeys(data.tool?.poetry, "dependencies", "source", "extras", "dev-dependencies", "group");
  const content: Table = { tool: { poetry } };
  const project = pickKeys(data.project, "requires-python", "dependencies", "optional-dependencies");
  const groups = withGroups ? data["dependency-groups"] ?? {} : {};
  if (Object.keys(project).length > 0) content.project = project;
  if (Object.keys(groups).length > 0) content["dependency-groups"] = groups;
  return hexDigest("sha256", pythonJson(content));
}
