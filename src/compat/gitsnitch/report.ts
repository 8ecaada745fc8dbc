// gitsnitch's report: its JSON field for field, and the same facts as text.
import { isTemplate } from "../../rules/advice.ts";
import { palette } from "../../text/palette.ts";
import { printable, printableLines } from "../../text/printable.ts";
import { printNote } from "../translation.ts";
import type { GitsnitchAssertion, GitsnitchConfig } from "./config.ts";

/** The release of gitsnitch whose command line and report these follow. */
export const GITSNITCH_VERSION = "0.5.1";

const COLOURS = { Fatal: "red", Error: "red", Warning: "yellow", Information: "cyan" } as const;

type Band = keyof typeof COLOURS;

const BANDS = Object.keys(COLOURS) as Band[];

export type ReportedAssertion = Pick<
  GitsnitchAssertion,
  "alias" | "description" | "severity" | "banner" | "hint"
>;

export interface Violation {
  readonly assertion: ReportedAssertion;
  readonly sha: string;
  readonly title: string;
}

export function bandOf(severity: number, { severity_bands }: GitsnitchConfig): Band {
  return BANDS.find((band) => severity >= severity_bands[band]) ?? "Information";
}

/** A banner is only advice, so one that cannot be rendered is shown as written, and the check goes on. */
async function renderBanner(alias: string, banner: string, data: Record<string, unknown>): Promise<string> {
  // Jinja drops a template's last line break.
  if (!isTemplate(banner)) return banner.replace(/\r?\n$/, "");
  const { compileTemplate } = await import("../../text/template.ts");
  try {
    return compileTemplate(banner, Object.keys(data), { plainJinja: true })(data);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    printNote(`the banner of ${alias} is shown as written: ${error.message}`);
    return banner;
  }
}

function violationEntry(
  { assertion: { alias, description, severity, banner, hint }, sha, title }: Violation,
  config: GitsnitchConfig,
) {
  const band = bandOf(severity, config);
  const commit = {
    assertion_alias: alias,
    commit_sha: sha,
    commit_sha_short: sha.slice(0, 7),
    commit_title: title,
  };
  return {
    commit,
    view: {
      ...commit,
      description,
      severity,
      severity_band: band,
      text: `[${band}:${severity}] ${alias}`,
      banner,
      hint,
    },
  };
}

type BannerView = ReturnType<typeof violationEntry>["view"];

async function bannerOf(own: readonly BannerView[], all: readonly BannerView[]) {
  const [violation] = own;
  const { assertion_alias, banner, hint, severity, severity_band, description } = violation;
  const text = await renderBanner(assertion_alias, banner, {
    violation,
    violations: all,
    violation_banners: all,
  });
  const commit_sha_shorts = [...new Set(own.map((each) => each.commit_sha_short))];
  const code = `[${severity_band}:${severity}]`;
  return {
    assertion_alias,
    text: text.trim() && text,
    hint,
    severity,
    severity_band,
    code,
    description,
    commit_sha_shorts,
  };
}

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** The violations come oldest commit first. */
export async function reportOf(violations: readonly Violation[], config: GitsnitchConfig, range: string) {
  const entries = violations.map((violation) => violationEntry(violation, config));
  const ranked = entries.toSorted(({ view: a }, { view: b }) =>
    b.severity - a.severity || compare(a.assertion_alias, b.assertion_alias) ||
    compare(a.commit_sha, b.commit_sha)
  );
  const views = ranked.map(({ view }) => view);
  const banners = [...new Set(views.map((view) => view.assertion_alias))].map((alias) =>
    bannerOf(views.filter((view) => view.assertion_alias === alias), entries.map(({ view }) => view))
  );
  return {
    schema_version: "pre",
    generated_at: new Date().toISOString().replace("Z", "+00:00"),
    gitsnitch_version: GITSNITCH_VERSION,
    git_range: range,
    violation_severity_as_exit_code: config.violation_severity_as_exit_code,
    max_violation_severity: views[0]?.severity ?? 0,
    custom_meta: config.custom_meta,
    violation_banners: await Promise.all(banners),
    violations: Object.fromEntries(
      BANDS.map((
        band,
      ) => [band, ranked.filter(({ view }) => view.severity_band === band).map(({ commit }) => commit)]),
    ),
  };
}

export function reportText(report: Awaited<ReturnType<typeof reportOf>>, colour: boolean): string {
  const paint = palette(colour);
  const commits = Object.values(report.violations).flat();
  const blocks = report.violation_banners.map((
    { assertion_alias, code, severity_band, text, description, hint },
  ) => [
    `${paint[COLOURS[severity_band]](code)} ${printableLines(text.trim() || description)} ${
      paint.dim(`(${printable(assertion_alias)})`)
    }`,
    ...hint.trim() === "" ? [] : [printableLines(hint.trim())],
    ...commits.filter((commit) => commit.assertion_alias === assertion_alias)
      .map(({ commit_sha_short, commit_title }) => `  - ${commit_sha_short} ${printable(commit_title)}`),
    "",
  ]);
  return [
    ...blocks.flat(),
    blocks.length === 0 ? `${paint.green("[Success]")} ✔ No violations` : paint.red("[!] Violations found"),
    `flagged commits: ${new Set(commits.map(({ commit_sha }) => commit_sha)).size}`,
    `validated range: ${printable(report.git_range)}\n`,
  ].join("\n");
}
