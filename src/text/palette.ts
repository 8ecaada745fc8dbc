const CODES = { bold: "1", dim: "2", red: "1;31", green: "32", yellow: "1;33", blue: "1;34", cyan: "36" };

export type Palette = Readonly<Record<keyof typeof CODES, (text: string) => string>>;

/** Functions that colour text, or that leave it as it is. */
export function palette(colour: boolean): Palette {
  const painters = Object.entries(CODES).map(([name, code]) => [
    name,
    (text: string) => colour ? `\x1b[${code}m${text}\x1b[0m` : text,
  ]);
  return Object.fromEntries(painters);
}
