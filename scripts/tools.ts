import { existsSync } from "node:fs";
import { ROOT } from "./process.ts";

/** Tests run in parallel, so only one of them at a time may make the thing of this name. */
export function exclusively(name: string): Disposable {
  Deno.mkdirSync(`${ROOT}/build`, { recursive: true });
  const lock = Deno.openSync(`${ROOT}/build/${name}.lock`, { write: true, create: true });
  lock.lockSync(true);
  return lock;
}

/**
 * Installs the npm packages pinned in tools/NAME, unless that lock file is installed already, and returns
 * their node_modules.
 */
export function installTools(name: string): string {
  const folder = `${ROOT}/tools/${name}`;
  const stamp = `${folder}/node_modules/.installed`;
  const wanted = Deno.readTextFileSync(`${folder}/package-lock.json`);
  using _lock = exclusively(name);
  if (!existsSync(stamp) || Deno.readTextFileSync(stamp) !== wanted) {
    const args = ["ci", "--prefix=.", "--global=false", "--no-audit", "--no-fund", "--loglevel=error"];
    const npm = Deno.build.os === "windows" ? "npm.cmd" : "npm";
    const { success, stderr } = new Deno.Command(npm, { args, cwd: folder }).outputSync();
    if (!success) throw new Error(`cannot install tools/${name}: ${new TextDecoder().decode(stderr)}`);
    Deno.writeTextFileSync(stamp, wanted);
  }
  return `${folder}/node_modules`;
}
