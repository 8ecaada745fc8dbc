import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { type Bench, ratio } from "../bench.ts";
import type { Contender } from "../measure.ts";

const EVENTS = 100_000;
const WORDS = "the a cache token retry parser index lock queue schema timeout because was not when after"
  .split(" ");

/** Two years of interviews with two answers each, and a save for each. Returns one of the commits. */
function fill(path: string): string {
  const database = new DatabaseSync(path);
  const id = (): string => crypto.randomUUID().replaceAll("-", "");
  let seed = 1;
  const words = (count: number): string =>
    Array.from({ length: count }, () => WORDS[(seed = seed * 48271 % 0x7fffffff) % WORDS.length]).join(" ");
  const event = database.prepare("INSERT INTO events VALUES (?, 'interview', ?, 0, ?, ?, NULL)");
  const answer = database.prepare("INSERT INTO answers VALUES (?, ?, 'What took the most thought?', ?, ?)");
  const save = database.prepare("INSERT INTO complexity_history VALUES (?, ?, ?, ?)");
  let sha = "";
  database.exec("PRAGMA cache_size = -200000; BEGIN");
  for (let count = EVENTS; count > 0; count--) {
    const [eventId, time] = [id(), Math.floor(Date.now() / 1000) - count * 630];
    sha = (id() + id()).slice(0, 40);
    event.run(eventId, time, `feat: ${words(6)}`, sha);
    answer.run(id(), eventId, `${words(12)} ticket${count}x`, words(1));
    answer.run(id(), eventId, words(12), "");
    save.run(id(), `src/file${count % 500}.ts`, count % 40, time);
  }
  database.exec("COMMIT");
  database.close();
  return sha;
}

export default async function (bench: Bench): Promise<void> {
  const cwd = await bench.project("journal");
  const run = ([program, ...args]: readonly string[]): unknown => execFileSync(program, args, { cwd });
  const ours = (line: string): Contender => bench.ours(line.split(" "), { cwd, name: line.slice(0, 35) });
  const identity = ["-c", "user.name=Dev", "-c", "user.email=dev@example.com", "-c", "commit.gpgSign=false"];
  run(["git", ...identity, "commit", "--quiet", "--no-verify", "--allow-empty", "-m", "feat: start"]);
  run(ours("journal note start").command);
  const store = join(cwd, ".git/commitwright-journal/store.db");
  const sha = fill(store);

  const first = { ...ours("journal search cache"), rounds: 1 };
  await bench.compare("The first search after 100,000 events were added", 3, [bench.emptyScript(), first]);

  // A commit is recorded once. This takes its hash away again, so that every run of the hook writes.
  const database = new DatabaseSync(store);
  database.exec(`CREATE TRIGGER forget AFTER INSERT ON events
                 BEGIN UPDATE events SET commit_hash = NULL WHERE id = new.id; END`);
  database.close();

  const [floor, hook, ...readers] = await bench.compare("The journal, with 100,000 events", 20, [
    bench.emptyScript(),
    ours("hook post-commit"),
    ours(`journal log --commit ${sha.slice(0, 7)}`),
    ours("journal search ticket777x"),
    ours("journal search cache token"),
    ours("journal search cache nowhere"),
    ours("journal stats week"),
  ]);
  bench.target("the hook with no terminal, times an empty script", ratio(hook, floor), { atMost: 2.5 });
  for (const reader of readers) {
    bench.target(`${reader.name}, times an empty script`, ratio(reader, floor), { atMost: 4 });
  }
}
