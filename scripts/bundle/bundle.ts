// Bundles the source, with the libraries that it imports, into a folder.
import { type Plugin, rolldown } from "npm:rolldown@1.5.1";
import { remove } from "../../src/host/files.ts";
import { portablePath, systemOf } from "../../src/host/windows.ts";
import { ROOT } from "../process.ts";
import { HOT_CHUNKS, hotChunks, MESSAGE_HOOK } from "./hot_chunks.ts";
import { libraryFolders } from "./libraries.ts";
import { withPlainExports } from "./plain_exports.ts";

/** What is done for the sake of start-up time. The benchmark's suite `startup` shows what each gains. */
export const TRICKS = ["one hot file", "hidden imports", "minifying"] as const;

export interface Bundling {
  /** From the project's root. Each gives a file of its own name. */
  readonly entries: readonly string[];
  readonly folder: string;
  /** Deno gets ES modules. Node gets CommonJS, which it starts sooner. */
  readonly runtime: "deno" | "node";
  readonly without?: typeof TRICKS[number];
}

const inProject = (path: string): string => portablePath(systemOf(Deno.build.os), `${ROOT}/${path}`);

const isFile = (id: string | undefined, path: string): boolean =>
  id?.replaceAll("\\", "/") === inProject(path);

const REQUIRE =
  'import { createRequire as requireFor } from "node:module"; const require = requireFor(import.meta.url);';

/**
 * import() starts Node's slow loader of ES modules, and does not work in code that comes from our cache. Only
 * built-in modules may be required instead: any other import() may load a user's ES module, which require() cannot.
 */
function requireBuiltIns(code: string): string {
  return code.replace(
    /\bimport\(("node:[\w/]+")\)/g,
    "Promise.resolve().then(() => require($1)).then((all) => Object.create(all, { default: { value: all } }))",
  );
}

/** Finds `npm:` imports, and theirs, in Deno's cache. */
function libraries(folders: ReadonlyMap<string, string>): Plugin {
  return {
    name: "libraries",
    async resolveId(specifier, _, { kind }) {
      const [, name, rest] = /^(?:npm:)?((?:@[^/]+\/)?[^/@]+)(?:@[^/]+)?(.*)$/.exec(specifier) ?? [];
      const folder = folders.get(name);
      if (folder === undefined) return null;
      // A package may import itself by name, which is how its `exports` are reached.
      const inside = `${folder}/package.json`;
      return await this.resolve(name + rest, inside, { kind }) ??
        await this.resolve(folder + rest, inside, { kind });
    },
  };
}

function startUp({ runtime, without }: Bundling): Plugin {
  return {
    name: "start-up",
    resolveId: (specifier, importer) =>
      runtime === "node" && specifier === "./deno.ts" && isFile(importer, "src/host/runtime.ts")
        ? inProject("src/host/node.ts")
        : null,
    // On Deno, the commit-msg hook joins the entry.
    transform(code, id) {
      if (runtime === "node" || without === "one hot file" || !isFile(id, "src/cli/main.ts")) return null;
      return MESSAGE_HOOK.map((path) => `import ${JSON.stringify(inProject(path))};`).join("") + code;
    },
    // The bundler's own require() would sit in the entry, and importing node:module doubles Deno's start-up time.
    renderChunk(code, { name }) {
      if (runtime === "node") {
        const isHot = Object.hasOwn(HOT_CHUNKS, name);
        return requireBuiltIns(isHot ? withPlainExports(code) : code);
      }
      return /\brequire\("node:/.test(code) ? REQUIRE + code : null;
    },
    generateBundle(_, files) {
      if (without === "hidden imports") return;
      // Before it runs anything, Deno reads every file that it can see an import() of.
      for (const file of Object.values(files)) {
        if (file.type !== "chunk") continue;
        file.code = file.code.replace(/\bimport\(([`"]\.\/[^`"]+[`"])\)/g, "import(String($1))");
      }
    },
  };
}

export async function bundle(bundling: Bundling): Promise<void> {
  const { entries, folder, runtime, without } = bundling;
  await using build = await rolldown({
    input: entries.map(inProject),
    platform: "node",
    resolve: { mainFields: ["module", "main"] },
    preserveEntrySignatures: "allow-extension",
    checks: { ineffectiveDynamicImport: false },
    transform: { target: "node20" },
    plugins: [startUp(bundling), libraries(libraryFolders(entries))],
  });
  remove(folder);
  const groups = without === "one hot file" || !entries.includes("npm/program.ts")
    ? []
    : hotChunks(inProject);
  const format = runtime === "node" ? { format: "cjs", codeSplitting: { groups } } as const : {};
  // The npm package's code cache reads the source as ASCII.
  await build.write({
    dir: folder,
    polyfillRequire: false,
    minify: without !== "minifying" ||
      { compress: false, mangle: false, codegen: { removeWhitespace: false } },
    charset: "ascii",
    comments: { legal: true, annotation: false, jsdoc: false },
    ...format,
  });
}
