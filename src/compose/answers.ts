import { parse } from "../grammar/parse.ts";
import { printMessage } from "../grammar/structure.ts";

/** The answers that make a message. An absent one is still to be asked for; an empty one was declined. */
export interface Answers {
  type?: string;
  scope?: string;
  description?: string;
  body?: string;
  /** What breaks. */
  breaking?: string;
  /** Whole lines, such as "Refs: #31". */
  footers?: readonly string[];
}

export function isFooter(line: string): boolean {
  return parse(`a: b\n\n${line}`).footers.length > 0;
}

/** With `marks`, a break is announced by "!" as well as by its footer. */
export function messageFrom(
  { type, scope, description, body, breaking, footers = [] }: Answers,
  marks: boolean,
): string {
  const trailers = [...breaking ? [`BREAKING CHANGE: ${breaking}`] : [], ...footers].join("\n");
  return printMessage({
    type: type ?? "",
    scope: scope || null,
    marked: marks && Boolean(breaking),
    description: description ?? "",
    body: [body, trailers].filter(Boolean).join("\n\n"),
    footers: [],
  });
}
