import { baseName, type ProjectFiles } from "../../files.ts";
import type { Member } from "../ecosystem.ts";
import { findProperty, PROJECT_FILE, readProperties } from "./msbuild.ts";
import { versions } from "./versions.ts";

export async function member(files: ProjectFiles, path: string): Promise<Member | undefined> {
  const manifest = files.folders.get(path)?.find((file) => PROJECT_FILE.test(file));
  if (manifest === undefined) return undefined;
  const properties = await readProperties(files, manifest);
  const property = (name: string): string | undefined => findProperty(properties, name)[0]?.element.text;
  const [version] = await versions(files, manifest);
  return {
    name: property("PackageId") ?? baseName(manifest).replace(PROJECT_FILE, ""),
    path,
    ecosystem: "dotnet",
    manifest,
    private: property("IsPackable")?.toLowerCase() === "false",
    sharedVersion: version?.file === manifest ? undefined : version?.file,
  };
}
