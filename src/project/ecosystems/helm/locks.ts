// Chart.lock, with the digest by which Helm tells whether it is up to date.
import { hexDigest } from "../../../host/digest.ts";
import { flatMapAsync } from "../../flat_map_async.ts";
import { type Located, placesOf, type TextPlace } from "../../formats/located.ts";
import { readYaml } from "../../formats/yaml.ts";
import { type ManifestChanges, replaceCopies, type Replacement } from "../ecosystem.ts";
import { dependencyFolder, readChart } from "./chart.ts";

type TextAt = (place: TextPlace) => string;

/** A dependency as Helm serializes it: with the keys in this order, and no empty value but the repository. */
function toRecord(dependency: Located, repository: string, textAt: TextAt): object {
  const text = (key: string): string | undefined => dependency.get(key).text || undefined;
  const list = (key: string): unknown[] | undefined => {
    const all = dependency.get(key).items.map((item) =>
      item.text ?? Object.fromEntries(item.entries.map(([name, value]) => [name, value.text]).sort())
    );
    return all.length > 0 ? all : undefined;
  };
  return {
    name: text("name"),
    version: placesOf(dependency.get("version")).map(textAt)[0] || undefined,
    repository,
    condition: text("condition"),
    tags: list("tags"),
    enabled: text("enabled") === "true" || undefined,
    "import-values": list("import-values"),
    alias: text("alias"),
  };
}

/** Helm's checksum of a chart's dependencies and its lock's, taken over the JSON that Go writes. */
async function helmDigest(
  declared: Located[],
  locked: Located[],
  textAt: TextAt,
): Promise<string> {
  // The lock has the address of a repository that the chart names by an alias.
  const lists = [declared, locked].map((list) =>
    list.map((each, at) => toRecord(each, locked[at]?.get("repository").text ?? "", textAt))
  );
  const json = JSON.stringify(lists).replace(/[<>&]/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
  return `sha256:${await hexDigest("sha256", json)}`;
}

async function updateChartLock(from: string, changes: ManifestChanges): Promise<Replacement[]> {
  const { files, folders, changeAt } = changes;
  const lock = await readYaml(files, files.find(from, "Chart.lock"));
  const locked = lock.get("dependencies").items;
  const declared = (await readChart(files, from)).get("dependencies").items;
  const copies: Replacement[] = [];
  for (const [at, dependency] of locked.entries()) {
    const to = dependencyFolder(from, dependency, folders);
    if (to === undefined) continue;
    // For a chart in charts/, the lock repeats the range.
    const source = dependency.get("repository").text ? await readChart(files, to) : declared[at];
    const change = changeAt(source?.get("version").place);
    if (change) copies.push(...replaceCopies(change, dependency.get("version")));
  }
  const { place: digest } = lock.get("digest");
  if (copies.length === 0) return [];
  // The digest changes only if it was right before, so that an outdated lock file stays outdated.
  if (digest?.text !== await helmDigest(declared, locked, ({ text }) => text)) return copies;
  const after: TextAt = (place) =>
    (copies.find((copy) => copy.place === place) ?? changeAt(place) ?? place).text;
  return [...copies, { ...copies[0], place: digest, text: await helmDigest(declared, locked, after) }];
}

export function updateLockfiles(changes: ManifestChanges): Promise<Replacement[]> {
  return flatMapAsync(changes.folders, (folder) => updateChartLock(folder, changes));
}
