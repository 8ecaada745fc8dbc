// The release tools whose configs are not translated in full. Each is named wherever it is set up.
import { findReleasePlz } from "../release_plz/translate.ts";
import type { ToolContext } from "../release_tools/context.ts";
import { optionsAt, repositoryPath } from "../release_tools/options.ts";
import type { ReleaseTool } from "../release_tools/tool.ts";
import * as rules from "./rules.ts";

interface ToolSigns {
  /** Its config files. One that other tools use too counts only if its text matches. */
  readonly files?: readonly (string | readonly [path: string, text: RegExp])[];
  /** Its key in package.json. */
  readonly key?: string;
  /** A line of a CI job or of package.json's scripts that makes a release with it, or chooses a version. */
  readonly command?: RegExp;
  readonly rules?: rules.RuleReader;
  /** Whether the config that was found belongs to another tool. */
  readonly isBorrowed?: (context: ToolContext, file: string) => Promise<boolean>;
}

const endings = (stem: string, all: string): string[] => all.split(" ").map((ending) => `${stem}.${ending}`);
const SCRIPTS = "js cjs mjs ts mts cts";

/** A program at the start of a command, also after npx and its like, but not as a package to install. */
function program(source: string): RegExp {
  const start = String
    .raw`(?:^\s*(?:- )?(?:(?:run|script):\s*)?["']?|[;&|(]\s*|\b(?:npx|pnpx|bunx|uvx|yarn|pnpm|dlx|exec|run) (?:-\S+ )*)`;
  return new RegExp(`${start}(?:${source})(?:@\\S+)?(?![\\w:/.-])`);
}

async function isForReleasePlz(context: ToolContext, file: string): Promise<boolean> {
  const { config } = await findReleasePlz(context).catch(() => ({ config: {} }));
  return repositoryPath(optionsAt(config, "workspace").changelog_config) === file;
}

/** Those that choose versions come before git-cliff, which often only writes their changelog. */
const TOOLS: Readonly<Record<string, ToolSigns>> = {
  "cocogitto": { files: ["cog.toml"], command: /\bcog bump\b/, rules: rules.cocogitto },
  "changelogen": {
    files: endings("changelog.config", `json ${SCRIPTS}`).map((
      path,
    ) => [path, /changelogen|\bsemver\b|\btagBody\b/]),
    command: /\bchangelogen(?:@\S+)? [^&;|]*--(?:release|bump)\b/,
    rules: rules.changelogen,
  },
  "release-it": {
    files: endings(".release-it", `json yaml yml toml ${SCRIPTS}`),
    key: "release-it",
    command: program("release-it"),
    rules: rules.releaseIt,
  },
  "nx": {
    // A target may be called "release" too, deeper in the file.
    files: [["nx.json", /^(?: {2}|\t|\{ ?)"release"\s*:|^\{\s*?\n {4}"[^]*^ {4}"release"\s*:/m]],
    command: /\bnx release\b/,
    rules: rules.nx,
  },
  "melos": {
    // Many use melos only to run scripts. Its changelog shows that it makes the releases too.
    files: [
      ["melos.yaml", /^command:[^]*^ {2}version:\s*$/m],
      ["pubspec.yaml", /^melos:[^]*^ {4}version:\s*$/m],
      ["CHANGELOG.md", /^Packages with breaking changes:/m],
    ],
    command: /\bmelos version\b|\brun-versioning: true/,
    rules: rules.melos,
  },
  "versionize": {
    files: [".versionize"],
    command: program("(?:dotnet )?versionize"),
    rules: rules.versionize,
  },
  "git_ops": {
    files: ["config/config.exs", "config/dev.exs"].map((path) => [path, /^\s*config[ (]:git_ops\b/m]),
    command: /\bmix git_ops\.release\b/,
    rules: rules.gitOps,
  },
  "cargo-release": {
    files: [
      [
        "release.toml",
        /^\s*(?:allow-branch|dependent-version|(?:pre-release|sign|tag|push|shared|consolidate)[\w-]*|publish)\s*=|^\[\[pre-release/m,
      ],
      ["Cargo.toml", /^\[+(?:package|workspace)\.metadata\.release[\].]/m],
    ],
    command: /\bcargo release\b/,
    rules: rules.cargoRelease,
  },
  "git-cliff": {
    files: ["cliff.toml", ".cliff.toml", ".config/cliff.toml", ["pyproject.toml", /^\[tool\.git-cliff\b/m]],
    command: /\bgit[ -]cliff\b.* --bump/,
    rules: rules.gitCliff,
    isBorrowed: isForReleasePlz,
  },
  "bump-my-version": {
    files: [".bumpversion.toml", ["pyproject.toml", /^\[+tool\.bumpversion\b/m]],
    command: /\bbump-my-version bump\b/,
  },
  "bump2version": {
    files: [".bumpversion.cfg", ["setup.cfg", /^\[bumpversion\]/m]],
    command: program("bump2?version"),
  },
  "bumpver": {
    files: ["bumpver.toml", ["pyproject.toml", /^\[(?:tool\.)?bumpver\]/m], ["setup.cfg", /^\[bumpver\]/m]],
  },
  "tbump": { files: ["tbump.toml", ["pyproject.toml", /^\[+tool\.tbump\b/m]] },
  "zest.releaser": {
    files: [["setup.cfg", /^\[zest\.releaser\]/m], ["pyproject.toml", /^\[tool\.zest-releaser\]/m]],
  },
  "GitVersion": {
    files: [...endings("GitVersion", "yml yaml"), ...endings(".GitVersion", "yml yaml")],
    command: /\bgitversion\/execute@/,
  },
  "Nerdbank.GitVersioning": { files: [["version.json", /Nerdbank\.GitVersioning/i]] },
  "auto": {
    files: [".autorc", ...endings(".autorc", "json yaml yml"), ...endings("auto.config", "js ts")],
    command: /\bauto shipit\b/,
  },
  "bumpp": { files: endings("bump.config", `json ${SCRIPTS}`), command: program("bumpp") },
  "np": { files: endings(".np-config", "json js cjs mjs"), key: "np", command: program("np(?= --|$)") },
  "Ship.js": { files: endings("ship.config", "js cjs mjs") },
  "svu": { files: endings(".svu", "yml yaml"), command: /\bsvu (?:next|major|minor|patch)\b/ },
  "go-semantic-release": { files: [".semrelrc"], command: /uses:\W*go-semantic-release\/action\b/ },
  "convco": { command: /\bconvco version\b.* --(?:bump|major|minor|patch)\b/ },
  "changie": { files: endings(".changie", "yaml yml") },
  "uplift": { files: [...endings(".uplift", "yml yaml"), ...endings("uplift", "yml yaml")] },
  "tagpr": { files: [".tagpr"] },
  "Release Drafter": {
    files: endings(".github/release-drafter", "yml yaml").map((
      path,
    ) => [path, /\$(?:RESOLVED|NEXT_\w+)_VERSION/]),
  },
  "github-tag-action": { command: /uses:.*\/github-tag-action@/ },
  "conventional-changelog-action": { command: /uses:.*\/conventional-changelog-action@/ },
  "cargo-smart-release": { command: /\bcargo smart-release\b/ },
  "maven-release-plugin": { command: /\bmvnw?\b.* release:prepare\b/ },
  "axion-release": {
    files: endings("build", "gradle gradle.kts").map((path) => [path, /\.axion-release\b/]),
  },
  "sbt-release": { files: [["project/plugins.sbt", /"sbt-release"/]] },
};

async function findConfig(
  context: ToolContext,
  { files: signs = [], key }: ToolSigns,
): Promise<string | undefined> {
  const found = await Promise.all(signs.map(async (sign) => {
    const [name, text] = typeof sign === "string" ? [sign] : sign;
    const path = context.files.find(".", name);
    return path !== undefined && (text?.test(await context.files.read(path)) ?? true) ? path : undefined;
  }));
  return found.find(Boolean) ??
    (key !== undefined && key in await context.packageJson() ? "package.json" : undefined);
}

export const PARTIAL_TOOLS: readonly ReleaseTool[] = Object.entries(TOOLS).map(([name, signs]) => ({
  name,
  async translate(context) {
    const config = await findConfig(context, signs);
    const file = config ?? (signs.command && (await context.findCommands(signs.command))[0]?.file);
    if (file === undefined || await signs.isBorrowed?.(context, file)) return [];
    return [{ file, isPartial: true, settings: await signs.rules?.(context, config) ?? {} }];
  },
}));
