import { shorten } from "../../text/characters.ts";
import type { Palette } from "../../text/palette.ts";
import { printable } from "../../text/printable.ts";
import { displayWidth } from "../../text/width.ts";
import { monthName, weekdayName } from "../calendar.ts";
import type { Day, LabelCount } from "../store/figures.ts";

const BAR_WIDTH = 20;
const SPARKS = "▁▂▃▄▅▆▇█";
const SHADES = "░▒▓█";

export const LEVEL_NAMES = ["0", "1–2", "3–4", "5+"];

/** Rows of name, bar and count. The tallies come largest first. */
export function bars(tallies: readonly LabelCount[], { green }: Palette): string {
  const names = tallies.map(({ name }) => printable(shorten(name, 60)));
  const width = Math.max(...names.map(displayWidth));
  const scale = Math.min(1, BAR_WIDTH / tallies[0].count);
  return tallies.map(({ count }, index) => {
    const padding = " ".repeat(width - displayWidth(names[index]));
    return `  ${names[index]}${padding}  ${
      green("█".repeat(Math.max(1, Math.round(count * scale))))
    } ${count}\n`;
  }).join("");
}

/** Each value as a fraction of the way from the least to the greatest. */
export function normalised(values: readonly number[]): number[] {
  const least = Math.min(...values);
  const range = Math.max(...values) - least;
  return values.map((value) => range === 0 ? 0 : (value - least) / range);
}

export function sparkline(values: readonly number[]): string {
  return normalised(values).map((share) => SPARKS[Math.round(share * (SPARKS.length - 1))]).join("");
}

/** For each week, the short name of the month that begins with it, or nothing. Names never touch. */
export function monthLabels(weeks: readonly Day[][]): string[] {
  const months = weeks.map(([monday]) => monthName(monday.start).slice(0, 3));
  return months.map((month, index) =>
    (index === 0 ? month === months[2] : month !== months[index - 1]) ? month : ""
  );
}

export function heatmap(weeks: readonly Day[][], { dim, green }: Palette): string {
  const shade = (level: number): string => (level === 0 ? dim : green)(SHADES[level]);
  const months = monthLabels(weeks).reduce((line, label, index) => line.padEnd(5 + 2 * index) + label, "");
  const rows = weeks[0].map(({ start }, weekday) => {
    const cells = weeks.flatMap((week) => week[weekday] ? shade(week[weekday].level) : []);
    return `${weekdayName(start).slice(0, 3)}  ${cells.join(" ")}\n`;
  });
  const legend = LEVEL_NAMES.map((name, level) => `${shade(level)} ${name}`).join("  ");
  return `${months.trimEnd()}\n${rows.join("")}\nEvents a day: ${legend}\n`;
}
