import { createHash } from "node:crypto";
import { Failure } from "../../src/failure.ts";
import { readBytes } from "../../src/host/files.ts";

export const CHECKSUMS_FILE = "SHA256SUMS";

export function sha256(path: string): string {
  return createHash("sha256").update(readBytes(path)).digest("hex");
}

/** The checksums of files in a folder, as sha256sum writes them. */
export function checksumsOf(folder: string, names: readonly string[]): string {
  return names.toSorted().map((name) => `${sha256(`${folder}/${name}`)}  ${name}\n`).join("");
}

/** A release as a package manager sees it. */
export interface Release {
  /** Where its files are, with no slash at the end. */
  readonly url: string;
  /** The text of SHA256SUMS. */
  readonly checksums: string;
}

export function downloadOf({ url, checksums }: Release, file: string): { url: string; sha256: string } {
  const line = checksums.split("\n").find((candidate) => candidate.endsWith(`  ${file}`));
  if (line === undefined) throw new Failure("state", `${CHECKSUMS_FILE} does not list ${file}`);
  return { url: `${url}/${file}`, sha256: line.slice(0, 64) };
}

/** On a forge, the repository's page; elsewhere, the release's own folder. */
export function homepageOf({ url }: Release): string {
  return url.replace(/\/releases\/download\/.*/, "");
}
