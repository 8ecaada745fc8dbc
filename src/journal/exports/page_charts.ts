// The HTML export's pictures, as inline SVG. Only numbers and our own words go into them.
import { counted } from "../../text/wording.ts";
import { dayOf, weekdayName } from "../calendar.ts";
import type { Day } from "../store/figures.ts";
import { LEVEL_NAMES, monthLabels, normalised } from "../views/charts.ts";

const CELL = 17;
const MARGIN = { left: 34, top: 18 };
const SMALL = { width: 136, height: 26 };

const svg = (width: number, height: number, label: string, content: string): string =>
  `<svg width="${width}" height="${height}" role="img" aria-label="${label}">${content}</svg>`;
const label = (x: number, y: number, text: string): string => `<text x="${x}" y="${y}">${text}</text>`;
const cell = (x: number, y: number, level: number, title: string): string =>
  `<rect class="l${level}" x="${x}" y="${y}" width="14" height="14" rx="3"><title>${title}</title></rect>`;

export function heatmapSvg(weeks: readonly Day[][]): string {
  const x = (week: number): number => MARGIN.left + week * CELL;
  const y = (weekday: number): number => MARGIN.top + weekday * CELL;
  const parts = [
    ...monthLabels(weeks).flatMap((month, week) => month ? label(x(week), 11, month) : []),
    ...[0, 2, 4].map((weekday) =>
      label(0, y(weekday) + 11, weekdayName(weeks[0][weekday].start).slice(0, 3))
    ),
    ...weeks.flatMap((days, week) =>
      days.map(({ start, count, level }, weekday) =>
        cell(x(week), y(weekday), level, `${dayOf(start)}: ${counted(count, "event")}`)
      )
    ),
    ...LEVEL_NAMES.map((name, level) =>
      cell(x(3 * level), y(7) + 8, level, `${name} a day`) + label(x(3 * level + 1), y(7) + 19, name)
    ),
  ];
  return svg(x(weeks.length) + 8, y(7) + 24, "Events on each day", parts.join(""));
}

export function barSvg(share: number): string {
  const bar = `<rect class="l2" y="7" height="12" rx="3" width="${
    Math.max(3, Math.round(share * SMALL.width))
  }"/>`;
  return svg(SMALL.width, SMALL.height, `${Math.round(100 * share)}% of the most common`, bar);
}

export function trendSvg(scores: readonly number[]): string {
  const heights = normalised(scores.length === 1 ? [scores[0], scores[0]] : scores);
  const points = heights.map((height, index) =>
    [2 + index * (SMALL.width - 4) / (heights.length - 1), SMALL.height - 3 - height * (SMALL.height - 6)]
      .map((coordinate) => coordinate.toFixed(1)).join(",")
  );
  return svg(
    SMALL.width,
    SMALL.height,
    "Complexity at each save",
    `<polyline points="${points.join(" ")}"/>`,
  );
}
