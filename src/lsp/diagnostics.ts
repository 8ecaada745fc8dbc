// Lints an open message, and words the findings and their fixes for the editor.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Diagnostic,
  DiagnosticSeverity,
  Range,
  type TextEdit,
} from "npm:vscode-languageserver@11.0.2";
import { Failure, hasCode, reasonOf } from "../failure.ts";
import { isUntouched } from "../lint/template.ts";
import { allowedText } from "../report/finding_text.ts";
import { applyFixes } from "../rules/fixes/apply.ts";
import { afterFix } from "../rules/fixes/edit.ts";
import { lintMessage, type LintResult } from "../rules/lint_message.ts";
import type { Finding } from "../rules/rule.ts";
import { shellWord } from "../text/shell.ts";
import type { CheckContext } from "./context.ts";
import type { MessageView } from "./message_view.ts";

const SOURCE = "commitwright";

const SEVERITIES = {
  info: DiagnosticSeverity.Information,
  warning: DiagnosticSeverity.Warning,
  error: DiagnosticSeverity.Error,
  fatal: DiagnosticSeverity.Error,
};

/** Undefined until something has been written. */
export async function lintView(view: MessageView, context: CheckContext): Promise<LintResult | undefined> {
  const { text, fileLines } = view.cleaned;
  if (isUntouched(text, context.template)) return undefined;
  const input = { ...context.facts, message: text, fileLines };
  await context.setup.policy.prepare?.(input);
  return lintMessage(context.setup.policy, input);
}

export function diagnosticOf(view: MessageView, { commit }: LintResult, finding: Finding): Diagnostic {
  const { message, hint, allowed, banner } = finding;
  return {
    source: SOURCE,
    code: finding.rule,
    severity: SEVERITIES[finding.level],
    range: view.rangeOf(finding.span ?? commit.header),
    message: [
      hint ? `${message}; ${hint}` : message,
      allowed && `allowed: ${allowedText(finding, commit)}`,
      banner,
    ]
      .filter(Boolean).join("\n"),
  };
}

/** Why the message cannot be checked at all, on its first line. */
export function failureDiagnostic(error: unknown, folder: string | undefined, text: string): Diagnostic {
  const place = { source: SOURCE, range: Range.create(0, 0, 0, /^[^\r\n]*/.exec(text)![0].length) };
  if (hasCode(error, "config-is-code")) {
    const message =
      "this message is not checked: the config runs JavaScript or TypeScript. If you trust it, add " +
      `--allow-config-code ${shellWord(folder!)} to "commitwright lsp" in your editor's settings`;
    return { ...place, code: "config-is-code", severity: DiagnosticSeverity.Warning, message };
  }
  const [code, message] = error instanceof Failure
    ? [error.kind, error.message]
    : ["bug", `internal error: ${reasonOf(error)}`];
  return { ...place, code, severity: DiagnosticSeverity.Error, message };
}

/** The edits that apply every safe fix. */
export async function fixAll(
  view: MessageView,
  context: CheckContext,
  result: LintResult,
): Promise<TextEdit[]> {
  const fixed = await applyFixes(context.setup.policy, result);
  return fixed === result ? [] : view.editsFor(fixed.input.message) ?? [];
}

/** A quick fix for each finding on the lines that were asked about, and one action for all safe fixes. */
export async function codeActions(
  view: MessageView,
  context: CheckContext,
  result: LintResult,
  { textDocument: { uri }, range, context: { only } }: CodeActionParams,
): Promise<CodeAction[]> {
  const isWanted = (kind: string): boolean => only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true;
  const actions: CodeAction[] = [];
  for (const finding of isWanted(CodeActionKind.QuickFix) ? result.findings : []) {
    const diagnostic = diagnosticOf(view, result, finding);
    if (diagnostic.range.end.line < range.start.line || diagnostic.range.start.line > range.end.line) {
      continue;
    }
    const safe = afterFix(result.commit, finding.fix);
    const message = safe ?? afterFix(result.commit, finding.suggestion);
    const edits = message === undefined ? undefined : view.editsFor(message);
    if (!edits?.length) continue;
    actions.push({
      title: `${safe ? "Fix" : "Suggested fix"}: ${finding.message}; ${finding.hint.split("\n", 1)[0]}`,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      // Editors apply a preferred action without showing it.
      isPreferred: safe !== undefined,
      edit: { changes: { [uri]: edits } },
    });
  }
  const kind = `${CodeActionKind.SourceFixAll}.${SOURCE}`;
  // Unless it is asked for by kind, it is offered only where it does more than the one quick fix.
  const offersAll = isWanted(kind) &&
    (only !== undefined || (actions.length > 0 && result.findings.length > 1));
  const edits = offersAll ? await fixAll(view, context, result) : [];
  if (edits.length > 0) {
    actions.push({ title: "Apply all safe fixes", kind, edit: { changes: { [uri]: edits } } });
  }
  return actions;
}
