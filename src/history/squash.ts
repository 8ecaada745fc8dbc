// For `changelog.split-squashes`: the messages that a squash commit lists.

/** GitHub puts a bullet before each header, and `git merge --squash` indents whole messages. */
const LEAD = /^(?:[*-] | {4})?/;

/** Splits a squash commit into its own message and the messages inside it, each of which starts with a header. */
export function splitSquash(
  text: string,
  isHeader: (line: string) => boolean,
): [own: string, ...inner: string[]] {
  const [header, ...lines] = text.split("\n");
  const own = [header];
  const inner: string[][] = [];
  let current = own;
  let indented = false;
  for (const [index, line] of lines.entries()) {
    const bare = line.replace(LEAD, "");
    if (isHeader(bare)) {
      current = [bare];
      inner.push(current);
      indented = line.startsWith(" ");
      continue;
    }
    // A message that is not conventional ends the one before it, and may still announce a break.
    if (indented ? /^\S/.test(line) : line.startsWith("* ") && lines[index - 1] === "") {
      current = own;
      indented = false;
    }
    current.push(indented ? line.slice(4) : line);
  }
  return [own.join("\n"), ...inner.map((message) => message.join("\n"))];
}
