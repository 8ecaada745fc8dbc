// The release workflow's own steps. Each looks at what is done before it acts, so any can be run again.
import { Failure } from "../../../src/failure.ts";
import { fileInfo } from "../../../src/host/files.ts";
import { findCommit } from "../../../src/git/repository.ts";
import { VERSION } from "../../../src/version.ts";
import { ROOT } from "../../process.ts";
import { appleSettings } from "../apple.ts";
import { windowsSettings } from "../authenticode.ts";
import { CHECKSUMS_FILE } from "../checksums.ts";
import { ReleaseKey } from "../gpg.ts";
import { omissionNotes } from "../omissions.ts";
import { commitwright, scratchFolder, settings } from "../programs.ts";
import { isReleased, releasedTargets } from "../targets.ts";
import { publishGitHubRelease } from "./github_release.ts";
import { checkPublishingRights, isOnRegistry, publishTarball } from "./registry.ts";

const TAG = `v${VERSION}`;

/**
 * Prints the workflow's outputs for a release that was merged and is not finished, and nothing if there is
 * none. Its tag is made only in this clone. npm comes last, so a version that is there and tagged is finished.
 */
export async function findUnfinishedRelease(): Promise<void> {
  const { releases } = JSON.parse(commitwright("release", "--tag-only", "--format=json"));
  const commit = await findCommit({ path: ROOT }, `refs/tags/${TAG}`);
  if (commit === undefined || (releases.length === 0 && await isOnRegistry(VERSION))) return;
  const outputs = { version: VERSION, commit, targets: JSON.stringify(releasedTargets()) };
  for (const [name, value] of Object.entries(outputs)) console.log(`${name}=${value}`);
}

/** A wrong passphrase or an expired key shows only in signing. */
function checkReleaseKey(): void {
  using key = ReleaseKey.load();
  using folder = scratchFolder();
  Deno.writeTextFileSync(`${folder.path}/trial`, TAG);
  key.sign(`${folder.path}/trial`);
}

/** Fails, before anything is built, for a setting or a right that a later step would lack. */
export async function checkSettings(): Promise<void> {
  const needs = { macos: appleSettings, windows: windowsSettings };
  for (const system of ["macos", "windows"] as const) {
    try {
      if (isReleased(system)) needs[system]();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      throw new Failure("config", `${error.message}, or add ${system} to RELEASE_WITHOUT`);
    }
  }
  checkReleaseKey();
  if (Deno.env.get("IMAGE")) settings("IMAGE_USER", "IMAGE_PASSWORD");
  await checkPublishingRights();
  for (const note of omissionNotes()) console.log(`::notice::${note}`);
}

/** Pushes the tag, then publishes on GitHub, and last on npm, where a version can never be replaced. */
export async function publish(folder: string, tarball: string): Promise<void> {
  const absent = [`${folder}/${CHECKSUMS_FILE}.asc`, tarball].find((path) => !fileInfo(path));
  if (absent) throw new Failure("missing", `there is no ${absent}`);
  const isPrerelease = /^[^+]*-/.test(VERSION);
  const needsNpm = !await isOnRegistry(VERSION);
  if (needsNpm) {
    await checkPublishingRights();
    publishTarball(tarball, isPrerelease, { dryRun: true });
  }
  const notes = [commitwright("changelog", "--release", VERSION).trim(), ...omissionNotes()].join("\n\n");

  commitwright("release", "--tag-only", "--push");
  const isNew = publishGitHubRelease(TAG, notes, folder, isPrerelease);
  console.log(`GitHub: ${TAG} ${isNew ? "is published" : "was published already"}`);
  if (needsNpm) publishTarball(tarball, isPrerelease);
  console.log(`npm: ${VERSION} ${needsNpm ? "is published" : "was published already"}`);
}
