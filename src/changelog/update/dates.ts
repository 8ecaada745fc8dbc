// Dates as changelogs write them.
const { raw } = String;

const MONTHS = "January February March April May June July August September October November December"
  .split(" ");
const MONTH = raw`(?:${MONTHS.map((name) => name.slice(0, 3)).join("|")})[a-z]*\.?`;
const MONTH_NAME = /[a-z]{3}/i;
const DAY = raw`\d\d?(?:st|nd|rd|th)?`;

export const DATE = new RegExp(
  raw`\b(?:${
    [
      raw`\d{4}(?:-\d\d?-|/\d\d?/|\.\d\d\.|[ -]${MONTH}[ -])\d\d?`,
      raw`\d\d?(?:-\d\d?-|/\d\d?/|\.\d\d?\.)\d{4}`,
      raw`(?:${MONTH} +${DAY}|(?:${DAY}[ -])?${MONTH}),?[ -]\d{4}`,
    ].join("|")
  })\b`,
  "i",
);

function ordinal(day: number): string {
  const suffix = day > 10 && day < 14 ? undefined : ["th", "st", "nd", "rd"][day % 10];
  return `${day}${suffix ?? "th"}`;
}

/** For dates such as "04/05/2024". A number above 12 is a day, and dots are European. Else it is undefined. */
function isDayFirst(examples: readonly string[]): boolean | undefined {
  for (const example of examples) {
    const [first, second] = /^(\d\d?)\D(\d\d?)\D/.exec(example)?.slice(1).map(Number) ?? [];
    if (first > 12 || second > 12) return first > 12;
  }
  return examples[0].includes(".") || undefined;
}

/** Writes a day, given as "2024-05-01", as the first example is written. The other examples decide what is ambiguous in it. */
export function dateLike(examples: readonly string[], isoDate: string): string {
  const [year, month, day] = isoDate.split("-").map(Number);
  const [model] = examples;
  const namesMonth = MONTH_NAME.test(model);
  const similar = examples.filter((date) => MONTH_NAME.test(date) === namesMonth);

  let numbers = namesMonth ? [day] : [month, day];
  if (!namesMonth && !/^\d{4}/.test(model)) {
    const dayFirst = isDayFirst(similar);
    if (dayFirst === undefined) return isoDate;
    if (dayFirst) numbers = [day, month];
  }
  // A number below ten shows whether the file pads with zeros.
  const belowTen = similar.join(" ").match(/\b0?[1-9](?!\d)/)?.[0];
  const digits = belowTen?.length ?? (namesMonth ? 1 : 2);
  // "May" does not tell whether names are shortened.
  const otherMonth = similar.join(" ").match(/\b(?!may)[a-z]{3,}/i)?.[0];
  const isShort = otherMonth !== undefined && !MONTHS.includes(otherMonth);

  return model.replace(/\d{4}|\d+[a-z]*|[a-z]+/gi, (piece) => {
    if (/^\d{4}/.test(piece)) return String(year);
    if (/^[a-z]/i.test(piece)) return MONTHS[month - 1].slice(0, isShort ? 3 : undefined);
    const number = numbers.shift() ?? day;
    return /[a-z]/i.test(piece) ? ordinal(number) : String(number).padStart(digits, "0");
  });
}
