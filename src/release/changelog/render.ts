// A release as text, in a built-in style or by the user's template.
import { nearestOrigin } from "../../config/config.ts";
import { Failure, reasonOf } from "../../failure.ts";
import { fileInfo, readBytes } from "../../host/files.ts";
import { displayPath, resolve } from "../../host/paths.ts";
import { LIMITS } from "../../limits.ts";
import { decodeText } from "../../text/encoding.ts";
import { printable, printableLines } from "../../text/printable.ts";
import type { ChangeEntry } from "../commits/reading.ts";
import { type ReleaseSettings, settingFailure } from "../settings.ts";
import type { Release } from "./build.ts";
import { CAUSES_TITLE, describeCause } from "./causes.ts";
import type { Forge } from "./forge.ts";
import { blockMarkdown, inlineMarkdown } from "./markdown.ts";
import { outline } from "./outline.ts";

/** Gives text that ends in one line break. */
export type ReleaseRenderer = (release: Release) => string;

export const TITLE = "# Changelog\n";

/** A rendered release from below its heading, if it has one. */
export function withoutHeading(text: string): string {
  const [above, first] = outline(text, "markdown").blocks;
  const start = above.body.length === 0 && first?.release ? first.anchors.length + first.heading.length : 0;
  return text.slice(start).replace(/^\n+/, "");
}

function listItem({ sha, scope, description, notes, closes }: ChangeEntry, forge: Forge | undefined): string {
  const short = sha.slice(0, 7);
  let item = scope === null ? "- " : `- **${inlineMarkdown(scope)}:** `;
  item += `${inlineMarkdown(description, forge)} (${forge ? `[${short}](${forge.commit(sha)})` : short})`;
  if (closes.length > 0) item += `, closes ${inlineMarkdown(closes.join(", "), forge)}`;
  for (const note of notes) item += `\n\n${blockMarkdown(note, forge).replace(/^(?=.)/gm, "  ")}`;
  return item;
}

function builtIn({ style }: ReleaseSettings["changelog"], forge: Forge | undefined): ReleaseRenderer {
  const keep = style === "keep-a-changelog";
  return ({ version, date, compare, merged, sections, causes }) => {
    const name = version ?? "Unreleased";
    const label = compare ? `[${name}](${compare})` : keep ? `[${name}]` : name;
    const blocks = [`## ${label}${date === null ? "" : keep ? ` - ${date}` : ` (${date})`}`];
    if (merged.length > 0) blocks.push(`Includes the changes of ${merged.join(", ")}.`);
    for (const { title, entries } of sections) {
      blocks.push(`### ${title}`, entries.map((entry) => listItem(entry, forge)).join("\n"));
    }
    if (causes.length > 0) {
      blocks.push(
        `### ${CAUSES_TITLE}`,
        causes.map((cause) => `- ${inlineMarkdown(describeCause(cause))}`).join("\n"),
      );
    }
    return `${blocks.join("\n\n")}\n`;
  };
}

const VARIABLES = "version tag date previous compare folded merged repository sections entries".split(" ");
const STEPS_PER_ENTRY = 1000;

/** A commit's text comes escaped, so that a plain template is a safe one; `raw` holds it as written. */
function templateEntry(entry: ChangeEntry, forge: Forge | undefined): object {
  const { sha, scope, description, notes, closes } = entry;
  return {
    ...entry,
    short: sha.slice(0, 7),
    url: forge?.commit(sha) ?? null,
    scope: scope && inlineMarkdown(scope),
    description: inlineMarkdown(description, forge),
    notes: notes.map((note) => blockMarkdown(note, forge)),
    closes: closes.map((issue) => inlineMarkdown(issue, forge)),
    markdown: listItem(entry, forge),
    raw: {
      scope: scope && printable(scope),
      description: printable(description),
      notes: notes.map(printableLines),
    },
  };
}

async function templated(path: string, forge: Forge | undefined): Promise<ReleaseRenderer> {
  const { compileTemplate } = await import("../../text/template.ts");
  const name = displayPath(path);
  const source = decodeText(readBytes(path, LIMITS.configBytes), name).replaceAll("\r\n", "\n");
  const blamed = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw new Failure("config", `${name}: ${reasonOf(error)}`);
    }
  };
  const template = blamed(() => compileTemplate(source, VARIABLES));
  return (release) => {
    const sections = release.sections.map(({ title, entries }) => (
      { title, entries: entries.map((entry) => templateEntry(entry, forge)) }
    ));
    const entries = sections.flatMap((section) => section.entries);
    const data = { ...release, repository: forge?.url ?? null, sections, entries };
    return `${
      blamed(() => template(data, LIMITS.templateSteps + entries.length * STEPS_PER_ENTRY)).trim()
    }\n`;
  };
}

export async function createRenderer(
  { config, changelog }: ReleaseSettings,
  forge: Forge | undefined,
): Promise<ReleaseRenderer> {
  if (changelog.template === undefined) return builtIn(changelog, forge);
  const key = ["changelog", "template"];
  const path = resolve(nearestOrigin(config, key).document.folder ?? ".", changelog.template);
  if (fileInfo(path)?.kind !== "file") {
    throw settingFailure(config, key, `there is no file ${displayPath(path)}`);
  }
  return await templated(path, forge);
}
