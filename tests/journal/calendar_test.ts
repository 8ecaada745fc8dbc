import assert from "node:assert/strict";
import { ROOT } from "../../scripts/process.ts";
import { Journal } from "./support.ts";

/** The figures as they stand at a given time, which no command lets a test choose. */
function figuresAt(box, zone, time) {
  const script = box.write(
    "../figures.js",
    `import { locateJournal } from "file://${ROOT}/src/journal/location.ts";
     import { withStore } from "file://${ROOT}/src/journal/store/open.ts";
     import { streakAt, weeksUntil } from "file://${ROOT}/src/journal/store/figures.ts";
     const time = Date.parse("${time}") / 1000;
     await withStore(await locateJournal({}), (store) => console.log(JSON.stringify({
       streak: streakAt(store, time),
       days: weeksUntil(store, time, 2).flat().map(({ count }) => count).join(""),
     })));`,
  );
  const result = box.exec([Deno.execPath(), "run", "-A", "--no-config", "--no-lock", script], {
    env: { TZ: zone },
  });
  assert.equal(result.code, 0, result.output);
  return JSON.parse(result.stdout);
}

// Each has an interview just inside both ends of the Sunday on which the clocks change, and on the days around.
const CHANGES = {
  "a day of 23 hours": [
    "America/New_York",
    "2025-03-",
    "08T23:55-05",
    "09T00:05-05",
    "09T23:55-04",
    "10T00:05-04",
  ],
  "a day of 25 hours": [
    "Europe/Berlin",
    "2025-10-",
    "25T23:55+02",
    "26T00:05+02",
    "26T23:55+01",
    "27T00:05+01",
  ],
  "a day with no midnight": [
    "America/Santiago",
    "2025-09-",
    "06T23:55-04",
    "07T01:05-03",
    "07T23:55-03",
    "08T00:05-03",
  ],
};

for (const [name, [zone, month, ...rest]] of Object.entries(CHANGES)) {
  Deno.test(`days and streaks follow local time across ${name}`, () => {
    using box = new Journal();
    const times = rest.map((time) => `${month}${time}:00`);
    box.seed(times.map((time) => ({ time })));
    assert.deepEqual(figuresAt(box, zone, times[3]), { streak: 3, days: "00000121" });
    const later = (days) => new Date(Date.parse(times[3]) + days * 86_400_000).toISOString();
    assert.deepEqual([1, 2].map((days) => figuresAt(box, zone, later(days)).streak), [3, 0]);
  });
}
