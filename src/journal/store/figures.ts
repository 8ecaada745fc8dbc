// The counts behind the statistics.
import { relative } from "../../host/paths.ts";
import { startOfDay, type Time, weekdayOf } from "../calendar.ts";
import type { Store } from "./open.ts";

export interface Activity {
  readonly events: number;
  /** Interviews and post-mortems: one for each commit that was asked about. */
  readonly commits: number;
  readonly answered: number;
}

export function activitySince(store: Store, since: Time): Activity {
  const isCommit = "hook IN ('interview', 'revert')";
  const sql = `SELECT count(*) AS events, count(CASE WHEN ${isCommit} THEN 1 END) AS commits,
                 count(CASE WHEN ${isCommit} AND skipped = 0 THEN 1 END) AS answered
               FROM events WHERE occurred_at >= ?`;
  return store.all<Activity>(sql, since)[0];
}

/** Days in a row with an answered interview. Today breaks the run only once it is over. */
export function streakAt(store: Store, time: Time): number {
  const sql = `SELECT 1 FROM events
               WHERE hook = 'interview' AND skipped = 0 AND occurred_at >= ? AND occurred_at < ? LIMIT 1`;
  const answered = (back: number): boolean =>
    store.column(sql, startOfDay(time, -back), startOfDay(time, 1 - back)).length > 0;
  let days = 0;
  while (answered(days + 1)) days++;
  return days + Number(answered(0));
}

export interface LabelCount {
  readonly name: string;
  readonly count: number;
}

/** The commonest first. */
export function tagsSince(store: Store, since: Time, limit: number): LabelCount[] {
  const sql = `SELECT lower(tag) AS name, count(*) AS count
               FROM events CROSS JOIN answers ON event_id = events.id WHERE occurred_at >= ? AND tag != ''
               GROUP BY name ORDER BY count DESC, name LIMIT ?`;
  return store.all<LabelCount>(sql, since, limit);
}

/** The files with the highest complexity. A store that we took over holds absolute paths. */
export function peaksSince(store: Store, root: string, since: Time, limit: number): LabelCount[] {
  const sql = `SELECT path, max(score) AS score FROM complexity_history INDEXED BY complexity_by_time
               WHERE recorded_at >= ? GROUP BY path ORDER BY score DESC, path`;
  const peaks = new Map<string, number>();
  for (const { path, score } of store.all<{ path: string; score: number }>(sql, since)) {
    const name = path.replaceAll("\\", "/").startsWith(`${root}/`) ? relative(root, path) : path;
    if (!peaks.has(name)) peaks.set(name, score);
  }
  return Array.from(peaks, ([name, count]) => ({ name, count })).slice(0, limit);
}

/** A file's complexity at each save, oldest first. */
export function scoresOf(store: Store, root: string, path: string, since = 0): number[] {
  const absolute = `${root}/${path}`;
  const sql = `SELECT score FROM complexity_history WHERE path IN (?, ?, ?) AND recorded_at >= ?
               ORDER BY recorded_at, rowid`;
  return store.column<number>(sql, path, absolute, absolute.replaceAll("/", "\\"), since);
}

export function average(scores: readonly number[]): number {
  return scores.reduce((sum, score) => sum + score, 0) / scores.length;
}

export interface Day {
  readonly start: Time;
  readonly count: number;
  /** 0 for no events, 1 for one or two, 2 for three or four, 3 for more. */
  readonly level: number;
}

/** The events of each day, as weeks from Monday. The last week ends on the day of `time`. */
export function weeksUntil(store: Store, time: Time, count: number): Day[][] {
  const sql = "SELECT count(*) FROM events WHERE occurred_at >= ? AND occurred_at < ?";
  const weeks: Day[][] = [];
  for (let days = -weekdayOf(time) - 7 * (count - 1); days <= 0; days++) {
    const start = startOfDay(time, days);
    const [events] = store.column<number>(sql, start, startOfDay(time, days + 1));
    if (weekdayOf(start) === 0) weeks.push([]);
    weeks.at(-1)!.push({ start, count: events, level: Math.min(3, Math.ceil(events / 2)) });
  }
  return weeks;
}
