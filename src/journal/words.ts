const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

/**
 * A text as search compares it: each word after one space, in lower case, without accents or punctuation.
 * In scripts that are written without spaces every character is a word. The store keeps this form, so a
 * change to it needs a migration.
 */
export function foldWords(text: string): string {
  const plain = /^[ -~\n]*$/.test(text);
  const words = plain ? text.toLowerCase().match(/[a-z0-9]+/g) : text.normalize("NFKD").toLowerCase()
    .replace(/[\u0300-\u036f]/g, "").replaceAll("ς", "σ").replaceAll("ß", "ss").replace(UNSPACED, " $& ")
    .match(/[\p{L}\p{N}\p{M}]+/gu);
  return words ? ` ${words.join(" ")}` : "";
}
