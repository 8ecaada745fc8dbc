import { Failure } from "../../src/failure.ts";
import { fileInfo, makeFolder, readBytes, readFolder, remove, rename } from "../../src/host/files.ts";
import { resolve } from "../../src/host/paths.ts";
import { VERSION } from "../../src/version.ts";
import { ROOT } from "../process.ts";
import { completionFiles, licenceFiles, writeArchive, writeFiles } from "./archives.ts";
import { CHECKSUMS_FILE, checksumsOf, sha256 } from "./checksums.ts";
import { chocolateyPackage } from "./chocolatey.ts";
import { ReleaseKey } from "./gpg.ts";
import { homebrewFormula } from "./homebrew.ts";
import { SCHEMA_FILE } from "./npm.ts";
import { commitwright, settings } from "./programs.ts";
import { signedProgram } from "./sign.ts";
import { isReleased, releasedTargets } from "./targets.ts";

/** It is written into sh, Ruby, PowerShell and XML, so it may hold nothing that any of them would act on. */
function releaseUrl(): string {
  const url = settings("COMMITWRIGHT_RELEASE_URL").COMMITWRIGHT_RELEASE_URL.replace(/\/+$/, "");
  if (/^https?:\/\/[\w.:/@%+~-]+$/.test(url)) return url;
  throw new Failure("config", "COMMITWRIGHT_RELEASE_URL must be the plain http(s) address of a folder");
}

/** install.sh, with the release that it installs and the digest of that release's checksums filled in. */
function installScript(url: string, digest: string): string {
  return Deno.readTextFileSync(`${ROOT}/install.sh`)
    .replace(/^released_at=$/m, `released_at=${url}`)
    .replace(/^released_digest=$/m, `released_digest=${digest}`);
}

function writeRelease(signed: string, folder: string, url: string, key: ReleaseKey): void {
  const schema = { [SCHEMA_FILE]: commitwright("config", "schema") };
  const companions = { ...licenceFiles(), ...completionFiles(), ...schema };
  for (const target of releasedTargets()) {
    const program = readBytes(signedProgram(signed, target));
    writeArchive(`${folder}/${target.archive}`, { ...companions, [target.program]: program });
  }
  writeFiles(folder, schema);

  const release = { url, checksums: checksumsOf(folder, readFolder(folder)) };
  writeFiles(folder, { [CHECKSUMS_FILE]: release.checksums, "commitwright.rb": homebrewFormula(release) });
  writeFiles(folder, { "install.sh": installScript(url, sha256(`${folder}/${CHECKSUMS_FILE}`)) });
  if (isReleased("windows")) {
    writeArchive(`${folder}/commitwright-${VERSION}-chocolatey.zip`, chocolateyPackage(release));
  }

  for (const name of readFolder(folder)) key.sign(`${folder}/${name}`);
  writeFiles(folder, { "commitwright-key.asc": key.publicKey() });
}

/** Makes a new folder with every file of a release, each signed; or fails, and makes nothing. */
export function pack(signed: string, folder: string): void {
  const url = releaseUrl();
  const missing = releasedTargets().filter((target) => !fileInfo(signedProgram(signed, target))).map((
    { name },
  ) => name);
  if (missing.length > 0) {
    throw new Failure("missing", `${signed} has no signed program for ${missing.join(", ")}`);
  }
  if (fileInfo(folder)) throw new Failure("state", `${folder} is there already; remove it, or name another`);
  using key = ReleaseKey.load();
  const unfinished = `${resolve(folder)}.${Deno.pid}.tmp`;
  try {
    makeFolder(unfinished);
    writeRelease(signed, unfinished, url, key);
    rename(unfinished, folder);
  } finally {
    remove(unfinished);
  }
}
