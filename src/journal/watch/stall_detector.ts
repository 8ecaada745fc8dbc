/** A longer gap between saves was a break, not a struggle. */
const BREAK_MILLISECONDS = 2 * 3600_000;
/** Lines by which a file must grow or shrink for that to count as progress. */
const PROGRESS_LINES = 15;

/** Notices a long run of saves of one file with little progress. Saving another file starts a new run. */
export class StallDetector {
  #current: { path: string; start: number; lines: number; lastSave: number } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `onStall` is given the file and when the run began. */
  constructor(
    private readonly minutes: number,
    private readonly onStall: (path: string, start: number) => void,
  ) {}

  saved(path: string, lines: number): void {
    const now = Date.now();
    const stall = this.#current;
    clearTimeout(this.#timer);
    if (
      stall?.path !== path || now - stall.lastSave > BREAK_MILLISECONDS ||
      Math.abs(lines - stall.lines) >= PROGRESS_LINES
    ) {
      this.#current = { path, start: now, lines, lastSave: now };
    } else if (this.minutes > 0) {
      stall.lastSave = now;
      this.#timer = setTimeout(() => {
        this.end();
        this.onStall(path, stall.start);
      }, Math.max(0, stall.start + this.minutes * 60_000 - now));
    }
  }

  end(): void {
    clearTimeout(this.#timer);
    this.#current = undefined;
  }
}
