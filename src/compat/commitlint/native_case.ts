// commitlint's styles pass over quotations and a leading digit, which the native ones do not.

const QUOTATION = '`[^`\\n]*`|"[^"\\n]*"|\\B\'.*?\'\\B';

/** Converting to a style that joins words also strips Latin accents, so no accented letter is in one. */
const [LOWER, UPPER] = ["Ll", "Lu"].map((kind) => `[^\\P{${kind}}\\x{c0}-\\x{17f}]`);
const WORD = `(?:${LOWER}+|\\d+)`;
const CAPITALISED = `(?:${UPPER}+|${UPPER}${LOWER}+|\\d+)`;
const HUMPS = `(?:${UPPER}${LOWER}+|\\d+)*${UPPER}?`;

const SHAPES: Readonly<Record<string, string>> = {
  "lower-case": `(?:[^\\p{Lu}]|${QUOTATION})*`,
  "upper-case": `(?:[^\\p{Ll}]|${QUOTATION})*`,
  "sentence-case": "[^\\p{Ll}](?s:.*)",
  "start-case": `${CAPITALISED}(?: ${CAPITALISED})*`,
  "camel-case": `${LOWER}+${HUMPS}`,
  "pascal-case": `${UPPER}${LOWER}*${HUMPS}`,
  "kebab-case": `${WORD}(?:-${WORD})*`,
  "snake-case": `${WORD}(?:_${WORD})*`,
};

/** Text that starts this way passes whatever follows. */
const EXEMPT: Readonly<Record<string, string>> = { header: "[^A-Za-z]", subject: "[^\\p{Ll}\\p{Lu}]" };

/** A text in one of these styles is also in the wider one, so a list that has both needs only the wider. */
const WIDER: Readonly<Record<string, string>> = {
  "start-case": "sentence-case",
  "pascal-case": "sentence-case",
  "upper-case": "sentence-case",
  "kebab-case": "lower-case",
  "snake-case": "lower-case",
};

/** The pattern for "always in one of these styles", or undefined if the native case rule is its equal. */
export function stylePattern(field: string, listed: readonly string[]): string | undefined {
  const styles = listed.filter((style) => !listed.includes(WIDER[style]));
  const isWord = field === "type" || field === "scope";
  if (styles.every((style) => isWord ? /^(?:lower|upper)/.test(style) : style === "sentence-case")) {
    return undefined;
  }
  const shapes = styles.map((style) => SHAPES[style]);
  const whole = shapes.map((shape) =>
    field === "scope" ? `(?:${shape}|\\d.*)(?:[/\\\\](?:${shape}|\\d.*))*` : shape
  );
  return `^${EXEMPT[field] ?? "\\d"}|^(?:${whole.join("|")})$`;
}
