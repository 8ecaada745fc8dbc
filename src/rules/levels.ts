export const LEVELS = ["info", "warning", "error", "fatal"] as const;

export type Level = (typeof LEVELS)[number];

/** The severity at which each level begins. */
export type Bands = Readonly<Record<Level, number>>;

export function levelOf(severity: number, bands: Bands): Level {
  return LEVELS.findLast((level) => severity >= bands[level]) ?? "info";
}

/** A level's name stands for the lowest severity in its band. */
export function severityOf(level: Level | number, bands: Bands): number {
  return typeof level === "number" ? level : bands[level];
}

/** Whether a finding at this level fails the run. */
export function fails(level: Level, strict: boolean): boolean {
  return level === "error" || level === "fatal" || (strict && level === "warning");
}
