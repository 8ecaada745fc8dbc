// Puts a rejected message into the file that git is about to open in the editor.
import { asComments } from "../../compose/editor.ts";
import { type Cleanup, commentMarker, stripsComments, withCommentsEscaped } from "../../git/cleanup.ts";

export interface Offer {
  readonly message: string;
  /** Why it was rejected, a line for each finding. */
  readonly reasons: string;
  /** Where git's own text came from, as prepare-commit-msg is told: template, message, merge, squash or commit. */
  readonly source: string | undefined;
  /** The message was for an amend of this same commit, so it takes the place of the commit's own. */
  readonly retriesAmend: boolean;
}

/** The file's new content. Text that the user asked git for is never replaced. */
export function withOffer(content: string, offer: Offer, cleanup: Cleanup): string {
  const { reasons, source, retriesAmend } = offer;
  const lines = content.split("\n");
  const marker = commentMarker(lines, cleanup);
  const comments = (text: string): string => stripsComments(cleanup, true) ? asComments(text, marker) : "";
  const firstComment = lines.findIndex((line) => line.startsWith(marker));
  const cut = firstComment < 0 ? lines.length : firstComment;
  const [own, rest] = [lines.slice(0, cut), lines.slice(cut).join("\n")];

  if (source && source !== "template" && !retriesAmend) {
    const shown = comments(`This message was rejected earlier:\n\n${offer.message}`);
    return cleanup.editor && shown ? `${own.join("\n")}\n${shown}${marker}\n${rest}` : content;
  }
  const message = stripsComments(cleanup, true) ? withCommentsEscaped(offer.message, marker) : offer.message;
  const indented = message === offer.message
    ? ""
    : `Its lines that start with "${marker}" are indented, or git would drop them.\n`;
  const notes = comments(
    `This message was saved from a commit that failed.\n${indented}${reasons}`,
  );
  if (retriesAmend) {
    return `${message}\n${notes}${comments(`\nThe commit's message so far:\n\n${own.join("\n")}`)}${rest}`;
  }
  const written = new Set(message.split("\n"));
  const fresh = (line: string): boolean => line.trim() !== "" && !written.has(line);
  if (source === "template") {
    // The message grew out of the template, so its prompts are only shown.
    const scissors = lines.findIndex((line) => line.startsWith(`${marker} ---`) && line.includes(">8"));
    const shown = lines.flatMap((line, index) =>
      line.startsWith(marker) || (scissors >= 0 && index > scissors)
        ? `${line}\n`
        : fresh(line)
        ? comments(line)
        : []
    );
    return `${message}\n${notes}${shown.join("")}`;
  }
  // What is there came from flags such as --signoff.
  const added = own.filter(fresh).map((line) => `${line}\n`).join("");
  return `${message}\n${added && `${added}\n`}${notes}${rest}`;
}
