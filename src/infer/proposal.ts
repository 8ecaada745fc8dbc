// A whole config proposed from history: what it extends, the rules for messages, and the habits of releases.
import { discoverForeign, isCode } from "../compat/detect.ts";
import { configFrom } from "../config/config.ts";
import { searchFolders } from "../config/discover.ts";
import * as yaml from "../config/formats/yaml.ts";
import { parseDocument } from "../config/read.ts";
import { inline } from "../config/write.ts";
import { Failure } from "../failure.ts";
import type { Repository } from "../git/git.ts";
import { layoutOf } from "../git/repository.ts";
import { relative } from "../host/paths.ts";
import { Progress } from "../host/progress.ts";
import type { Replay } from "../release/replay/replay.ts";
import { withForeignHeaders } from "../setup/release.ts";
import { withReleaseTools } from "../setup/release_tools.ts";
import { printable } from "../text/printable.ts";
import { type LintProposal, proposeLintRules } from "./lint_proposal.ts";
import { hasReleaseTags } from "./release_tags.ts";
import { choicesYaml } from "./releases/choices.ts";
import { learnHabits, type LearningContext } from "./releases/learn.ts";

export interface Proposal {
  /** As YAML. */
  readonly text: string;
  /** What is safe to save: `text`, or only its release settings if most commits fail it. Undefined if nothing is. */
  readonly textToSave: string | undefined;
  /** Absent if no person wrote a commit, and beside another linter's config, which the proposal extends. */
  readonly lint: LintProposal | undefined;
  readonly replays: readonly Replay[];
  readonly notes: readonly string[];
}

const NO_LINT_RULES = "# No lint rules were saved, because most commits so far would fail them.\n" +
  '# New commits are checked with the default preset, "recommended".\n';

/** A broken manifest must not cost the rules for messages. */
async function proposeReleaseRules(context: Omit<LearningContext, "onProgress">) {
  const progress = new Progress();
  try {
    const onProgress = (tries: number): void => progress.show(() => `replaying your releases… try ${tries}`);
    const { tools, choices, replays, notes } = await learnHabits({ ...context, onProgress });
    return { tools, text: choicesYaml(choices), replays, notes };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const text = `\n# The packages and tags could not be read: ${printable(error.message)}\n`;
    return { tools: [], text, replays: [], notes: [] };
  } finally {
    progress.clear();
  }
}

/** Learns from the last `most` commits, and from the last releases. It runs no config that is code. */
export async function proposeConfig(repository: Repository, most: number | undefined): Promise<Proposal> {
  const { root, shallow } = await layoutOf(repository);
  const [linter] = root === undefined ? [] : discoverForeign(searchFolders(root));
  const lint = linter ? undefined : await proposeLintRules(repository, most);
  const hasReleases = await hasReleaseTags(repository);
  if (!linter && !lint && !hasReleases) {
    throw new Failure(
      "state",
      "there is nothing to learn from: every commit is a release, or was written by a bot, git or a service " +
        'such as GitHub; to start with the recommended rules, run "commitwright init"',
    );
  }
  let headers = await configFrom(parseDocument("-", lint?.text ?? "", yaml, "YAML"));
  if (linter?.tool === "commitlint" && !isCode(linter.path)) {
    headers = await withForeignHeaders(headers, linter, {
      repository: repository.path,
      "no-config-code": true,
    });
  }
  const releases = await proposeReleaseRules({
    repository,
    canReplay: !shallow,
    async configWith(data) {
      const { header } = headers.file!.data as { header?: unknown };
      const config = await configFrom({ name: "the proposed config", data: { header, ...data } });
      return withReleaseTools(repository, { ...config, parse: headers.parse }, { runsCode: false });
    },
  });
  const base = linter ? `./${relative(root!, linter.path)}` : "recommended";
  const toolComments = releases.tools.map((tool) =>
    `# Releases follow ${tool}'s config, and then the keys below.\n`
  ).join("");
  const extending = (names: readonly string[]): string =>
    names.length > 0 ? `${toolComments}extends: ${inline(names)}\n` : "";
  const text = (linter ? `# Messages are checked as before, by ${linter.tool}'s config.\n` : "") +
    extending([base, ...releases.tools]) + (lint?.text ?? "") + releases.text;
  const releasesOnly = hasReleases || releases.tools.length > 0
    ? NO_LINT_RULES + extending(releases.tools) + (lint?.headerText ?? "") + releases.text
    : undefined;
  return {
    text,
    textToSave: lint?.fitsHistory === false ? releasesOnly : text,
    lint,
    replays: releases.replays,
    notes: releases.notes,
  };
}
