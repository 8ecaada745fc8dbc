import { fileInfo } from "../../host/files.ts";
import { join } from "../../host/paths.ts";
import { callsUs } from "../calls.ts";
import type { HookName } from "../names.ts";
import { blockUnder, type ConfigData, configData, hasKeys, indentOf, jsonMembers } from "./config_data.ts";
import { configText, type FindManager, runsCommitlint, type Snippet } from "./manager.ts";

const FILES = ["", "-local"].flatMap((suffix) =>
  ["lefthook", ".lefthook", ".config/lefthook"].flatMap((stem) =>
    ["yml", "yaml", "json", "jsonc", "toml"].map((extension) => `${stem}${suffix}.${extension}`)
  )
);

type Settings = Readonly<Record<string, string | boolean>>;

/**
 * lefthook pastes git's arguments into a shell line unescaped, and some versions drop the quotes of "{1}". So no
 * path is passed: we find the message file ourselves.
 */
function settings(hook: HookName, program: string, file: string): Settings {
  const run = `${program} hook ${hook}`;
  switch (hook) {
    case "prepare-commit-msg":
      return { run: `${run} --source={2}` };
    case "pre-push":
      return { files: `echo ${file}`, run: `true {files}; ${run} "--remote={1}"`, use_stdin: true };
    case "post-rewrite":
      return { run: `${run} {1}`, use_stdin: true };
    default:
      // Otherwise it runs at a terminal that nobody sees.
      return { run, interactive: true };
  }
}

const FILES_COMMENT = '# "files" makes lefthook run this on every push. Without it, some are skipped.';

interface ConfigFile {
  readonly file: string;
  readonly text: string;
  readonly data: ConfigData;
}

/** Our entry's keys, split into those that the config has already and those to add. No key may be repeated. */
function splitKeys(data: ConfigData, hook: HookName): [present: string[], absent: string[]] {
  const keys = [hook, "commands", "commitwright"];
  const depth = [2, 1].find((count) => data.at(...keys.slice(0, count)) !== undefined) ?? 0;
  return [keys.slice(0, depth), keys.slice(depth)];
}

function yamlSnippet({ file, text, data }: ConfigFile, hook: HookName, entry: Settings): Snippet {
  const [present, absent] = splitKeys(data, hook);
  const block = present.reduce(blockUnder, text.split(/\r?\n/));
  const indent = present.length === 0 ? "" : indentOf(block) ?? "    ".repeat(present.length);
  const scalar = (value: string | boolean): string =>
    /["']/.test(`${value}`) ? `'${`${value}`.replaceAll("'", "''")}'` : `${value}`;
  const inner = Object.entries(entry).map(([key, value]) => `${key}: ${scalar(value)}`);
  const lines = [
    ..."files" in entry ? [FILES_COMMENT] : [],
    ...absent.map((key, depth) => `${"  ".repeat(depth)}${key}:`),
    ...inner.map((line) => "  ".repeat(absent.length) + line),
  ];
  const below = present.toReversed().map((key) => `"${key}:"`).join(" in ");
  const where = below ? `Add to ${file}, directly below ${below}` : `Add to the end of ${file}`;
  return { file, where, lines: lines.map((line) => indent + line) };
}

function tomlSnippet({ file }: ConfigFile, hook: HookName, entry: Settings): Snippet {
  const lines = [
    ..."files" in entry ? [FILES_COMMENT] : [],
    `[${hook}.commands.commitwright]`,
    ...Object.entries(entry).map(([key, value]) => `${key} = ${JSON.stringify(value)}`),
  ];
  return { file, where: `Add to the end of ${file}`, lines };
}

/** `isLast` tells that no other new member follows it in the top-level object. */
function jsonSnippet({ file, data }: ConfigFile, hook: HookName, entry: Settings, isLast: boolean): Snippet {
  const [present, absent] = splitKeys(data, hook);
  const members = absent.reduceRight((value: object, key) => ({ [key]: value }), entry);
  const object = present.toReversed().map((key) => `"${key}"`).join(" in ");
  const lines = jsonMembers(members, hasKeys(data.at(...present)) || (present.length === 0 && !isLast));
  return { file, where: `Add to ${file}, after the ${object ? `"{" of ${object}` : 'first "{"'}`, lines };
}

export const lefthook: FindManager = (root) => {
  const configs = FILES.filter((name) => fileInfo(join(root, name))).map((file): ConfigFile => {
    const text = configText(join(root, file));
    return { file, text, data: configData(file, text) };
  });
  if (configs.length === 0) return undefined;
  const [main] = configs;
  const text = configs.map((config) => config.text).join("\n");
  const hasHook = (hook: HookName): boolean => configs.some(({ data }) => hasKeys(data.at(hook)));
  const naming = (hook: HookName): ConfigFile | undefined =>
    configs.find(({ text }) => callsUs(text, hook) && new RegExp(`hook +${hook}\\b`).test(text));
  const snippet = main.file.endsWith(".toml")
    ? tomlSnippet
    : /\.jsonc?$/.test(main.file)
    ? jsonSnippet
    : yamlSnippet;
  return {
    name: "lefthook",
    wrote: (script) => script.includes("call_lefthook"),
    runs: (hook) => callsUs(text, hook) && (hasHook(hook) || naming(hook) !== undefined),
    misplaced(hook) {
      const config = naming(hook);
      if (config === undefined || hasHook(hook)) return undefined;
      return config.data.error ??
        `"${hook}" is not a top-level key of ${config.file}, so check its indentation`;
    },
    commitlintIn: configs.find(({ data }) => runsCommitlint(JSON.stringify(data.at("commit-msg") ?? "")))
      ?.file,
    flaw(hook) {
      if (hook === "pre-push" && !/\{files\}.*hook +pre-push|hook +pre-push.*\{files\}/.test(text)) {
        return "it skips the check unless the checked-out branch changes a file";
      }
      const hidden = hook === "post-commit" && !/\binteractive"? *[:=] *true/.test(text);
      return hidden ? "it gives the hook no terminal, so the journal cannot ask its questions" : undefined;
    },
    instructions(hooks, program) {
      const lastNew = hooks.findLast((hook) => main.data.at(hook) === undefined);
      return hooks.map((hook) => snippet(main, hook, settings(hook, program, main.file), hook === lastNew));
    },
    installCommand: () =>
      `${fileInfo(join(root, "node_modules/.bin/lefthook")) ? "npx " : ""}lefthook install`,
  };
};
