// Compiling is most of what a short run costs, so V8's compiled code is kept between runs. Node's own compile
// cache saves less: it is written before the module runs, and so lacks every function that is compiled lazily.
//
// V8 would run stale or damaged code, so a cache file holds the source and two copies of the code: comparing them
// is quicker than loading a module with a checksum. Whatever goes wrong, the source is compiled as usual.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire, Module } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

declare const module: Module;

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

function read(path: string, source: Buffer): Uint8Array | undefined {
  const bytes = readFileSync(path);
  const middle = (source.length + bytes.length) >> 1;
  const code = bytes.subarray(source.length, middle);
  return source.equals(bytes.subarray(0, source.length)) && code.equals(bytes.subarray(middle))
    ? code
    : undefined;
}

/** Also drops old caches, which other versions have left. */
function write(path: string, source: Buffer, code: Buffer): void {
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, Buffer.concat([source, code, code]));
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
  for (const name of readdirSync(dirname(path))) {
    const other = join(dirname(path), name);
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

/** Like require(), for an ASCII file that has no import() in it. */
export function requireCached(file: string, purpose: string): unknown {
  const { versions, env, arch } = process;
  const usable = !versions.deno && !versions.bun && !env.NODE_DISABLE_COMPILE_CACHE;
  const folder = usable ? ifPossible(privateFolder) : undefined;
  if (folder === undefined) return module.require(file);

  const source = readFileSync(file);
  const path = join(folder, [source.length, versions.node, arch, purpose].join("-"));
  const cachedData = ifPossible(() => read(path, source));
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${
    source.toString("latin1")
  }\n})`;
  const script = new Script(wrapped, { filename: file, cachedData });
  if (cachedData === undefined || script.cachedDataRejected) {
    process.once("exit", () => ifPossible(() => write(path, source, script.createCachedData())));
  }

  // The chunks that are loaded on demand require this file, and must get this copy of it.
  const load = createRequire(file);
  const loaded = load.cache[file] = Object.assign(new Module(file), { filename: file, loaded: true });
  script.runInThisContext()(loaded.exports, load, loaded, file, dirname(file));
  return loaded.exports;
}
