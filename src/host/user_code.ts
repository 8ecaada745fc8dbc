// Runs a user's JavaScript or TypeScript, such as a commitlint config, the same way on Deno and on Node.
import { Failure, reasonOf } from "../failure.ts";
import { displayPath, join } from "./paths.ts";

/** Modules that are supplied from memory, by the name they are imported with. */
export type StandIns = Readonly<Record<string, unknown>>;

/** jiti resolves node_modules as Node does and compiles TypeScript, but takes long to load. */
async function loaderIn(folder: string, virtualModules: StandIns = {}) {
  const { createJiti } = await import("npm:jiti@2.7.0/static");
  const options = { interopDefault: true, fsCache: false, tryNative: false, virtualModules };
  return createJiti(join(folder, "_.js"), options);
}

/** The file that an import from a folder leads to, or undefined. Nothing is run. */
export async function resolveModule(name: string, folder: string): Promise<string | undefined> {
  const found = (await loaderIn(folder)).esmResolve(name, { try: true });
  if (!found?.startsWith("file:")) return undefined;
  return (await import("node:url")).fileURLToPath(found).replaceAll("\\", "/");
}

/** Comments that have their lines to themselves, such as the usual one that gives a config's type. */
const COMMENT_LINES = /^[ \t]*(?:\/\/.*|\/\*[^]*?\*\/)/gm;

/** Most configs are one JavaScript file that asks for nothing, and the runtime can run those by itself. */
function standsAlone(path: string, source: string): boolean {
  const asks = /^#!|\b(?:import|require|process|__dirname|__filename)\b|\bfrom\s*["'/]/;
  return /\.[cm]?js$/i.test(path) && !asks.test(source.replace(COMMENT_LINES, ""));
}

/**
 * A module that only exports a default value, as the body of a function that returns it. That spares starting
 * the loader of ES modules, which takes longer than checking a message.
 */
function asFunctionBody(source: string): string | undefined {
  const [before, after, ...more] = source.split(/^[ \t]*export default (?=\s*(?:\{|[\w$]+;?\s*$))/m);
  if (after === undefined || more.length > 0 || /\b(?:export|await)\b/.test(before + after)) {
    return undefined;
  }
  return `"use strict";${before};const defaultExport = ${after}\n;return defaultExport;`;
}

async function runAlone(source: string): Promise<unknown> {
  const body = asFunctionBody(source);
  if (body !== undefined) return new Function(body)();
  if (/^\s*export\s/m.test(source)) return await (await import("./es_module.ts")).runEsModule(source);
  const module: { exports: { default?: unknown } } = { exports: {} };
  new Function("module", "exports", source)(module, module.exports);
  return module.exports?.default ?? module.exports;
}

/** Runs a file whose text is `source`, and returns its default export or, without one, all its exports. */
export async function runModule(path: string, source: string, standIns: StandIns): Promise<unknown> {
  try {
    if (standsAlone(path, source)) {
      try {
        return await runAlone(source);
      } catch (error) {
        // It may mix module systems, or use one of Node's globals.
        if (!(error instanceof SyntaxError || error instanceof ReferenceError)) throw error;
      }
    }
    const loader = await loaderIn(join(path, ".."), standIns);
    const exports = await loader.evalModule(source, { filename: path, async: true, forceTranspile: true });
    const { default: main } = (exports ?? {}) as { default?: unknown };
    return main ?? exports;
  } catch (error) {
    const [reason] = reasonOf(error).trim().split("\n");
    const lacksPackage = /^Cannot find (?:module|package) ['"](?![./\\]|\w:)/.test(reason);
    const advice = lacksPackage ? `; install the project's dependencies, as with "npm install"` : "";
    throw new Failure("config", `${displayPath(path)}: running it failed: ${reason}${advice}`);
  }
}
