// `lint` on history: a range that was given, the one that CI brought, and a pull request's title.
import { Failure } from "../../failure.ts";
import type { CiEvent } from "../../hooks/ci/event.ts";
import { tell } from "../../host/terminal.ts";
import { atMost } from "../../lint/bounded.ts";
import { lintHistory, type Selection } from "../../lint/history.ts";
import type { Verdict } from "../../rules/judge.ts";
import { printable } from "../../text/printable.ts";
import type { Setup } from "../setup.ts";

type OnVerdict = (verdict: Verdict) => void;

export interface Bound {
  /** A longer range is skipped. */
  readonly most: number | undefined;
  /** Warnings are written as GitHub's annotations. */
  readonly annotates: boolean;
}

function warnSkipped({ most, annotates }: Bound): void {
  tell(
    `${
      annotates ? "::warning::" : "warning: "
    }there are more commits than max-commits (${most}), so none was checked\n`,
  );
}

export async function lintRange(
  { repository, policy }: Setup,
  selection: Selection,
  bound: Bound,
  onVerdict: OnVerdict,
  branch?: string,
): Promise<void> {
  const produce = (each: OnVerdict): Promise<void> =>
    lintHistory(repository, policy, selection, each, { branch });
  if (bound.most === undefined) return await produce(onVerdict);
  const verdicts = await atMost(bound.most, produce);
  if (verdicts === undefined) warnSkipped(bound);
  verdicts?.forEach((verdict) => onVerdict(verdict));
}

async function findEvent(): Promise<CiEvent | undefined> {
  return (await import("../../hooks/ci/services.ts")).currentEvent();
}

export async function lintCi(setup: Setup, bound: Bound, onVerdict: OnVerdict): Promise<void> {
  const event = await findEvent();
  if (event === undefined) {
    throw new Failure(
      "usage",
      "--ci sees no variable of GitHub, GitLab, Bitbucket or Azure; give --from and --to",
    );
  }
  const say = (text: string): void => tell(`${printable(`${event.name}: ${text}`)}\n`);
  if (event.idle) return say(`${event.idle}, so there is nothing to check`);
  if ((event.pushed ?? 0) > (bound.most ?? Infinity)) return warnSkipped(bound);
  const [{ Clone }, { logArgumentsOf, rangeOf }] = await Promise.all([
    import("../../hooks/ci/clone.ts"),
    import("../../hooks/ci/range.ts"),
  ]);
  const range = await rangeOf(await Clone.open(setup.repository, setup.policy.healing), event);
  const [head, ...without] = [range.head, ...range.without].map((hash) => hash.slice(0, 7));
  const span = without.length === 0 ? `all history of ${head}` : `${head} since ${without.join(" and ")}`;
  say(`checking ${span}${range.note ? `; ${range.note}` : ""}`);
  const shared = { ...setup, policy: { ...setup.policy, shared: true } };
  await lintRange(shared, { logArguments: logArgumentsOf(range) }, bound, onVerdict, event.branch);
}

/** Without a title given, it is the event's. A run that is for no pull request has none, and passes. */
export async function lintTitle(
  setup: Setup,
  given: string | undefined,
  onVerdict: OnVerdict,
): Promise<void> {
  const event = await findEvent();
  const title = given ?? event?.pullRequest?.title;
  if (title !== undefined) {
    const { judgeTitle } = await import("../../hooks/ci/title.ts");
    const verdict = await judgeTitle(setup, title, event);
    // It is mended in the forge, not with --fix.
    return onVerdict({
      ...verdict,
      findings: verdict.findings.map((finding) => ({ ...finding, fix: undefined })),
    });
  }
  if (event && !event.pullRequest) {
    return tell(`${printable(event.name)}: no pull request, so no title to check\n`);
  }
  throw new Failure(
    "usage",
    `${event?.name ?? "this run"} does not say the title; pass it: --pr-title "$TITLE"`,
  );
}
