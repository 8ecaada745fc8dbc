// Compiling is most of what a short run costs, so V8's compiled code is kept between runs. Node's own compile
// cache saves less: it is written before the module runs, and so lacks every function that is compiled lazily.
//
// V8 would run stale or damaged code, so a cache file holds the source and two copies of the code: comparing them
// is quicker than loading a module with a checksum. Whatever goes wrong, the source is compiled as usual.
import { isAscii } from "node:buffer";
import {
  closeSync,
  existsSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import type { Module } from "node:module";
import { join, sep } from "node:path";
import { Script } from "node:vm";

// Importing node:module for their equivalents would start Node's loader of ES modules.
declare const module: Module & { constructor: typeof Module };
declare const require: NodeJS.Require;
declare const __dirname: string;

const KEPT_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;

/** A folder that only this user can write to. Anyone may make one in /tmp, so its owner is checked. */
function privateFolder(): string | undefined {
  const { env, platform } = process;
  const user = process.getuid?.();
  const parent = platform === "win32" ? env.LOCALAPPDATA : env.TMPDIR || "/tmp";
  if (!parent) return undefined;
  const folder = join(parent, `commitwright-cache-${user ?? "user"}`);
  if (!existsSync(folder)) mkdirSync(folder, { mode: 0o700 });
  const info = lstatSync(folder);
  const isOurs = user === undefined || (info.uid === user && (info.mode & 0o077) === 0);
  return info.isDirectory() && isOurs ? folder : undefined;
}

/** Memory that is used for the first time is slow, so what is only compared is read through this one buffer. */
const piece = Buffer.allocUnsafeSlow(1 << 15);

/** Whether these are the next bytes of an open file. */
function continuesWith(file: number, expected: Buffer): boolean {
  for (let at = 0, count; at < expected.length; at += count) {
    count = readSync(file, piece, 0, Math.min(piece.length, expected.length - at), null);
    if (count === 0 || piece.compare(expected, at, at + count, 0, count) !== 0) return false;
  }
  return true;
}

function read(path: string, source: Buffer): Buffer | undefined {
  const file = openSync(path, "r");
  try {
    if (!continuesWith(file, source)) return undefined;
    const code = Buffer.allocUnsafeSlow((fstatSync(file).size - source.length) >> 1);
    const isWhole = code.length > 0 && readSync(file, code, 0, code.length, null) === code.length;
    return isWhole && continuesWith(file, code) ? code : undefined;
  } finally {
    closeSync(file);
  }
}

function write(path: string, source: Buffer, code: Buffer): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, Buffer.concat([source, code, code]));
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

interface Compiled {
  readonly cachePath: string;
  readonly source: Buffer;
  readonly script: Script;
  readonly wasCached: boolean;
}

/**
 * A run that needed a new chunk also called new functions in the others, so all are saved again, each with what it
 * had before. Old caches, which other versions have left, are dropped.
 */
function save(folder: string, files: readonly Compiled[]): void {
  if (files.every(({ wasCached }) => wasCached)) return;
  for (const { cachePath, source, script } of files) write(cachePath, source, script.createCachedData());
  for (const name of readdirSync(folder)) {
    const other = join(folder, name);
    if (Date.now() - lstatSync(other).mtimeMs > KEPT_MILLISECONDS) rmSync(other);
  }
}

function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const BEFORE = "(function (exports, require, module, __filename, __dirname) {";
const AFTER = "\n})";

/** A chunk as a function. Joining the text instead would make V8 copy it, and collect garbage sooner. */
function readAsFunction(path: string): Buffer | undefined {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    const bytes = Buffer.allocUnsafeSlow(BEFORE.length + size + AFTER.length);
    if (readSync(file, bytes, BEFORE.length, size, null) !== size) return undefined;
    bytes.write(BEFORE);
    bytes.write(AFTER, BEFORE.length + size);
    return bytes;
  } finally {
    closeSync(file);
  }
}

/** Returns undefined for a chunk that cannot run from a cache. */
function compile(file: string, cachePathStart: string, cachePathEnd: string): Compiled | undefined {
  const source = readAsFunction(file);
  if (source === undefined) return undefined;
  const cachePath = `${cachePathStart}-${source.length}-${cachePathEnd}`;
  const cachedData = ifPossible(() => read(cachePath, source));
  // import() does not work in code that comes from a cache.
  if (cachedData === undefined && (!isAscii(source) || source.includes("import("))) return undefined;
  const script = new Script(source.toString("latin1"), { filename: file, cachedData });
  return { cachePath, source, script, wasCached: cachedData !== undefined && !script.cachedDataRejected };
}

/** Like require() for a chunk beside this file, with a cache for it and for each chunk that it requires. */
export function requireCached(entry: `./${string}`, purpose: string): unknown {
  const { versions, env, arch } = process;
  const usable = !versions.deno && !versions.bun && !env.NODE_DISABLE_COMPILE_CACHE;
  const folder = usable ? ifPossible(privateFolder) : undefined;
  if (folder === undefined) return module.require(entry);

  const compiled: Compiled[] = [];
  process.once("exit", () => ifPossible(() => save(folder, compiled)));
  const ourRequire = Object.assign(
    (id: string) => id.startsWith("./") ? load(id.slice(2)) : module.require(id),
    { resolve: require.resolve, cache: require.cache },
  );

  const load = (name: string): unknown => {
    // The path must be spelled as Node spells it, or the chunks that Node loads would get a second copy.
    const file = __dirname + sep + name;
    const earlier = require.cache[file];
    if (earlier) return earlier.exports;
    const own = compile(file, folder + sep + name, `${versions.node}-${arch}-${purpose}`);
    if (own === undefined) return module.require(file);
    compiled.push(own);
    const loaded = require.cache[file] = Object.assign(new module.constructor(file), {
      filename: file,
      loaded: true,
    });
    own.script.runInThisContext()(loaded.exports, ourRequire, loaded, file, __dirname);
    return loaded.exports;
  };
  return ourRequire(entry);
}
