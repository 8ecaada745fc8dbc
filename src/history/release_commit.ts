// What a release commit is, going by its message: ours, another tool's or a person's.

/** A version, or a tag with one in it. */
const VERSION = String.raw`\S*\d\.\d`;
const CHORE = String.raw`(?:chore|build|ci)`;
const SCOPE = String.raw`(?:\([^()]*\))?`;

const RELEASE_HEADER = new RegExp(
  `^(?:${
    [
      // "chore(release): v1.1.0", "chore(release): 3 packages", "chore(release): publish"
      String.raw`${CHORE}\(release\)!?: (?:${VERSION}|\d+ packages|publish)`,
      // "chore(main): release shop 1.1.0", "Release v1.1.0", "chore: release (#12)"
      String.raw`(?:${CHORE}${SCOPE}: )?release\b:?(?: \(#\d+\))?(?:$| (?:\S+ )?${VERSION})`,
      // "chore: release main", which names the branch since it releases several packages
      String.raw`chore${SCOPE}: release \S+(?: \(#\d+\))?$`,
    ].join("|")
  })`,
  "i",
);

/** Whether a header is the first line of a message template, with versions or tags in place of its variables. */
function fitsTemplate(header: string, template: string): boolean {
  const line = template.trimStart().split("\n", 1)[0];
  const fixedParts = line.split(/\{[{%].*?[}%]\}/).map((part) => part.trim());
  // A hook or a forge may have put words before the header, such as a ticket.
  let rest = header.slice(Math.max(0, header.indexOf(fixedParts[0]))).replace(/ \([#!]\d+\)$/, "");
  for (const part of fixedParts) {
    if (!rest.includes(part)) return false;
    rest = rest.replace(part, "");
  }
  const words = rest.split(/[\s,]+/).filter(Boolean);
  const isVersion = (word: string): boolean => /\d\.\d/.test(word);
  if (fixedParts.length === 1) return words.length === 0;
  // A loop or a condition may write any words around the versions.
  return words.some(isVersion) && (line.includes("{%") || words.every(isVersion));
}

/** `template` is the config's `release.message`. */
export function isReleaseHeader(header: string, template?: string): boolean {
  return RELEASE_HEADER.test(header) || (template !== undefined && fitsTemplate(header, template));
}

/** Whether a commit is a release commit, or a squash that lists one below its own title. */
export function isReleaseMessage(message: string, template?: string): boolean {
  const [header, ...body] = message.split(/\r?\n/);
  const squashed = body.flatMap((line) => /^(?:\* | {4})(.+)/.exec(line)?.[1] ?? []);
  return [header, ...squashed].some((each) => isReleaseHeader(each, template));
}

/** Whether a message has the tag's whole name as a word. */
export function namesTag(message: string, tag: string): boolean {
  return message.split(/[\s,]+/).includes(tag);
}
