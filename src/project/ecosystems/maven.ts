// pom.xml and its modules.
import { folderOf, pathFrom, type ProjectFiles } from "../files.ts";
import { type Located, matchesIn, type TextPlace } from "../formats/located.ts";
import { readXml } from "../formats/xml.ts";
import type { Ecosystem, Member, PlacedRequirement, Workspace } from "./ecosystem.ts";

interface Pom {
  readonly file: string;
  readonly project: Located;
  /** "group:artifact" */
  readonly id: string;
  /** Its parent, if that is in the repository. */
  readonly parent: Pom | undefined;
}

function idOf(element: Located, group = element.get("parent", "groupId").text): string {
  const own = element.get("groupId").text;
  return `${own === undefined || own.startsWith("${") ? group : own}:${element.get("artifactId").text}`;
}

/** A module or a parent is named by its folder or by its file. */
function pomAt(files: ProjectFiles, folder: string, written: string): string | undefined {
  const path = pathFrom(folder, written);
  return files.find(path, "pom.xml") ?? files.find(".", path);
}

async function readPom(
  files: ProjectFiles,
  file: string | undefined,
  below: string[] = [],
): Promise<Pom | undefined> {
  if (file === undefined || below.includes(file)) return undefined;
  const project = (await readXml(files, file)).get("project");
  const named = project.get("parent");
  const path = named.get("relativePath").exists ? named.get("relativePath").text : "..";
  const above = named.exists && path
    ? await readPom(files, pomAt(files, folderOf(file), path), [...below, file])
    : undefined;
  return { file, project, id: idOf(project), parent: above?.id === idOf(named) ? above : undefined };
}

/** Where a value is written: in place, or in the property that it starts with, as in "${revision}${changelist}". */
async function resolve(files: ProjectFiles, pom: Pom, value: Located): Promise<TextPlace | undefined> {
  const name = /^\$\{([\w.-]+)\}/.exec(value.text ?? "")?.[1];
  if (name === undefined) return /^\d[^$]*$/.test(value.text ?? "") ? value.place : undefined;
  const config = files.nearest(folderOf(pom.file), ".mvn/maven.config") ?? "";
  const [flag] = matchesIn(config, await files.read(config), new RegExp(`-D${name}=(\\d\\S*)`, "dg"));
  let holder: Pom | undefined = pom;
  while (holder && !holder.project.get("properties", name).exists) holder = holder.parent;
  const property = holder?.project.get("properties", name);
  return flag ?? (/^\d[^$]*$/.test(property?.text ?? "") ? property!.place : undefined);
}

/** A pom with no version has its parent's. That of a parent from elsewhere is not ours to change. */
async function versionOf(files: ProjectFiles, pom: Pom | undefined): Promise<TextPlace | undefined> {
  const own = pom?.project.get("version");
  if (own === undefined) return undefined;
  const inherits = !own.exists || /^\$\{(?:project\.)?parent\.version\}$/.test(own.text ?? "");
  return await (inherits ? versionOf(files, pom!.parent) : resolve(files, pom!, own));
}

async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const pom = await readPom(files, files.find(path, "pom.xml"));
  const name = pom?.project.get("artifactId").text;
  if (pom === undefined || name === undefined) return undefined;
  const file = (await versionOf(files, pom))?.file;
  const sharedVersion = file !== pom.file || pom.project.get("modules").exists ? file : undefined;
  const hidden = pom.project.get("properties", "maven.deploy.skip").text === "true";
  return { name, path, ecosystem: "maven", manifest: pom.file, private: hidden, sharedVersion };
}

/** An element, and the same in each profile. */
function withProfiles(project: Located): Located[] {
  return [project, ...project.get("profiles", "profile").items];
}

async function workspace(files: ProjectFiles, path: string): Promise<Workspace | undefined> {
  const pom = await readPom(files, files.find(path, "pom.xml"));
  if (pom === undefined) return undefined;
  const modules = withProfiles(pom.project).flatMap((scope) => scope.get("modules", "module").texts);
  const folders = new Set([path, ...modules.flatMap((each) => pomAt(files, path, each) ?? []).map(folderOf)]);
  const members = await Promise.all([...folders].map((folder) => member(files, folder)));
  return { ecosystem: "maven", path, manifest: pom.file, members: members.flatMap((each) => each ?? []) };
}

function dependenciesOf(project: Located): Located[] {
  const plugins = (build: Located): Located[] =>
    [build, build.get("pluginManagement")].flatMap((each) => each.get("plugins", "plugin").items);
  const scopes = withProfiles(project).flatMap((scope) => [scope, scope.get("dependencyManagement")]);
  const used = scopes.flatMap((scope) => plugins(scope.get("build")));
  return [...[...scopes, ...used].flatMap((scope) => scope.get("dependencies", "dependency").items), ...used];
}

/** The parent, dependencies and plugins that name a sibling at the version that it has. */
async function requirements(files: ProjectFiles, folders: readonly string[]): Promise<PlacedRequirement[]> {
  const poms = await Promise.all(folders.map((folder) => readPom(files, files.find(folder, "pom.xml"))));
  const byId = new Map(poms.flatMap((pom) => pom ? [[pom.id, pom]] : []));
  const found: PlacedRequirement[] = [];
  for (const pom of byId.values()) {
    for (const element of [pom.project.get("parent"), ...dependenciesOf(pom.project)]) {
      const sibling = byId.get(idOf(element, pom.id.split(":")[0]));
      if (sibling === undefined) continue;
      const [place, target] = [
        await resolve(files, pom, element.get("version")),
        await versionOf(files, sibling),
      ];
      if (place === undefined || place.text !== target?.text) continue;
      found.push({
        from: folderOf(pom.file),
        on: folderOf(sibling.file),
        name: element.get("artifactId").text!,
        range: place.text,
        development: element.get("scope").text === "test",
        follow: (version) => version === place.text ? undefined : version,
        place,
        target,
      });
    }
  }
  return found;
}

export const maven: Ecosystem = {
  name: "maven",
  manifests: /^pom\.xml$/,
  async versions(files, manifest) {
    const place = await versionOf(files, await readPom(files, manifest));
    return place ? [place] : [];
  },
  member,
  workspace,
  requirements,
};
