// Takes results as they come, counts them, and feeds every report.
import { Progress } from "../host/progress.ts";
import { append, writeAtomically } from "../host/files.ts";
import { runtime } from "../host/runtime.ts";
import { print, printAnnotations, terminalWidth, wantsColour } from "../host/terminal.ts";
import { type FormatName, FORMATS } from "../report/formats.ts";
import type { Report, ReportContext, Summary } from "../report/report.ts";
import { fails } from "../rules/levels.ts";
import type { LintResult } from "../rules/lint_message.ts";
import { counted } from "../text/wording.ts";

export interface ReportOptions extends Omit<ReportContext, "colour"> {
  /** What goes to standard output. */
  readonly format: FormatName;
  /** Files to write as well. */
  readonly reports?: readonly { readonly format: FormatName; readonly path: string }[];
}

interface ReportOutput {
  readonly report: Report;
  readonly deliver: (text: string) => void;
  pending: string;
}

const BATCH = 1 << 16;

/** The running counts of a lint. */
export class LintCounts {
  #checked = 0;
  #skipped = 0;
  #errors = 0;
  #warnings = 0;
  skippedRange: Summary["skippedRange"];

  constructor(private readonly strict: boolean) {}

  add({ skipped, findings }: LintResult): void {
    if (skipped) this.#skipped++;
    else this.#checked++;
    for (const { level } of findings) {
      if (fails(level, false)) this.#errors++;
      else if (level === "warning") this.#warnings++;
    }
  }

  get seen(): number {
    return this.#checked + this.#skipped;
  }

  get summary(): Summary {
    const ok = this.#errors === 0 && !(this.strict && this.#warnings > 0);
    return {
      checked: this.#checked,
      skipped: this.#skipped,
      errors: this.#errors,
      warnings: this.#warnings,
      ...this.skippedRange && { skippedRange: this.skippedRange },
      ok,
    };
  }
}

async function openOutputs(options: ReportOptions): Promise<ReportOutput[]> {
  const plain = { ...options, colour: false };
  const reports = options.reports ?? [];
  const outputs: ReportOutput[] = [
    {
      report: (await FORMATS[options.format]())({
        ...options,
        colour: wantsColour(1),
        width: options.width ?? terminalWidth(1),
      }),
      deliver: options.format === "github" ? printAnnotations : print,
      pending: "",
    },
  ];
  for (const { format, path } of reports) {
    outputs.push({
      report: (await FORMATS[format]())(plain),
      // The path may be /dev/stdout, where annotations are escaped unless they come as bytes.
      deliver: (text) => writeAtomically(path, format === "github" ? new TextEncoder().encode(text) : text),
      pending: "",
    });
  }
  const summaryFile = [options, ...reports].some(({ format }) => format === "github") &&
    runtime.env("GITHUB_STEP_SUMMARY");
  if (summaryFile) {
    const { jobSummary } = await import("../report/markdown.ts");
    outputs.push({ report: jobSummary(plain), deliver: (text) => append(summaryFile, text), pending: "" });
  }
  return outputs;
}

/**
 * Reports every result that `produce` hands over. If it throws, no report is finished, so that half a run
 * can never be taken for a clean one.
 */
export async function reportResults(
  options: ReportOptions,
  produce: (
    onResult: (result: LintResult) => void,
    onSkippedRange: (maxCommits: number) => void,
  ) => void | Promise<void>,
): Promise<Summary> {
  const outputs = await openOutputs(options);
  const [terminal] = outputs;
  const tally = new LintCounts(options.strict);
  const progress = options.source === "history" ? new Progress() : undefined;

  try {
    await produce((result) => {
      tally.add(result);
      if (result.findings.length > 0 || options.source !== "history") {
        for (const output of outputs) output.pending += output.report.add(result);
      }
      if (terminal.pending.length > BATCH) {
        progress?.clear();
        terminal.deliver(terminal.pending);
        terminal.pending = "";
      }
      progress?.show(() => `checking… ${counted(tally.seen, "commit")}`);
    }, (maxCommits) => tally.skippedRange = { maxCommits });
  } finally {
    progress?.clear();
  }
  for (const { report, deliver, pending } of outputs) deliver(pending + report.end(tally.summary));
  return tally.summary;
}
