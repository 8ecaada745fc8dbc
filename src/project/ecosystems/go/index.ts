// A Go module has no version but its tag. From v2 on, its path must end in the major number.
import { Failure } from "../../../failure.ts";
import { folderOf, type ProjectFiles } from "../../files.ts";
import type { Ecosystem, PackageRelease } from "../ecosystem.ts";

async function modulePath(files: ProjectFiles, folder: string): Promise<string | undefined> {
  const text = await files.read(files.find(folder, "go.mod") ?? "");
  return /^\s*module\s+\(?\s*["`]?([^\s"`]+)/m.exec(text)?.[1];
}

async function checkVersion(
  files: ProjectFiles,
  { path, version, previous = "0" }: PackageRelease,
): Promise<void> {
  const major = parseInt(version);
  // A new major version may live in a folder of its name, beside the old one.
  const manifest = files.find(path, `v${major}/go.mod`, "go.mod");
  const module = manifest && await modulePath(files, folderOf(manifest));
  if (module === undefined) return;
  const separator = module.startsWith("gopkg.in/") ? "." : "/";
  const cut = module.lastIndexOf(separator);
  const declared = /^v\d+$/.test(module.slice(cut + 1)) ? Number(module.slice(cut + 2)) : undefined;
  // A program that has released v2 without the suffix is not meant to be imported.
  const isPastV2 = parseInt(previous) >= 2 && !previous.startsWith("2.0.0-");
  const fits = declared === undefined ? major < 2 || isPastV2 : Math.max(declared, 1) === Math.max(major, 1);
  if (fits) return;
  const base = declared === undefined ? module : module.slice(0, cut);
  const advice = major < (declared ?? 0)
    ? `pass --as ${declared}.0.0`
    : `change it to ${base}${separator}v${major}, and the imports with it, or set release.detect-files to false`;
  throw new Failure("state", `Go cannot use v${version} of the module ${module} in ${manifest}; ${advice}`);
}

/** Go looks for a module's tags under its folder's whole path, without a last folder such as v2. */
function tagPrefix(files: ProjectFiles, folder: string): string | undefined {
  if (files.find(folder, "go.mod") === undefined) return undefined;
  return folder === "." ? "v" : `${folder}/`.replace(/(?<=^|\/)v(?:[2-9]|[1-9]\d+)\/$/, "") + "v";
}

export const go: Ecosystem = {
  name: "go",
  manifests: /^go\.mod$/,
  versions: () => Promise.resolve([]),
  packageName: modulePath,
  tagPrefix,
  checkVersion,
};
