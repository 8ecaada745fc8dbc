import type { ReportContext } from "./report.ts";

/** A line that starts with `label` and points to `reword`, or nothing if that could repair no commit. */
export function rewordAdvice(
  context: ReportContext,
  label: string,
  escape = (command: string): string => command,
): string {
  const command = context.rewordCommand?.();
  return command
    ? `${label}: to change the messages of commits that are not shared yet, run: ${escape(command)}\n`
    : "";
}
