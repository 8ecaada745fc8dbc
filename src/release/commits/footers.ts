// What a changelog takes from a commit's footers.
import { type Commit, type Footer, isBreakingFooter } from "../../grammar/commit.ts";

const CLOSING = /^(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?)$/i;
const TRAILER_TOKEN = /-|^(?:refs?|references?|see|cc|issues?|bug|link|related|relates)$/i;

/** An issue, in this repository or in another. A colour such as #12ab9f is not one. */
export const ISSUE = /(?<![\w&/#.-])((?:\w[\w.-]{0,99}\/){1,9}[\w.-]{1,100})?#([1-9]\d{0,8})(?![\w-])/g;

/** To the grammar, "Before: call it twice" opens a footer; to its author, the note goes on. */
function continuesNote(footer: Footer): boolean {
  const { token, separator, value } = footer;
  return !TRAILER_TOKEN.test(token.text) && !CLOSING.test(token.text) && separator.text !== " #" &&
    !isBreakingFooter(footer) && /[\s`]/.test(value.text) && !/<[^\s<>@]+@/.test(value.text);
}

/** The whole text of each breaking change, without trailers. */
export function breakingNotes({ text, footers }: Commit): string[] {
  return footers.flatMap((footer, index) => {
    if (!isBreakingFooter(footer)) return [];
    while (index + 1 < footers.length && continuesNote(footers[index + 1])) index++;
    // GitHub draws a line between a squash commit's messages and its trailers.
    return text.slice(footer.value.start, footers[index].value.end).replace(/\n-{9}$/, "").trim() || [];
  });
}

/** The issues that a commit closes, as written: "#4" or "team/bread#7". */
export function closedIssues({ footers }: Commit): string[] {
  return footers.flatMap(({ token, separator, value }) =>
    CLOSING.test(token.text) ? `${separator.text}${value.text}`.match(ISSUE) ?? [] : []
  );
}
