import { fileInfo, makeFolder, writeAtomically } from "../../src/host/files.ts";
import { VERSION } from "../../src/version.ts";
import { bundle, type Bundling } from "../bundle/bundle.ts";
import { libraryFolders } from "../bundle/libraries.ts";
import { ROOT } from "../process.ts";
import { exclusively } from "../tools.ts";
import { notices, NOTICES_FILE } from "./licences.ts";
import { commitwright, output } from "./programs.ts";

export const SCHEMA_FILE = "commitwright.schema.json";

export const NPM: string = Deno.build.os === "windows" ? "npm.cmd" : "npm";

const ENTRIES = ["npm/commitwright.ts", "npm/program.ts"];

/**
 * For `npm install -g git+…`, npm prepares its temporary clone with an inner install that inherits -g. That
 * leaves a link to the clone where the package is about to be unpacked, and the package would vanish with it.
 */
function unlinkTemporaryClone(): void {
  if (!Deno.env.get("_PACOTE_NO_PREPARE_") || Deno.env.get("npm_config_global") !== "true") return;
  const installed = `${output(NPM, ["root", "--global"]).trim()}/commitwright`;
  if (fileInfo(installed, { followLinks: false })?.kind !== "link") return;
  if (Deno.realPathSync(installed) !== Deno.realPathSync(ROOT)) return;
  Deno.removeSync(installed);
  makeFolder(installed);
}

/** The library is an ES module, in front of the CommonJS that it shares with the command. */
const LIBRARY = `import program from "./program.js";
export const { changelog, lint, loadConfig, nextVersion, parse } = program.library;
`;

/** Writes the package's code into a folder. */
export async function bundleForNode(lib: string, without?: Bundling["without"]): Promise<void> {
  await bundle({ entries: ENTRIES, folder: lib, runtime: "node", without });
  if (/\bimport\(|\P{ASCII}/u.test(Deno.readTextFileSync(`${lib}/program.js`))) {
    throw new Error("program.js must be ASCII and have no import(), or it cannot run from its code cache");
  }
  writeAtomically(`${lib}/package.json`, '{ "type": "commonjs" }\n');
  writeAtomically(`${lib}/index.mjs`, LIBRARY);
}

/** Builds lib/, which with the root's package.json is the npm package. */
export async function buildNpmPackage(): Promise<void> {
  const lib = `${ROOT}/lib`;
  await bundleForNode(lib);
  if (Deno.build.os !== "windows") Deno.chmodSync(`${lib}/commitwright.js`, 0o755);
  Deno.copyFileSync(`${ROOT}/npm/types.d.ts`, `${lib}/index.d.mts`);
  writeAtomically(`${lib}/${SCHEMA_FILE}`, commitwright("config", "schema"));
  writeAtomically(`${lib}/${NOTICES_FILE}`, notices(libraryFolders(ENTRIES).values()));
  unlinkTemporaryClone();
}

/** Builds and packs the package into a folder, and returns the tarball's path. */
export function packNpmPackage(folder: string): string {
  // Packing builds lib/ anew.
  using _lock = exclusively("npm-pack");
  output(NPM, ["pack", "--pack-destination", folder], { cwd: ROOT });
  return `${folder}/commitwright-${VERSION}.tgz`;
}

/** Installs the package in a folder outside the checkout, as a user gets it, and returns its command's path. */
export function installNpmPackage(folder: string): string {
  output(NPM, ["install", "--prefix", folder, "--no-audit", "--no-fund", packNpmPackage(folder)]);
  return `${folder}/node_modules/commitwright/lib/commitwright.js`;
}
