// Finds and reads the files that a commitlint config names: shared configs, plugins, presets and formatters.
import { type Document, isMapping } from "../../config/document.ts";
import { readConfigText, readDocument } from "../../config/read.ts";
import { Failure } from "../../failure.ts";
import { fileInfo } from "../../host/files.ts";
import { dirname, displayPath, isAbsolute, join, resolve } from "../../host/paths.ts";
import { isCode, isManifest } from "../detect.ts";
import { CONVENTIONAL, conventionalConfig, TYPES_MODULE } from "./conventional.ts";

const SUFFIXES = ["", ".js", ".json", ".cjs", ".mjs", ".ts", "/index.js", "/index.json"];

/** The major versions of config-conventional that pass and fail the same messages as our copy. */
const KNOWN_VERSIONS = /"version":\s*"(?:1[7-9]|2[01])\./;

export function isPath(name: string): boolean {
  return name.startsWith(".") || isAbsolute(name);
}

function installedManifest(name: string, folder: string): string | undefined {
  const path = join(folder, "node_modules", name, "package.json");
  if (fileInfo(path)) return path;
  return dirname(folder) === folder ? undefined : installedManifest(name, dirname(folder));
}

export class Modules {
  constructor(private readonly refusesCode = false) {}

  /** Whether our copy of config-conventional serves in place of what is installed, if anything is. */
  suppliesConventional(folder: string): boolean {
    const manifest = this.refusesCode ? undefined : installedManifest(CONVENTIONAL, folder);
    return manifest === undefined || KNOWN_VERSIONS.test(readConfigText(manifest));
  }

  async find(name: string, folder: string): Promise<string | undefined> {
    const files = isPath(name) ? SUFFIXES.map((suffix) => resolve(folder, name + suffix)) : [];
    return files.find((path) => fileInfo(path)?.kind === "file") ??
      await (await import("../../host/user_code.ts")).resolveModule(name, folder);
  }

  async read(path: string): Promise<Document> {
    if (isCode(path)) return await this.#run(resolve(path));
    const document = await readDocument(path);
    if (!isManifest(path)) return document;
    const data = isMapping(document.data) ? document.data.commitlint ?? {} : {};
    return { ...document, data, lineOf: (at) => document.lineOf?.(["commitlint", ...at]) };
  }

  async #run(path: string): Promise<Document> {
    const [name, folder] = [displayPath(path), dirname(path)];
    const source = readConfigText(path);
    if (this.refusesCode) {
      throw new Failure(
        "config",
        `${name} is code, which is not run with --no-config-code or on a server; "commitwright config migrate" converts it to YAML`,
        { code: "config-is-code" },
      );
    }
    const conventional = conventionalConfig();
    const standIns = Object.entries({
      "@commitlint/types": TYPES_MODULE,
      [CONVENTIONAL]: { ...conventional, default: conventional },
    }).filter(([module]) => installedManifest(module, folder) === undefined);
    const { runModule } = await import("../../host/user_code.ts");
    return { name, folder, data: await runModule(path, source, Object.fromEntries(standIns)) };
  }
}
