/** Text that Markdown shows as it is. Code spans stay. */
export function plainText(text: string): string {
  return text.split(/(`[^`]*`)/).map((piece, at) => at % 2 ? piece : piece.replace(/[*_<[\\]/g, "\\$&"))
    .join("");
}

export function code(text: string): string {
  return `\`${text}\``;
}

export function codeList(texts: readonly string[]): string {
  return texts.map(code).join(", ");
}

/** A list as one block of a page, or no block if it is empty. */
export function list(items: readonly string[]): string[] {
  return items.length > 0 ? [items.map((item) => `- ${item}`).join("\n")] : [];
}

/** A page of headings, paragraphs and lists. `source` is where its definitions are. */
export function page(source: string, blocks: readonly string[]): string {
  return `<!-- Written by \`npm run docs\` from ${source}. -->\n\n${blocks.join("\n\n")}\n`;
}
