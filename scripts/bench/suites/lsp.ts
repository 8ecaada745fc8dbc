import { LspClient } from "../../lsp_client.ts";
import { must } from "../../process.ts";
import type { Bench } from "../bench.ts";

const EDITS = 500;
const MESSAGE = "Feat(api): Add paging to the 注文 list 🎉.\n\n" +
  "A page holds fifty rows at most, since the whole list took seconds to load on a slow line.\n".repeat(5) +
  "\nRefs: #31\n";
const COMMENTS = `\n${"# Please enter the commit message for your changes.\n".repeat(12)}`;
const DIFF = `# ${"-".repeat(24)} >8 ${"-".repeat(24)}\n${
  "+  const page = rows.slice(first, first + 50);\n".repeat(2000)
}`;

const OURS =
  'extends: [recommended]\nassertions:\n  - { name: explained, when: { files: ["*.yaml"] }, require: { footer: Rollback } }\n';
const THEIRS = '{ "extends": ["@commitlint/config-conventional"] }';

const CASES = [
  ["YAML config with an assertion", { "commitwright.yaml": OURS }, COMMENTS],
  ["the same, above a 2,000-line diff", { "commitwright.yaml": OURS }, COMMENTS + DIFF],
  [".commitlintrc.json", { ".commitlintrc.json": THEIRS }, COMMENTS],
] as const;

function percentile(times: readonly number[], rank: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(times.length * rank / 100) - 1];
}

function figures(times: readonly number[]): string {
  return [50, 95].map((rank) => `${percentile(times, rank).toFixed(1)} ms`.padStart(11)).join("");
}

export default async function (bench: Bench): Promise<void> {
  console.log("\nThe language server: from a typed character to its diagnostics; median and 95th percentile");
  for (const [index, [name, files, below]] of CASES.entries()) {
    const cwd = await bench.project(`lsp-${index}`, files);
    await must("git", ["-C", cwd, "add", "."]);
    await using editor = await new LspClient(bench.ours(["lsp"]).command, { cwd }).initialize();
    await editor.open(`${cwd}/.git/COMMIT_EDITMSG`, below);
    const [failure] = await editor.diagnostics();
    if (failure) throw new Error(`${name}: ${failure.message}`);
    const typed = [...MESSAGE];
    const [floor, times]: number[][] = [[], []];
    for (let count = 1; count <= EDITS; count++) {
      const text = typed.slice(0, count).join("") + below;
      const start = performance.now();
      const diagnostics = await editor.edit(text);
      times.push(performance.now() - start);
      await editor.request("unknown").catch(() => floor.push(performance.now() - start - times.at(-1)!));
      if (diagnostics.length === 0) throw new Error(`${name}: a faulty message got no diagnostics`);
    }
    console.log(
      `  ${name.padEnd(36)}${figures(times)}\n  ${"a request that does nothing".padEnd(36)}${figures(floor)}`,
    );
    bench.target("milliseconds at the 95th percentile", percentile(times, 95), { atMost: 10 });
  }
}
