// A version at a JSONPath or an XPath in a JSON, YAML, TOML or XML file.
import { Failure } from "../../failure.ts";
import { quoted } from "../../text/wording.ts";
import type { VersionPlace } from "../ecosystems/ecosystem.ts";
import type { ProjectFiles } from "../files.ts";
import { readJson } from "../formats/json.ts";
import { type DataReader, placesOf } from "../formats/located.ts";
import { selectJsonPath, selectXPath } from "../formats/queries.ts";
import { readToml } from "../formats/toml.ts";
import { readXml } from "../formats/xml.ts";
import { readYaml } from "../formats/yaml.ts";
import { anyVersions, ownVersions, type VersionSearch } from "./occurrences.ts";

const READERS: ReadonlyMap<string, DataReader> = new Map([
  ["json", readJson],
  ["yaml", readYaml],
  ["yml", readYaml],
  ["toml", readToml],
  ["xml", readXml],
]);

/** Without a query, the top-level `version`. Undefined if the file has none of these formats. */
export async function dataPlaces(
  files: ProjectFiles,
  { path, format, jsonpath, xpath }: { path: string; format?: string; jsonpath?: string; xpath?: string },
  search: VersionSearch,
): Promise<VersionPlace[] | undefined> {
  const read = xpath === undefined ? READERS.get(format ?? path.replace(/.*\./, "").toLowerCase()) : readXml;
  if (read === undefined) return undefined;
  const data = await read(files, path);
  const query = read === readXml ? xpath ?? "/*/version" : jsonpath ?? "$.version";
  // Kubernetes manifests have several YAML documents. A query looks in each, unless it starts by choosing one.
  const isPerDocument = read === readYaml && (format ?? jsonpath) !== undefined &&
    !/^\$\.?\[[\d*?]/.test(query);
  const select = read === readXml ? selectXPath : selectJsonPath;
  return (isPerDocument ? data.items : [data]).flatMap((document) => {
    const selected = select(document, query);
    if (selected === undefined) {
      const advice = "simplify it, or list the file with a pattern";
      throw new Failure("state", `the query ${quoted(query)} for ${path} has unsupported syntax; ${advice}`);
    }
    return placesOf(...selected).flatMap((place) => {
      // The value may have other versions too, as in "node:20.1.0-shop-1.0.0". If it lacks ours, it has fallen behind.
      const own = ownVersions(place, search);
      return own.length > 0 ? own : anyVersions(place).slice(0, 1);
    });
  });
}
