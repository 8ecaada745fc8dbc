// One pom.xml, read together with its parents.
import { escapeRegExp } from "../../../text/regexp.ts";
import { folderOf, pathFrom, type ProjectFiles } from "../../files.ts";
import { type Located, matchesIn, readSource, type TextPlace } from "../../formats/located.ts";
import { readXml } from "../../formats/xml.ts";

/** A version or a range, with no property in it. */
const LITERAL = /^[\d[][^$]*$/;

export interface Pom {
  readonly file: string;
  readonly project: Located;
  /** "group:artifact" */
  readonly key: string;
  /** Its parent, if that is in the repository. */
  readonly parent: Pom | undefined;
}

/** A groupId that is missing, or a property such as ${project.groupId}, is taken to be `group`. */
export function artifactKey(element: Located, group = element.get("parent", "groupId").text): string {
  const own = element.get("groupId").text;
  return `${own === undefined || own.startsWith("${") ? group : own}:${element.get("artifactId").text}`;
}

/** A module or a parent is named by its folder or by its file. */
export function pomAt(files: ProjectFiles, folder: string, written: string): string | undefined {
  const path = pathFrom(folder, written);
  return files.find(path, "pom.xml") ?? files.find(".", path);
}

export async function readPom(
  files: ProjectFiles,
  file: string | undefined,
  below: string[] = [],
): Promise<Pom | undefined> {
  if (file === undefined || below.includes(file)) return undefined;
  const project = (await readXml(files, file)).get("project");
  const named = project.get("parent");
  // An empty <relativePath/> says that the parent is downloaded.
  const path = named.get("relativePath").exists ? named.get("relativePath").text : "..";
  const parentFile = named.exists && path ? pomAt(files, folderOf(file), path) : undefined;
  const above = await readPom(files, parentFile, [...below, file]);
  // The pom at that path may only list the modules, while their parent is a published one.
  const parent = above?.key === artifactKey(named) ? above : undefined;
  return { file, project, key: artifactKey(project), parent };
}

function literalPlace(value: Located): TextPlace | undefined {
  return LITERAL.test(value.text ?? "") ? value.place : undefined;
}

function inheritedProperty({ project, parent }: Pom, name: string): Located {
  const own = project.get("properties", name);
  return own.exists || parent === undefined ? own : inheritedProperty(parent, name);
}

/** Where a value is written: in place, or in the property that it starts with, as in "${revision}${changelist}". */
export async function findValue(
  files: ProjectFiles,
  pom: Pom,
  value: Located,
): Promise<TextPlace | undefined> {
  const name = /^\$\{([\w.-]+)\}/.exec(value.text ?? "")?.[1];
  if (name === undefined) return literalPlace(value);
  // A property that .mvn/maven.config sets overrides the pom's.
  const config = await readSource(files, files.nearest(folderOf(pom.file), ".mvn/maven.config"));
  const [flag] = matchesIn(config, new RegExp(`-D${escapeRegExp(name)}=(\\d\\S*)`, "dg"));
  return flag ?? literalPlace(inheritedProperty(pom, name));
}

/** A pom with no version has its parent's. That of a parent from elsewhere is not ours to change. */
export async function pomVersion(files: ProjectFiles, pom: Pom | undefined): Promise<TextPlace | undefined> {
  if (pom === undefined) return undefined;
  const own = pom.project.get("version");
  const inherits = !own.exists || /^\$\{(?:project\.)?parent\.version\}$/.test(own.text ?? "");
  return await (inherits ? pomVersion(files, pom.parent) : findValue(files, pom, own));
}
