// Where release-please is configured: in its two files, in the inputs of its action, or for its GitHub app.
import { pathFrom } from "../../project/files.ts";
import type { ToolContext } from "../release_tools/context.ts";
import { asText, type Options } from "../release_tools/options.ts";

export interface ReleasePleaseSetup {
  readonly file: string;
  /** As its config file has it, or would. Undefined if there is only a manifest. */
  readonly config: Options | undefined;
  readonly manifest: string | undefined;
  /** Its files have their usual names. */
  readonly isUsual: boolean;
}

const FOLDERS = [".", ".github", ".config", ".github/release-please", ".release-please"];

/** The inputs of each step that runs the action, with its list of files as a list. */
async function actionInputs(context: ToolContext): Promise<{ file: string; inputs: Options }[]> {
  return (await context.actionInputs(/\/release-please-action\b/)).map(({ file, inputs }) => {
    const listed = asText(inputs["extra-files"])?.split("\n").map((line) => line.trim()).filter(Boolean);
    return { file, inputs: { ...inputs, "extra-files": listed } };
  });
}

/** The command's flags, "--release-type=node" and the like, as inputs. */
async function commandInputs(context: ToolContext): Promise<{ file: string; inputs: Options }[]> {
  return (await context.findCommands(/\brelease-please(?:@\S+)? (?:release-pr|manifest-pr)\b/)).map(
    ({ file, text }) => {
      const flags = Array.from(
        text.matchAll(/--([a-z-]+)(?:[= ]["']?([^\s"'$-][^\s"']*))?/g),
        ([, key, value]) => [key, value ?? true],
      );
      return { file, inputs: Object.fromEntries(flags) };
    },
  );
}

/** The app's config spells the same options in camel case. */
async function appInputs(context: ToolContext): Promise<{ file: string; inputs: Options }[]> {
  const file = context.files.find(".github", "release-please.yml", "release-please.yaml");
  if (file === undefined) return [];
  const kebab = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const inputs = Object.fromEntries(
    Object.entries(await context.readData(file)).map(([key, value]) => [kebab(key), value]),
  );
  return [{ file, inputs: { ...inputs, "config-file": inputs["manifest-config"] } }];
}

/** Without a config file, one package is released, and its tags are plain. */
function configFromInputs(inputs: Options): Options {
  const { "changelog-types": types, "versioning-strategy": versioning, path = "." } = inputs;
  const component = inputs["include-component-in-tag"] ?? inputs["monorepo-tags"] ?? false;
  let sections = inputs["changelog-sections"];
  try {
    if (typeof types === "string") sections = JSON.parse(types);
  } catch {
    // The action would fail on it too, so it cannot be what the releases went by.
  }
  const options = {
    versioning,
    ...inputs,
    "changelog-sections": sections,
    "include-component-in-tag": component,
  };
  return { packages: { [String(path)]: options } };
}

/** The most explicit first. */
export async function findSetups(context: ToolContext): Promise<ReleasePleaseSetup[]> {
  const { files, options: { extendedFiles } } = context;
  const usual = (name: string) => FOLDERS.map((folder) => files.find(folder, name, `.${name}`)).find(Boolean);
  const [config, manifest] = [usual("release-please-config.json"), usual("release-please-manifest.json")];
  const named = (value: unknown) =>
    typeof value === "string" ? files.find(".", pathFrom(".", value)) : undefined;
  const runs = [...await actionInputs(context), ...await commandInputs(context), ...await appInputs(context)];
  const extended = extendedFiles.filter((path) => /release-please.*\.json$/.test(path)).map((path) => ({
    "config-file": path,
  }));

  const setups: ReleasePleaseSetup[] = [];
  for (const inputs of [...runs.map((run) => run.inputs), ...extended] as Options[]) {
    const file = named(inputs["config-file"]) ?? config;
    const record = named(inputs["manifest-file"]) ?? manifest;
    if (file === undefined || (file === config && record === manifest)) continue;
    setups.push({ file, config: await context.readData(file, "JSON"), manifest: record, isUsual: false });
  }
  if (config !== undefined || manifest !== undefined) {
    const data = config === undefined ? undefined : await context.readData(config, "JSON");
    setups.push({ file: config ?? manifest!, config: data, manifest, isUsual: true });
  }
  if (setups.length > 0) return setups;
  const run = runs.find(({ inputs }) => inputs["release-type"]);
  return run
    ? [{ file: run.file, config: configFromInputs(run.inputs), manifest: undefined, isUsual: false }]
    : [];
}
