import { Failure } from "../../failure.ts";
import type { Bump } from "../../grammar/commit.ts";
import {
  type BumpLevel,
  coreOf,
  higher,
  isStable,
  parseVersion,
  raise,
  type Version,
} from "../../project/version.ts";
import { quoted } from "../../text/wording.ts";
import { type Changes, changesIn, type Unparsed } from "../commits/changes.ts";
import { type History, type VersionTag, versionTags } from "../commits/history.ts";
import type { ChangeEntry } from "../commits/reading.ts";
import { requireHistory } from "../commits/shallow.ts";
import type { Package } from "../settings.ts";

export interface VersionRequest {
  /** Asks for a pre-release with this name, such as "rc". */
  readonly pre?: string;
  /** Overrides what the commits call for. */
  readonly bump?: BumpLevel;
}

/** The JSON of `commitwright next`. */
export interface NextVersion {
  readonly schema: 1;
  readonly package: string | null;
  /** Null if no release is due. */
  readonly version: string | null;
  readonly tag: string | null;
  /** The highest version that HEAD can reach. */
  readonly current: string | null;
  /** The tag of the highest stable one, which `bump` is applied to. */
  readonly base: string | null;
  readonly bump: Bump;
  readonly reason: "commits" | "requested" | "first-release" | "promotion" | "nothing-due";
  /** The changes since the base that call for the highest bump. */
  readonly commits: readonly ChangeEntry[];
  readonly unparsed: readonly Unparsed[];
}

const LEVELS: readonly BumpLevel[] = ["major", "minor", "patch"];
const ZERO = parseVersion("0.0.0")!;

function changesSince(history: History, pkg: Package, base: VersionTag | undefined): Changes {
  const released = history.graph.reach(base?.commit);
  const commits = history.graph.walk(history.tip, released.slice());
  return changesIn(history, pkg, commits, (commit) => released[commit] === 1);
}

/** The entries that call for the highest bump. */
function deciding({ entries, hidden }: Changes): ChangeEntry[] {
  const all = [...entries, ...hidden];
  return LEVELS.map((level) => all.filter(({ bump }) => bump === level)).find((some) => some.length > 0) ??
    [];
}

/** A pre-release's name and number: "rc" and 2. A bare "rc" has the number 0. */
function seriesOf({ prerelease }: Version): [name: string, count: number] {
  const last = prerelease.at(-1);
  return typeof last === "number" ? [prerelease.slice(0, -1).join("."), last] : [prerelease.join("."), 0];
}

function preRelease(core: Version, name: string, current: Version | undefined): Version {
  const [series, count] = current && coreOf(current).compare(core) === 0 ? seriesOf(current) : [];
  const version = parseVersion(`${core.raw}-${name}.${series === name ? count! + 1 : 1}`)!;
  if (current === undefined || version.compare(current) > 0) return version;
  throw new Failure("state", `${version.raw} would sort below ${current.raw}; choose a later name for --pre`);
}

function checkRequest({ pre, bump }: VersionRequest): void {
  if (bump !== undefined && !LEVELS.includes(bump)) {
    throw new Failure("usage", `${quoted(bump)} is not a level; use major, minor or patch`);
  }
  if (pre !== undefined && !/^[a-z][a-z\d-]{0,63}$/i.test(pre)) {
    throw new Failure("usage", `${quoted(pre)} cannot name a pre-release; use a word such as "rc" or "beta"`);
  }
}

export async function decideVersion(
  history: History,
  pkg: Package,
  request: VersionRequest,
): Promise<NextVersion> {
  checkRequest(request);
  const { pre } = request;
  const tags = versionTags(history, pkg);
  const current = tags.at(-1);
  const base = tags.findLast(({ version }) => isStable(version));
  await requireHistory(history, base?.commit);

  const changes = changesSince(history, pkg, base);
  const commits = deciding(changes);
  const called = commits[0]?.bump ?? "none";
  // Leaving 0.x is a decision, so it takes a request.
  const bump = request.bump ?? (called === "major" && (base?.version ?? ZERO).major === 0 ? "minor" : called);

  const first = parseVersion(history.settings.release["first-version"])!;
  let core = base ? base.version : first;
  if (bump !== "none" && (base || request.bump)) core = higher(core, raise(base?.version ?? ZERO, bump));

  let reason: NextVersion["reason"] = base ? "commits" : "first-release";
  if (current !== base) {
    core = higher(core, coreOf(current!.version));
    if (pre !== seriesOf(current!.version)[0]) reason = "promotion";
    else if (deciding(changesSince(history, pkg, current)).length === 0) reason = "nothing-due";
  } else if (bump === "none") reason = "nothing-due";
  if (request.bump) reason = "requested";

  const due = reason !== "nothing-due";
  const version = due ? (pre === undefined ? core : preRelease(core, pre, current?.version)).raw : null;
  return {
    schema: 1,
    package: pkg.name ?? null,
    version,
    tag: version && pkg.tagPrefix + version,
    current: current?.version.raw ?? null,
    base: base?.name ?? null,
    bump: due ? bump : "none",
    reason,
    commits: due ? commits : [],
    unparsed: changes.unparsed,
  };
}
