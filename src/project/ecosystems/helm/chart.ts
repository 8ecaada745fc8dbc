import { pathFrom, type ProjectFiles } from "../../files.ts";
import type { Located } from "../../formats/located.ts";
import { readYaml } from "../../formats/yaml.ts";

export function readChart(files: ProjectFiles, folder: string): Promise<Located> {
  return readYaml(files, files.find(folder, "Chart.yaml"));
}

/** The folder of a dependency among `folders`. One with no repository is in the chart's own charts/. */
export function dependencyFolder(
  from: string,
  dependency: Located,
  folders: readonly string[],
): string | undefined {
  const repository = dependency.get("repository").text || `file://charts/${dependency.get("name").text}`;
  const folder = repository.startsWith("file://") ? pathFrom(from, repository.slice("file://".length)) : "";
  return folders.includes(folder) ? folder : undefined;
}
