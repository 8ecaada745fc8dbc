// The npm package as a user gets it: packed, and installed from the tarball.
import fs from "node:fs";
import { ROOT } from "../../scripts/process.ts";
import { installNpmPackage } from "../../scripts/ship/npm.ts";
import { exclusively } from "../../scripts/tools.ts";

/** All test files share one installation, which is made again after each build of dist/. */
export function npmPackage() {
  const prefix = `${ROOT}/build/npm-package`;
  const stamp = `${prefix}/installed-for-${fs.statSync(`${ROOT}/dist/main.js`).mtimeMs}`;
  using _lock = exclusively("npm-package");
  if (!fs.existsSync(stamp)) {
    fs.rmSync(prefix, { recursive: true, force: true });
    fs.mkdirSync(prefix);
    installNpmPackage(prefix);
    fs.writeFileSync(stamp, "");
  }
  return {
    folder: `${prefix}/node_modules/commitwright`,
    command: `${prefix}/node_modules/.bin/commitwright`,
  };
}
