import type { Change } from "../git/change.ts";
import { quoted } from "../text/wording.ts";

const LARGE_DIFF = 200;

const TEST_FOLDER = /(?:^|\/)(?:tests?|specs?|__tests__|testdata|e2e)\//i;
const TEST_NAME =
  /(?:^|\/)(?:test_[^/]*|conftest\.py)$|[._-](?:tests?|spec)\.\w+$|[a-z](?:Tests?|Spec)\.\w+$/;
const CONFIG_NAME =
  /\.(?:ya?ml|jsonc?|toml|ini|conf|cfg|env|properties|tfvars)$|(?:^|\/)\.(?:env\.[^/]*|\w+rc)$|(?:^|[/._-])(?:config|settings)\.\w+$/i;
const MACHINE_WRITTEN = /[.-]lock\.\w+$/;

/** The question that a change itself raises, if it raises one. */
export function contextQuestion({ files, lines }: Pick<Change, "files" | "lines">): string | undefined {
  if (lines > LARGE_DIFF) {
    return `This changes ${lines} lines. Would it be clearer split into smaller commits?`;
  }
  const isTest = ({ path }: { path: string }): boolean => TEST_FOLDER.test(path) || TEST_NAME.test(path);
  if (files.length > 0 && files.every(isTest)) return "Only tests changed. Which edge cases still have none?";
  const added = files.filter(({ status }) => status === "A");
  if (added.length === 1) return `${added[0].path} is a new file. What is it responsible for?`;
  if (added.length > 1) return `There are ${added.length} new files. What is each responsible for?`;
  const config = files.find(({ path }) => CONFIG_NAME.test(path) && !MACHINE_WRITTEN.test(path));
  return config && `${config.path} is config. Which wrong value there would do the most harm?`;
}

/**
 * Draws questions at random from those that are not `recent`, which is newest first. When too few are left,
 * the ones asked longest ago return. With rotation off, `recent` is undefined and the pool's order holds.
 */
export function draw(
  pool: readonly string[],
  recent: readonly string[] | undefined,
  count: number,
): string[] {
  const distinct = [...new Set(pool)];
  if (recent === undefined) return distinct.slice(0, count);
  const age = (question: string): number =>
    recent.includes(question) ? recent.indexOf(question) : recent.length + Math.random();
  return distinct.map((question) => ({ question, age: age(question) }))
    .sort((a, b) => b.age - a.age).slice(0, count).map(({ question }) => question);
}

export function postMortem(revertedHeader: string | undefined): string[] {
  return [
    `What went wrong in ${revertedHeader === undefined ? "the reverted change" : quoted(revertedHeader)}?`,
    "How far did it get before it was noticed: review, or production?",
    "Which test or check would have stopped it sooner?",
  ];
}

export const REFLECTIONS: readonly string[] = [
  "How did what you finished today differ from what you set out to do?",
  "What does whoever opens this code next need to know?",
  "With another hour, what would you have spent it on?",
  "What did not work the way you expected today?",
  "Which of today's choices are you least sure will age well?",
  "What took longer than you planned, and what made it so?",
];
