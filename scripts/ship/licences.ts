import { Failure } from "../../src/failure.ts";
import { readFolder } from "../../src/host/files.ts";

export const NOTICES_FILE = "THIRD-PARTY-LICENSES.txt";

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(Deno.readTextFileSync(`${folder}/package.json`));
  const files = readFolder(folder).filter((file) => /^(?:licen[cs]e|copying|notice)\b/i.test(file));
  const texts = files.map((file) => Deno.readTextFileSync(`${folder}/${file}`).trim());
  const text = texts.join("\n\n");
  if (!text) throw new Failure("state", `${name} carries no text of its licence, so it cannot be shipped`);
  return `${"=".repeat(80)}\n${name} ${version}${license ? ` (${license})` : ""}\n\n${text}\n`;
}

/** The licence of each package, as the package itself words it. */
export function notices(folders: Iterable<string>): string {
  return ["commitwright includes the following software.\n", ...[...folders].map(notice).sort()].join("\n");
}
