import { LIMITS } from "../../../src/limits.ts";
import { FORMAT_NAMES } from "../../../src/report/formats.ts";
import type { Bench } from "../bench.ts";
import { importedCommit, repository } from "../history.ts";
import type { Contender } from "../measure.ts";

/** Just under the limit. The piece is ASCII, so its length is in bytes. */
function filled(start: string, piece: string): string {
  return start + piece.repeat((LIMITS.messageBytes - 100) / piece.length);
}

export default async function (bench: Bench): Promise<void> {
  // One emoji makes the whole text take two bytes for each character.
  const messages = {
    "footers": filled("Fix: add ✨\n\n", "Refs: 1\n"),
    "faults": filled("Fix: add ✨\n\n", "BREAKING CHANGE:\n"),
    "long lines": filled("fix: add ✨\n\n", `${"word ".repeat(21)}x\n`),
    "short lines with CRLF": filled("Fix: add ✨\r\n\r\n", "a\r\n"),
    "one header": filled("fix:✨", "\x01 "),
  };
  const cwd = await bench.project("memory");
  const inBothForms = (
    what: string,
    args: readonly string[],
    options: Partial<Contender> = {},
  ): Contender[] =>
    [bench.ours(args), bench.onNode(args)].map((form, index) => (
      { ...form, name: `${what}, ${index === 0 ? "Deno" : "npm"}`, cwd, code: 1, rounds: 1, ...options }
    ));
  const measure = async (title: string, contenders: readonly Contender[]): Promise<void> => {
    const peaks = (await bench.compare(title, 1, contenders)).map(({ megabytes }) => megabytes);
    bench.target("megabytes", Math.max(...peaks), { atMost: 300 });
  };

  const commitlint = bench.write("memory.json", '{ "extends": ["@commitlint/config-conventional"] }');
  for (const [name, message] of Object.entries(messages)) {
    const file = bench.write("message", message);
    const formats = name === "footers" || name === "faults" ? FORMAT_NAMES : ["text", "json"];
    await measure(`A 16 MB message of ${name}`, [
      ...formats.flatMap((format) => inBothForms(format, ["lint", "-f", file, "--format", format])),
      ...inBothForms("the hook", ["hook", "commit-msg", file]),
      ...inBothForms("a commitlint config", ["lint", "--stdin", "-c", commitlint], { stdin: file }),
    ]);
  }

  const history = await repository(
    "large-message",
    () => [importedCommit(1, filled("fix: add\n\n", "BREAKING CHANGE:\n"), "a", "a")],
  );
  await measure("A commit with 16 MB of faults", [
    ...inBothForms("lint", ["lint", "--commit", "HEAD"], { cwd: history }),
    ...inBothForms("parse", ["parse"], { cwd: history }),
  ]);
}
