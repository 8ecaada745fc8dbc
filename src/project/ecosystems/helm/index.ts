// Chart.yaml. Its appVersion is the version of what the chart installs, and stays.
import satisfies from "npm:semver@7.8.6/functions/satisfies.js";
import { folderOf, type ProjectFiles } from "../../files.ts";
import { placesOf, unlessBroken } from "../../formats/located.ts";
import { readYaml } from "../../formats/yaml.ts";
import { isProductPath } from "../../globs.ts";
import {
  type DeclaredDependency,
  type Ecosystem,
  type Member,
  onlyIfMatching,
  type PackageFolders,
  type VersionPlace,
} from "../ecosystem.ts";
import type { RangeSyntax } from "../ranges.ts";
import { dependencyFolder, readChart } from "./chart.ts";
import { updateLockfiles } from "./locks.ts";

/** Like SemVer's, with commas. Helm allows a pre-release if each bound names one, of whatever version. */
export const HELM_RANGES: RangeSyntax = {
  allows: (range, version) =>
    range.split("||").some((alternative) => {
      const bounds = alternative.match(/\d[\w.+*-]*/g) ?? [];
      const includePrerelease = bounds.length > 0 && bounds.every((bound) => bound.includes("-"));
      if (!includePrerelease && /^[\d.]+-/.test(version)) return false;
      return satisfies(version, alternative.replaceAll(",", " "), { includePrerelease });
    }),
};

async function versions(files: ProjectFiles, manifest: string): Promise<VersionPlace[]> {
  return placesOf((await readYaml(files, manifest)).get("version"));
}

async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const manifest = files.find(path, "Chart.yaml");
  const name = (await readYaml(files, manifest)).get("name").text;
  if (manifest === undefined || name === undefined) return undefined;
  return { name, path, ecosystem: "helm", manifest, private: false };
}

/** An application's only chart, examples aside, may have the application's version. Several are packages. */
async function versionsBelow(files: ProjectFiles, rootHasVersion: boolean): Promise<VersionPlace[]> {
  const charts = files.named("Chart.yaml").filter((path) => isProductPath(folderOf(path)));
  if (rootHasVersion || charts.length !== 1) return [];
  return (await unlessBroken(versions(files, charts[0])) ?? []).map(onlyIfMatching);
}

async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const found: DeclaredDependency[] = [];
  for (const from of folders) {
    for (const dependency of (await readChart(files, from)).get("dependencies").items) {
      const to = dependencyFolder(from, dependency, folders);
      if (to === undefined) continue;
      const name = dependency.get("name").text ?? to;
      const range = dependency.get("version").place;
      const target = (await readChart(files, to)).get("version").place;
      found.push({ from, to, name, kind: "runtime", target, range, syntax: HELM_RANGES });
    }
  }
  return found;
}

export const helm: Ecosystem = {
  name: "helm",
  manifests: /^chart\.yaml$/,
  lockfiles: /^chart\.lock$/,
  ranges: HELM_RANGES,
  versions,
  versionsBelow,
  member,
  dependencies,
  updateLockfiles,
};
