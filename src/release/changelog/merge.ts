// Brings a changelog up to date. A stable release that is in the file is never touched again.
import { Failure } from "../../failure.ts";
import { isStable, parseVersion, type Version } from "../../project/version.ts";
import type { Release } from "./build.ts";
import { type Block, outline } from "./outline.ts";
import { handWritten, isMarked, marked } from "./provisional.ts";
import { type ReleaseRenderer, TITLE } from "./render.ts";

/** A release's text in pieces, so that a person's lines can go between the heading and our notes. */
interface PendingSection {
  readonly release: Version | "unreleased";
  heading: string;
  readonly byHand: string[];
  readonly notes: string;
}

type ChangelogPart = Block | PendingSection;

const isPending = (part: ChangelogPart): part is PendingSection => "notes" in part;
const versionOf = ({ release }: ChangelogPart): Version | undefined =>
  release === "unreleased" ? undefined : release;
const nameOf = ({ release }: ChangelogPart): string | undefined =>
  release === "unreleased" ? release : release?.raw;

function pendingSectionOf(release: Release, render: ReleaseRenderer): PendingSection {
  const text = render(release);
  const [before, first] = outline(text, "markdown").blocks;
  const name = release.version ?? "unreleased";
  if (before.body.length > 0 || first === undefined || nameOf(first) !== name) {
    const example = `## ${release.version ?? "Unreleased"}`;
    throw new Failure(
      "config",
      `to update a file, the template must start with a heading such as "${example}"`,
    );
  }
  const notes = text.slice(first.anchors.length + first.heading.length).replace(/^\n+/, "").trimEnd();
  return { release: first.release!, heading: first.anchors + first.heading, byHand: [], notes };
}

/** The newest release, and any above the file's highest. A gap further down is taken to be on purpose. */
function missingFrom(blocks: readonly Block[], releases: readonly Release[]): Release[] {
  const highest = blocks.flatMap((block) => versionOf(block) ?? []).sort((a, b) => a.compare(b)).at(-1);
  const present = new Set(blocks.map(nameOf));
  return releases.filter(({ version }, index) =>
    version === null ||
    (!present.has(version) && (index === 0 || !highest || parseVersion(version)!.compare(highest) > 0))
  );
}

function linesOf(drafts: readonly PendingSection[]): Set<string> {
  return new Set(drafts.flatMap(({ notes }) => notes.split("\n")));
}

/** Takes out the sections of pre-releases that were folded, and moves what people wrote there to the release. */
function foldPreReleases(
  blocks: readonly Block[],
  foldedInto: ReadonlyMap<string | undefined, PendingSection>,
): Block[] {
  return blocks.filter((block) => {
    const stable = foldedInto.get(nameOf(block));
    if (stable === undefined) return true;
    const own = handWritten(block.body, linesOf([stable]));
    if (own !== "" && !isMarked(block.body)) return true;
    stable.byHand.push(own);
    return false;
  });
}

/** What people wrote under Unreleased stays there, or moves to the release that has just been made. */
function replaceUnreleased(
  blocks: readonly Block[],
  drafts: readonly PendingSection[],
  stable: PendingSection | undefined,
): ChangelogPart[] {
  const old = blocks.find(({ release }) => release === "unreleased");
  if (old === undefined || (drafts.length === 0 && !isMarked(old.body))) return [...blocks];
  const { heading } = old;
  const byHand = handWritten(old.body, linesOf(drafts));
  stable?.byHand.unshift(byHand);
  const replaceBy = (...parts: ChangelogPart[]): ChangelogPart[] =>
    blocks.flatMap((block) => block === old ? parts : block);
  if (stable?.release === "unreleased") {
    if (!heading.includes("](")) stable.heading = heading;
    return replaceBy(stable);
  }
  const left: PendingSection = { release: "unreleased", heading, byHand: stable ? [] : [byHand], notes: "" };
  // Keep a Changelog leaves its "[Unreleased]" heading standing.
  return left.byHand[0] || /\[unreleased\](?!\()/i.test(heading) ? replaceBy(left) : replaceBy();
}

/** Puts each draft above the first lower release, or else below the last release or the introduction. */
function insert(parts: readonly ChangelogPart[], drafts: readonly PendingSection[]): ChangelogPart[] {
  const last = parts.findLastIndex(({ release }) => release !== undefined);
  const end = parts.findIndex((part, at) => at > Math.max(last, 0) && !isPending(part) && part.level !== 1);
  const waiting = drafts.toReversed();
  const goesAbove = (draft: PendingSection, part: ChangelogPart): boolean =>
    part.release !== undefined &&
    (draft.release === "unreleased" ||
      (part.release !== "unreleased" && draft.release.compare(part.release) > 0));
  const result: ChangelogPart[] = [];
  for (const [at, part] of parts.entries()) {
    while (waiting.length > 0 && (at === end || goesAbove(waiting.at(-1)!, part))) {
      result.push(waiting.pop()!);
    }
    result.push(part);
  }
  return [...result, ...waiting.reverse()];
}

function textOf(parts: readonly ChangelogPart[], eol: string): string {
  const pieces: string[] = [];
  for (const [at, part] of parts.entries()) {
    const before = pieces.at(-1);
    if (
      before && (isPending(part) || isPending(parts[at - 1])) && !/\n[ \t]*\r?\n$/.test(before.slice(-80))
    ) {
      pieces.push(before.endsWith("\n") ? eol : eol + eol);
    }
    if (isPending(part)) {
      const { release, heading, byHand, notes } = part;
      const ours = release !== "unreleased" && isStable(release) ? notes : marked(notes);
      pieces.push(
        `${[heading.trimEnd(), ...byHand, ours].filter(Boolean).join("\n\n")}\n`.replace(/\r?\n/g, eol),
      );
    } else {
      pieces.push(part.anchors + part.heading + part.body.join(""));
    }
  }
  return pieces.join("");
}

/** `releases` come newest first. `name` is the file's, for errors. */
export function mergeChangelog(
  text: string,
  name: string,
  releases: readonly Release[],
  render: ReleaseRenderer,
): string {
  if (text.includes("\r") && !text.includes("\n")) {
    return mergeChangelog(text.replaceAll("\r", "\n"), name, releases, render).replaceAll("\n", "\r");
  }
  const eol = text.split("\r\n").length * 2 > text.split("\n").length + 1 ? "\r\n" : "\n";
  const { blocks, unclosed } = outline(text.trim() === "" ? TITLE.replace("\n", eol) : text, "markdown");
  if (unclosed) throw new Failure("state", `${name}:${unclosed}: this code block or comment is never closed`);
  const missing = missingFrom(blocks, releases);
  const drafts = missing.map((release) => pendingSectionOf(release, render));
  const foldedInto = new Map(
    missing.flatMap(({ folded }, at) => folded.map((each) => [each, drafts[at]] as const)),
  );
  const newest = missing[0] === releases[0] ? drafts[0] : undefined;
  const parts = replaceUnreleased(foldPreReleases(blocks, foldedInto), drafts, newest);
  const placed = new Set(parts);
  return textOf(insert(parts, drafts.filter((draft) => !placed.has(draft))), eol);
}
