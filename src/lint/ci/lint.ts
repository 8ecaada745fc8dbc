// `lint --ci` and `lint --pr-title`
import { currentService, SERVICES } from "../../ci/services.ts";
import { Failure } from "../../failure.ts";
import { printError } from "../../host/terminal.ts";
import { type CommitLimit, lintRange, type OnResult, warnSkipped } from "../range.ts";
import type { Setup } from "../../setup/setup.ts";
import { printable } from "../../text/printable.ts";
import { alternatives } from "../../text/wording.ts";

export async function lintCi(setup: Setup, bound: CommitLimit, onResult: OnResult): Promise<void> {
  const event = currentService()?.event();
  if (event === undefined) {
    throw new Failure(
      "usage",
      `--ci sees no variable of ${alternatives(SERVICES.map(({ name }) => name))}; give --from and --to`,
    );
  }
  const say = (text: string): void => printError(`${printable(`${event.name}: ${text}`)}\n`);
  if (event.idle) return say(`${event.idle}, so there is nothing to check`);
  if ((event.pushed ?? 0) > (bound.most ?? Infinity)) return warnSkipped(bound);
  const [{ Clone }, { logArgumentsOf, rangeOf }] = await Promise.all([
    import("./clone.ts"),
    import("./range.ts"),
  ]);
  const range = await rangeOf(await Clone.open(setup.repository, setup.policy.deepening), event);
  const [head, ...without] = [range.head, ...range.without].map((hash) => hash.slice(0, 7));
  const span = without.length === 0 ? `all history of ${head}` : `${head} since ${without.join(" and ")}`;
  say(`checking ${span}${range.note ? `; ${range.note}` : ""}`);
  const shared = { ...setup, policy: { ...setup.policy, shared: true } };
  await lintRange(shared, { logArguments: logArgumentsOf(range) }, bound, onResult, event.branch);
}

/** Without a title given, it is the event's. A run that is for no pull request has none, and passes. */
export async function lintTitle(
  setup: Setup,
  given: string | undefined,
  onResult: OnResult,
): Promise<void> {
  const event = currentService()?.event();
  const title = given ?? event?.pullRequest?.title;
  if (title !== undefined) {
    const { lintPullRequestTitle } = await import("./title.ts");
    const result = await lintPullRequestTitle(setup, title, event);
    // It is fixed in the forge, not with --fix.
    return onResult({
      ...result,
      findings: result.findings.map((finding) => ({ ...finding, fix: undefined })),
    });
  }
  if (event && !event.pullRequest) {
    return printError(`${printable(event.name)}: no pull request, so no title to check\n`);
  }
  throw new Failure(
    "usage",
    `${event?.name ?? "this run"} does not say the title; pass it: --pr-title "$TITLE"`,
  );
}
