import { type Bench, ratio } from "../bench.ts";
import { history, importedCommit, repository } from "../history.ts";

const POLICY = `
extends: [spec]
assertions:
  - { name: paths, when: { files: ["db/**"] }, require: { footer: Rollback } }
  - { name: lines, require: { not: { added: "(?i)password\\\\s*=" } } }
  - { name: size, require: { max-lines: 500 } }
`;

export default async function (bench: Bench): Promise<void> {
  const lint = ["lint", "--to", "HEAD", "-c", bench.write("diffs.yaml", POLICY)];
  const cwd = await history(10_000);
  const [floor, ours] = await bench.compare("10,000 commits under a path, a line and a size rule", 7, [
    bench.gitLog(cwd, "-p", "-U0"),
    bench.ours(lint, { cwd, code: 1 }),
  ]);
  bench.target("times git log -p -U0", ratio(ours, floor), { atMost: 2 });

  const huge = await repository(
    "huge-diff",
    () => [importedCommit(1, "feat: add rows\n", "rows.txt", `${"row ".repeat(24)}row\n`.repeat(2_000_000))],
  );
  const larger = await bench.compare("The same rules on more", 1, [
    bench.ours(lint, { name: "100,000 commits", cwd: await history(100_000), code: 1, rounds: 1 }),
    bench.ours(lint, { name: "one diff of 200 MB", cwd: huge, code: 1, rounds: 1 }),
  ]);
  for (const { name, megabytes } of larger) bench.target(`megabytes for ${name}`, megabytes, { atMost: 150 });
}
