// The user's template for a release. The interpreter is large, so import this only once there is one.
import { nearestOrigin } from "../config/config.ts";
import { Failure, reasonOf } from "../failure.ts";
import { fileInfo, readBytes } from "../host/files.ts";
import { displayPath, resolve } from "../host/paths.ts";
import { LIMITS } from "../limits.ts";
import { decodeText } from "../text/encoding.ts";
import { printable, printableLines } from "../text/printable.ts";
import { compileTemplate } from "../text/template.ts";
import { type DataShape, unknownAttributes } from "../text/template_attributes.ts";
import type { ChangeEntry } from "../history/commit.ts";
import type { ReleaseSettings } from "../project/settings.ts";
import { settingFailure } from "../project/config/package_config.ts";
import type { ChangelogRelease } from "./build.ts";
import { CAUSES_TITLE, describeCause, type ReleaseCause } from "./causes.ts";
import { type Authors, displayName } from "./contributors.ts";
import { listItem, type RenderContext, renderDescription } from "./entries.ts";
import { MARKDOWN } from "./markdown.ts";
import { versionAsTagged } from "./spelling.ts";

export interface ReleaseTemplate {
  /** Whether it may use an author or the contributors, which cost another run of git. */
  readonly usesAuthors: boolean;
  readonly warnings: readonly string[];
  render(release: ChangelogRelease, context: RenderContext, authors: Authors | undefined): string;
}

const attributes = (names: string): DataShape =>
  Object.fromEntries(names.split(" ").map((name) => [name, {}]));

const ENTRY: DataShape = {
  ...attributes(
    "sha short url type scope description breaking notes closes references pullRequest bump author markdown",
  ),
  raw: attributes("scope description notes author"),
};
const RELEASE: DataShape = {
  ...attributes("version tag date previous compare folded merged repository contributors"),
  sections: { title: {}, entries: ENTRY },
  entries: ENTRY,
};
const STEPS_PER_ENTRY = 1000;

/** A commit's text comes escaped, so that a plain template is a safe one; `raw` has it as written. */
function templateEntry(entry: ChangeEntry, context: RenderContext, authors: Authors | undefined): object {
  const { sha, scope, description, notes, closes, references = [], pullRequest = null } = entry;
  const { markup, forge, links, scopeLinks } = context;
  const person = authors?.get(sha)?.[0];
  const author = person ? displayName(person) : "";
  return {
    ...entry,
    short: sha.slice(0, 7),
    url: forge?.commit(sha) ?? null,
    scope: scope && markup.inline(scope, scopeLinks),
    description: renderDescription(entry, context),
    notes: notes.map((note) => markup.block(note, links)),
    closes: closes.map((issue) => markup.inline(issue, links)),
    references: references.map((key) => markup.inline(key, links)),
    pullRequest,
    author: markup.inline(author),
    markdown: listItem(entry, { ...context, markup: MARKDOWN }),
    raw: {
      scope: scope && printable(scope),
      description: printable(description),
      notes: notes.map(printableLines),
      author: printable(author),
    },
  };
}

/** As an entry without a commit, so that any template shows why a package is released. */
function causeEntry(cause: ReleaseCause, context: RenderContext): object {
  const description = describeCause(cause);
  const entry = { sha: "", type: "deps", scope: null, description, breaking: false, notes: [], closes: [] };
  return {
    ...templateEntry({ ...entry, bump: "patch" }, { ...context, forge: undefined }, undefined),
    markdown: `- ${MARKDOWN.inline(description)}`,
  };
}

export function loadTemplate({ config, changelog }: ReleaseSettings, file: string): ReleaseTemplate {
  const key = ["changelog", "template"];
  const path = resolve(nearestOrigin(config, key).document.folder ?? ".", file);
  const name = displayPath(path);
  if (fileInfo(path)?.kind !== "file") throw settingFailure(config, key, `there is no file ${name}`);
  const source = decodeText(readBytes(path, LIMITS.configBytes), name).replaceAll("\r\n", "\n");
  const withFileInErrors = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw new Failure("config", `${name}: ${reasonOf(error)}`);
    }
  };
  const template = withFileInErrors(() => compileTemplate(source, Object.keys(RELEASE)));
  const warnings = [...unknownAttributes(source, RELEASE)];
  if (changelog.contributors && !source.includes("contributors")) {
    warnings.push('changelog.contributors has no effect, since the template does not use "contributors"');
  }
  return {
    usesAuthors: /author|contributors/.test(source),
    warnings: warnings.map((warning) => `${name}: ${warning}`),
    render(release, context, authors) {
      const sections = release.sections.map(({ title, entries }) => (
        { title, entries: entries.map((entry) => templateEntry(entry, context, authors)) }
      ));
      const causes = release.causes.map((cause) => causeEntry(cause, context));
      if (causes.length > 0) sections.push({ title: CAUSES_TITLE, entries: causes });
      const entries = sections.flatMap((section) => section.entries);
      const contributors = release.contributors?.map((person) => context.markup.inline(person)) ?? [];
      const data = {
        ...release,
        version: release.tag === null ? null : versionAsTagged(release),
        repository: context.forge?.url ?? null,
        sections,
        entries,
        contributors,
      };
      const maxSteps = LIMITS.templateSteps + entries.length * STEPS_PER_ENTRY;
      return `${withFileInErrors(() => template(data, maxSteps)).trim()}\n`;
    },
  };
}
