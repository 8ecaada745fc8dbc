import { type LintResult, passes } from "../rules/lint_message.ts";
import type { ReportContext } from "./report.ts";

/** Points a report to `reword` once a commit has failed. A title or a bare message is nothing that it can repair. */
export class RewordAdvice {
  #applies = false;

  constructor(private readonly context: ReportContext) {}

  add(result: LintResult): void {
    this.#applies ||= result.input.sha !== undefined && !passes(result, this.context.strict);
  }

  /** The advice as a line that starts with `label`, or nothing. */
  line(label: string, escape = (command: string): string => command): string {
    const command = this.#applies && this.context.rewordCommand;
    return command
      ? `${label}: to change the messages of commits that are not shared yet, run: ${escape(command)}\n`
      : "";
  }
}
