// Learns a team's release habits: it tries one setting after another, and keeps those that make the replay of the
// last releases better.
import { type Config, RELEASE_TOOL_NAMES } from "../../config/config.ts";
import { Failure } from "../../failure.ts";
import type { Repository } from "../../git/git.ts";
import { detectedSettings } from "../../project/config/detected_settings.ts";
import { defaultPackages, type ReleaseSettings } from "../../project/settings.ts";
import { decide } from "../../release/decide/decide.ts";
import { findReleasesMade, type ReleaseMade } from "../../release/replay/releases_made.ts";
import {
  DEFAULT_REPLAYS,
  hasSameTags,
  type Replay,
  replayAll,
  tagDifferences,
} from "../../release/replay/replay.ts";
import { loadReleaseSettings } from "../../release/settings.ts";
import { readState } from "../../release/state/state.ts";
import { firstFew } from "../../text/wording.ts";
import { bumpHabits } from "./bump_habits.ts";
import { choicesData, choicesFrom, type ProposedSetting } from "./choices.ts";
import { FILE_HABITS, type Proposer, TAG_HABITS } from "./file_habits.ts";

export interface Habits {
  /** The release tools for `extends`. */
  readonly tools: readonly string[];
  readonly choices: readonly ProposedSetting[];
}

interface Trial extends Habits {
  readonly settings: ReleaseSettings;
  readonly replays: readonly Replay[];
  readonly score: number;
}

export interface LearningContext {
  readonly repository: Repository;
  /** The config with this data, and with other release tools' configs beneath it. It runs no code. */
  configWith(data: object): Promise<Config>;
  /** In a shallow clone there is nothing to replay. */
  readonly canReplay: boolean;
  onProgress(tries: number): void;
}

/** How close a replay comes to the real release. Tags count for more than files. */
function pointsOf(replay: Replay): number {
  const { isSame, made, missing, extra } = replay;
  const { lacking, added } = tagDifferences(replay);
  const wrongTags = hasSameTags(replay) ? 0 : lacking.length + added.length;
  const wrongFiles = missing.length + extra.length;
  return (isSame ? 2 : 0) + 4 / (1 + wrongTags) + (made.length > 0 ? 2 / (1 + wrongFiles) : 0);
}

/** Habits change, so each release counts for more than the one before it. */
function scoreOf(replays: readonly Replay[]): number {
  return replays.reduce((sum, replay, age) => sum + pointsOf(replay) * 0.8 ** age, 0);
}

/** A habit that the newest release contradicts has been given up, however long it lasted. */
function fitsNewest({ replays: [after] }: Trial, { replays: [before] }: Trial): boolean {
  return after === undefined || before === undefined || pointsOf(after) >= pointsOf(before);
}

/** A rule that another tool's config states gives way only to one that no release contradicts. */
function contradictsTool(trial: Trial, best: Trial): boolean {
  const rightTags = new Set(best.replays.filter(hasSameTags).map(({ tags }) => tags[0]));
  return best.tools.length > 0 &&
    trial.replays.some((replay) => rightTags.has(replay.tags[0]) && !hasSameTags(replay));
}

function isBetter(trial: Trial, best: Trial): boolean {
  return trial.score > best.score && fitsNewest(trial, best) && !contradictsTool(trial, best);
}

class Learner {
  #tries = 0;
  /** The real releases, by the packages and tags that they were found with. */
  readonly #releases = new Map<string, ReleaseMade[]>();

  constructor(readonly context: LearningContext) {}

  /** Undefined for settings that we would refuse. With `isFinal`, a default that history contradicts is refused. */
  async try(habits: Habits, isFinal = false): Promise<Trial | undefined> {
    const { repository, configWith, canReplay, onProgress } = this.context;
    onProgress(++this.#tries);
    try {
      const config = await configWith({ extends: habits.tools, ...choicesData(habits.choices) });
      // While learning, the version that the defaults give says more than their refusal would.
      const layers = [...config.layers, { name: "", data: {}, statesAllRules: !isFinal }];
      const settings = await loadReleaseSettings(repository, { ...config, layers });
      const key = JSON.stringify(
        settings.packages.map((
          { path, tags, policy },
        ) => [path, policy.versionSuffix, tags.map(({ name, version }) => name + version.raw).slice(-30)]),
      );
      if (!this.#releases.has(key)) {
        this.#releases.set(key, canReplay ? await findReleasesMade(settings, DEFAULT_REPLAYS) : []);
      }
      const replays = await replayAll(settings, this.#releases.get(key)!);
      return { tools: habits.tools, choices: habits.choices, settings, replays, score: scoreOf(replays) };
    } catch (error) {
      if (error instanceof Failure && this.#tries > 1) return undefined;
      throw error;
    }
  }

  /** Adds each of a proposer's proposals that makes the replay better. */
  async improve(best: Trial, propose: Proposer): Promise<Trial> {
    if (best.replays.every(({ isSame }) => isSame)) return best;
    for (const choices of await propose(best.settings, best.replays)) {
      if (choices.every((choice) => best.choices.includes(choice))) continue;
      const trial = await this.try({ ...best, choices: [...best.choices, ...choices] });
      if (trial && isBetter(trial, best)) best = trial;
    }
    return best;
  }
}

/** A release key of ours turns another tool's config off, so the config must name it, or repeat its few rules. */
function followedTools({ config, project }: ReleaseSettings): Habits {
  const layers = config.layers.filter(({ needsExtends }) => needsExtends);
  const named = layers.filter(({ tool, statesAllRules }) =>
    statesAllRules && RELEASE_TOOL_NAMES.includes(tool!)
  );
  const repeated = layers.filter((layer) => !named.includes(layer));
  const unread = layers.length > 0 ? [] : project.toolsWithCode.slice(0, 1);
  return {
    tools: [...new Set([...named.map(({ tool }) => tool!), ...unread])],
    choices: repeated.flatMap(({ tool, name, data }) =>
      choicesFrom(data, `From ${tool}'s config in ${name}.`)
    ),
  };
}

/** Where the tags fit several schemes, the one in use today. */
async function settleAmbiguity(learner: Learner, start: Trial): Promise<Trial> {
  const ambiguity = start.settings.packages.find((pkg) => pkg.ambiguity)?.ambiguity;
  const newest = ({ replays }: Trial): number => replays[0]?.release.tags[0][1].time ?? 0;
  const trials: Trial[] = [];
  for (const config of ambiguity?.choices ?? []) {
    const choices = [
      ...start.choices,
      ...choicesFrom(config, "Several tag formats fit; the latest releases used this one."),
    ];
    const trial = await learner.try({ ...start, choices });
    if (trial?.replays.some(hasSameTags)) trials.push(trial);
  }
  return trials.sort((a, b) => newest(b) - newest(a) || b.score - a.score)[0] ?? start;
}

const DETECTED: Readonly<Record<string, string>> = {
  "tag-prefix": "The text before the version in your tags.",
  "tag-format": "How your tags are named.",
  "extra-tags": "Each release got these tags too.",
  "first-pre-number": "Your pre-releases start at 0.",
  "exclude-paths": "These are Go modules with versions of their own.",
  "exclude-files": "Releases did not change these.",
  "file": "Your changelog.",
  "fixed": "These packages share one version.",
};

/** What detection finds today, spelt out so that it stays so. `tag-prefix` is the shorter way to say most tags. */
function detectedChoices({ project, packages }: ReleaseSettings): ProposedSetting[] {
  const shorten = (key: string, value: unknown): [string, unknown] =>
    key === "tag-format" && String(value).endsWith("{version}")
      ? ["tag-prefix", String(value).replace("{version}", "")]
      : [key, value];
  if (packages.some(({ ambiguity }) => ambiguity)) return [];
  const found = detectedSettings(project).map(({ section, key, value }): ProposedSetting => {
    if (section === "packages") {
      const entry = Object.fromEntries(Object.entries(value as object).map((pair) => shorten(...pair)));
      return { section, key, value: entry, why: "The packages of your workspace, and how each is tagged." };
    }
    const [name, short] = shorten(key, value);
    return { section, key: name, value: short, why: DETECTED[name] ?? "All members share one version." };
  });
  const hasPrefix = found.some(({ key }) => key === "tag-prefix");
  return found.filter(({ key }) => key !== "one-version" || !hasPrefix);
}

/** Leaves out the detected settings that were learned too, and excludes no file that a learned setting names. */
function notYetChosen(
  detected: readonly ProposedSetting[],
  chosen: readonly ProposedSetting[],
): ProposedSetting[] {
  const isSet = ({ section, key }: ProposedSetting): boolean =>
    chosen.some((each) => each.section === section && each.key === key && !Array.isArray(each.value));
  const chosenText = JSON.stringify(chosen);
  const withoutNamedFiles = (setting: ProposedSetting): ProposedSetting => {
    if (setting.key !== "exclude-files") return setting;
    const value = (setting.value as string[]).filter((path) => !chosenText.includes(JSON.stringify(path)));
    return { ...setting, value };
  };
  const isEmptyList = ({ value }: ProposedSetting): boolean => Array.isArray(value) && value.length === 0;
  return detected.filter((each) => !isSet(each)).map(withoutNamedFiles).filter((each) => !isEmptyList(each));
}

/** The coming release must not be refused for a habit that is older than the replayed releases. */
async function withOlderHabit({ settings, choices }: Trial): Promise<readonly ProposedSetting[]> {
  const request = { chosen: defaultPackages(settings), purpose: "versions" } as const;
  const state = await readState(settings, request).catch((error) => {
    if (!(error instanceof Failure)) throw error;
  });
  const conflict = state &&
    decide(state, request).map((each) => each.conflict).find((each) => each?.kind === "contrary-habit");
  if (!conflict) return choices;
  const { key, bump, isBefore1, tags } = conflict.habit;
  const why = `"${key}" raised the ${bump} in ${firstFew(tags)}.`;
  return [...choices, {
    section: "release",
    key: isBefore1 ? "bumps-before-1" : "bumps",
    value: { [key]: bump },
    why,
  }];
}

const MOST_BUMP_RULES = 4;

async function findBest(learner: Learner): Promise<Trial> {
  const bare = (await learner.try({ tools: [], choices: [] }))!;
  let best = { ...bare, ...followedTools(bare.settings) };
  if (best.tools.length > 0 && best.replays.some((replay) => !hasSameTags(replay))) {
    // A config that is left over from a tool that the team has dropped explains less than none does.
    const without = await learner.try({
      tools: [],
      choices: choicesFrom(
        { release: { "detect-files": true } },
        "The other tool's config is not followed: these settings reproduce more of your releases.",
      ),
    });
    const rightTags = ({ replays }: Trial): number => replays.filter(hasSameTags).length;
    if (without && rightTags(without) > rightTags(best) + 1 && fitsNewest(without, best)) best = without;
  }
  best = await settleAmbiguity(learner, best);
  for (const propose of TAG_HABITS) best = await learner.improve(best, propose);
  for (let count = -1, rounds = 0; count < best.choices.length && rounds < MOST_BUMP_RULES; rounds++) {
    count = best.choices.length;
    // Each rule changes what is left to explain, so only the first that helps is kept.
    for (const choices of await bumpHabits(best.settings, best.replays)) {
      if (best.choices.length === count) best = await learner.improve(best, () => [choices]);
    }
  }
  for (const propose of FILE_HABITS) best = await learner.improve(best, propose);

  const detected = notYetChosen(detectedChoices(best.settings), best.choices);
  const plain = (await learner.try(best, true))!;
  const spelt = detected.length > 0
    ? await learner.try({ ...best, choices: [...detected, ...best.choices] }, true)
    : undefined;
  const final = spelt && spelt.score >= plain.score ? spelt : plain;
  const choices = await withOlderHabit(final);
  return choices === final.choices ? final : await learner.try({ ...final, choices }, true) ?? final;
}

/** The replays are those of exactly the config that is proposed. */
export async function learnHabits(
  context: LearningContext,
): Promise<Habits & { replays: readonly Replay[]; notes: string[] }> {
  const { tools, choices, replays, settings } = await findBest(new Learner(context));
  const notes = settings.project.toolsWithCode.filter((tool) => tools.includes(tool)).map((tool) =>
    `${tool}'s config is code, which this command does not run; "commitwright config replay" includes it`
  );
  return { tools, choices, replays, notes };
}
