// What a translator may look at: the tracked files, the commands that the repository runs, and config data.
import { isMapping } from "../../config/document.ts";
import { type ConfigFormatName, parseConfigText } from "../../config/read.ts";
import { isCode } from "../../config/tools.ts";
import { Failure } from "../../failure.ts";
import { orIfBroken } from "../../project/version_files/file_versions.ts";
import { folderOf, type ProjectFiles } from "../../project/files.ts";
import { importedModules } from "./imports.ts";
import { exportedLiteral } from "./literal.ts";
import { listOf, type Options, optionsAt } from "./options.ts";

export interface ToolOptions {
  readonly files: ProjectFiles;
  readonly hasVersionTags: boolean;
  /** The files that `extends` names, from the repository's root. */
  readonly extendedFiles: readonly string[];
  /** Runs a config that is code, by its path from the root. Absent where code may not run. */
  readonly runCode?: (path: string, source: string) => Promise<unknown>;
  /** The file in node_modules that an import from a folder leads to, if there is one. Nothing is run. */
  readonly findInstalled?: (
    name: string,
    folder: string,
  ) => Promise<{ path: string; text: string } | undefined>;
}

/** A line of a CI job or of a package's scripts. */
export interface CommandLine {
  readonly file: string;
  readonly text: string;
}

const CI_FOLDERS = [
  ".github/workflows",
  ".gitea/workflows",
  ".forgejo/workflows",
  ".circleci",
  ".woodpecker",
];
const CI_FILES = [
  ".gitlab-ci.yml",
  ".travis.yml",
  "azure-pipelines.yml",
  "bitbucket-pipelines.yml",
  "Jenkinsfile",
];

export class ToolContext {
  readonly files: ProjectFiles;
  #commands: Promise<CommandLine[]> | undefined;

  constructor(readonly options: ToolOptions) {
    this.files = options.files;
  }

  /** The first of package.json's dependencies that the code imports, and that is not installed. */
  async #missingImport(path: string): Promise<string | undefined> {
    const { findInstalled } = this.options;
    if (findInstalled === undefined) return undefined;
    const manifest = await this.packageJson();
    const declared = ["dependencies", "devDependencies"].flatMap((key) =>
      Object.keys(optionsAt(manifest, key))
    );
    for (const name of await importedModules(this.files, path)) {
      if (!declared.some((each) => `${name}/`.startsWith(`${each}/`))) continue;
      if (await findInstalled(name, folderOf(path)).then((found) => !found, orIfBroken(false))) return name;
    }
  }

  async #valueOf(path: string, source: string, format?: ConfigFormatName): Promise<unknown> {
    const text = source.replace(/\r\n?/g, "\n");
    // The JSON parser's objects have no prototype, and so could not even be printed in a warning.
    if (!isCode(path)) return structuredClone((await parseConfigText(path, text, format)).data);
    const literal = exportedLiteral(path, text);
    if (literal !== undefined) return literal;
    if (this.options.runCode === undefined) {
      // So `config infer` does not extend a config on which every release would then fail.
      const missing = await this.#missingImport(path);
      if (missing !== undefined) {
        throw new Failure("config", `${path} needs ${missing}, which is not installed`);
      }
      throw new Failure("config", `${path} is code, which this command is not allowed to run`, {
        code: "config-is-code",
      });
    }
    const exported = await this.options.runCode(path, text);
    if (typeof exported !== "function") return exported;
    throw new Failure("config", `${path} exports a function, and only an exported value is read`);
  }

  /** A JSON, YAML or TOML file's data, or what a config that is code exports. */
  async readValue(path: string, format?: ConfigFormatName): Promise<unknown> {
    return await this.#valueOf(path, await this.files.read(path), format);
  }

  /** Like `readValue`, for a mapping. Empty for no file. */
  async readData(path: string | undefined, format?: ConfigFormatName): Promise<Options> {
    return path === undefined ? {} : optionsAt(await this.readValue(path, format));
  }

  /** Like `readData`, but code that fails, as it does when what it imports is not installed, gives no options. */
  async readConfig(
    path: string | undefined,
    format?: ConfigFormatName,
  ): Promise<{ options: Options; failure?: Failure }> {
    try {
      return { options: await this.readData(path, format) };
    } catch (error) {
      if (!(error instanceof Failure) || !isCode(path!) || error.code === "config-is-code") throw error;
      return { options: {}, failure: error };
    }
  }

  /** Like `readData`, for a module in node_modules. Undefined if it is not installed. */
  async readInstalled(name: string, folder: string): Promise<Options | undefined> {
    const found = await this.options.findInstalled?.(name, folder);
    return found && optionsAt(await this.#valueOf(found.path, found.text));
  }

  /** The root's package.json. A broken one is reported where its version is read. */
  packageJson(): Promise<Record<string, unknown>> {
    return this.files.once(readPackageJson, "package.json");
  }

  /** The files that define CI jobs. */
  ciFiles(): string[] {
    const inFolders = CI_FOLDERS.flatMap((folder) => this.files.folders.get(folder) ?? []);
    return [
      ...inFolders.filter((path) => /\.ya?ml$/.test(path)),
      ...CI_FILES.flatMap((name) => this.files.find(".", name) ?? []),
    ];
  }

  async #readCommands(): Promise<CommandLine[]> {
    const { scripts } = await this.packageJson();
    const commands = Object.values(isMapping(scripts) ? scripts : {}).map((text) => ({
      file: "package.json",
      text: String(text),
    }));
    for (const file of this.ciFiles()) {
      // Comments and the names of steps run nothing.
      const lines = (await this.files.read(file)).split("\n").filter((line) =>
        !/^\s*(?:#|(?:- )?(?:name|if|id|group):)/.test(line)
      );
      commands.push(...lines.map((text) => ({ file, text })));
    }
    return commands;
  }

  /** The lines of package.json's scripts and of the CI jobs that match. */
  async findCommands(pattern: RegExp): Promise<CommandLine[]> {
    return (await (this.#commands ??= this.#readCommands())).filter(({ text }) => pattern.test(text));
  }

  /** The inputs of each workflow step whose `uses` matches, but for those that are computed when it runs. */
  async actionInputs(action: RegExp): Promise<{ file: string; inputs: Options }[]> {
    const found = [];
    for (const file of new Set((await this.findCommands(action)).map(({ file }) => file))) {
      if (!/\.ya?ml$/.test(file)) continue;
      const { jobs } = await this.readData(file).catch(orIfBroken({ jobs: {} }));
      const steps = Object.values(optionsAt(jobs)).flatMap((job) => listOf(optionsAt(job).steps));
      for (const step of steps.filter((step) => action.test(String(optionsAt(step).uses)))) {
        // Inputs are text, also where they mean true or false.
        const entries = Object.entries(optionsAt(step, "with"))
          .filter(([, value]) => !String(value).includes("${{"))
          .map(([key, value]) => [key, value === "true" || (value !== "false" && value)]);
        found.push({ file, inputs: Object.fromEntries(entries) });
      }
    }
    return found;
  }
}

async function readPackageJson(files: ProjectFiles, name: string): Promise<Record<string, unknown>> {
  try {
    const data = JSON.parse(await files.read(files.find(".", name) ?? ""));
    return isMapping(data) ? data : {};
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    throw error;
  }
}
