// Where python-semantic-release is configured, and which major version of it the repository runs.
import { baseName } from "../../project/files.ts";
import type { ToolContext } from "../release_tools/context.ts";
import { asText, type Options, optionsAt, repositoryPath } from "../release_tools/options.ts";

export interface PythonReleaseSetup {
  readonly file: string;
  readonly options: Options;
  /** Undefined if nothing pins a version, and the keys are those of 8 and later. */
  readonly major: number | undefined;
  /** Its command lines, and its action's inputs as flags. */
  readonly flags: string;
  readonly isRun: boolean;
}

const ACTION = /\/python-semantic-release@/;
/** JavaScript's semantic-release has no subcommands. */
const COMMAND = /\bsemantic[-_]release(?: -[\w-]+(?:[ =][^\s-]\S*)?)* (?:version|publish)\b/;
/** Version 8 dropped or renamed these. */
const OLD_KEY =
  /^(?:version_(?:variable|pattern|source)|upload_to_(?:pypi|repository|release)|commit_subject|hvcs|parser_angular_\w+)$/;
const NEW_KEY =
  /^(?:version_variables|branches|changelog|remote|publish|commit_parser_options|allow_zero_version)$/;

/** A lower bound alone pins nothing. */
const PINS = [
  /python-semantic-release@(?:[\da-f]{40}\s*#\s*)?v?(\d+)(?![\da-f])/,
  /name = "python-semantic-release"\s+version = "(\d+)/,
  /python[-_]semantic[-_]release["']?\s*(?:\(?\s*[=~]=|=\s*(?:\{\s*version\s*=\s*)?["'](?:[\^~]|[=~]=)?)\s*(\d+)/,
];
const UPPER_BOUND = /python[-_]semantic[-_]release\b[^<\n]{0,30}<\s*(\d+)(?:\.0)*(?![.\d])/;

async function pinnedMajor(context: ToolContext): Promise<number | undefined> {
  const { files } = context;
  const commands = await context.findCommands(/python[-_]semantic[-_]release/);
  const requirements = [".", "requirements"].flatMap((folder) => files.folders.get(folder) ?? [])
    .filter((path) => /requirements.*\.txt$/.test(path));
  const paths = ["uv.lock", "poetry.lock", "pdm.lock", "pyproject.toml", "setup.cfg", ...requirements];
  const texts = [
    ...commands.map(({ text }) => text),
    ...await Promise.all(paths.map((path) => files.read(path))),
  ];
  for (const text of texts) {
    const [pinned, bound] = [
      PINS.map((pin) => pin.exec(text)?.[1]).find(Boolean),
      UPPER_BOUND.exec(text)?.[1],
    ];
    if (pinned ?? bound) return pinned ? Number(pinned) : Number(bound) - 1;
  }
}

/** The section of setup.cfg, which only version 7 and earlier read. */
function readSetupCfg(text: string): Options | undefined {
  const section = /^\[semantic_release\]\s*$((?:\n(?!\[).*)*)/m.exec(text.replace(/\r\n?/g, "\n"))?.[1];
  if (section === undefined) return undefined;
  const entries = Array.from(
    section.matchAll(/^(\w+)[ \t]*[=:](.*(?:\n[ \t]+.*)*)/gm),
    ([, key, written]) => {
      const value = written.trim();
      const isSwitch = /^(?:true|false|yes|no|on|off)$/i.test(value);
      return [key.toLowerCase(), isSwitch ? /^(?:true|yes|on)$/i.test(value) : value];
    },
  );
  return Object.fromEntries(entries);
}

async function readOptions(context: ToolContext, path: string): Promise<Options | undefined> {
  const text = await context.files.read(path);
  if (baseName(path) === "setup.cfg") return readSetupCfg(text);
  // A pyproject.toml that does not parse is no sign of this tool.
  if (!/^[\s{[]*(?:tool\.)?"?semantic_release\b/m.test(text)) return undefined;
  const data = await context.readData(path);
  return { ...optionsAt(data, "semantic_release"), ...optionsAt(data, "tool", "semantic_release") };
}

function asFlags(inputs: Options): string {
  const switches = ["changelog", "commit", "tag"].filter((name) => inputs[name] === false).map((name) =>
    `--no-${name}`
  );
  const { root_options, config_file, prerelease, force, directory = "." } = inputs;
  return [
    asText(root_options),
    asText(config_file) && `--config ${config_file}`,
    prerelease === true && "--as-prerelease",
    asText(force) && `--${force}`,
    repositoryPath(directory) !== "." && "--directory",
    ...switches,
  ].filter(Boolean).join(" ");
}

export async function findPythonRelease(context: ToolContext): Promise<PythonReleaseSetup | undefined> {
  const actions = (await context.actionInputs(ACTION)).filter(({ inputs }) =>
    inputs.no_operation_mode !== true
  );
  const runs = [
    ...actions.map(({ file, inputs }) => ({ file, text: asFlags(inputs) })),
    ...await context.findCommands(COMMAND),
  ];
  // Dry runs, which pull requests often get, show that it is in use but not how it releases.
  const real = runs.filter(({ text }) => !/--noop|--print|--no-push/.test(text));
  const flags = real.map(({ text }) => text).join(" ");
  const named = repositoryPath(/(?:^| )(?:-c|--config)[ =]["']?([^\s"']+)/.exec(flags)?.[1]);
  const extended = context.options.extendedFiles.filter((path) => /\.(?:toml|cfg)$/.test(path));
  let [file, options]: [string | undefined, Options] = [runs[0]?.file, {}];
  for (
    const path of [...extended, ...named ? [named] : [], "pyproject.toml", "setup.cfg", "releaserc.toml"]
  ) {
    const found = await readOptions(context, path);
    if (found === undefined) continue;
    [file, options] = [path, found];
    break;
  }
  if (file === undefined) return undefined;
  const has = (key: RegExp): boolean => Object.keys(options).some((each) => key.test(each));
  const isOld = file === "setup.cfg" || (has(OLD_KEY) && !has(NEW_KEY));
  return {
    file,
    options,
    flags,
    isRun: runs.length > 0,
    major: await pinnedMajor(context) ?? (isOld ? 7 : undefined),
  };
}
