import { writeAtomically } from "../../src/host/files.ts";
import { libraryFolders } from "../bundle/libraries.ts";
import { ROOT } from "../process.ts";
import { notices, NOTICES_FILE } from "./licences.ts";
import { commitwright, output, scratchFolder } from "./programs.ts";

/** Contents by path. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** Each under the name that its shell looks for. */
export const COMPLETION_FILES = {
  bash: "completions/commitwright.bash",
  zsh: "completions/_commitwright",
  fish: "completions/commitwright.fish",
  powershell: "completions/commitwright.ps1",
};

/** Our licence and those of all that a binary holds, the Deno runtime included. */
export function licenceFiles(): Files {
  return {
    LICENSE: Deno.readTextFileSync(`${ROOT}/LICENSE`),
    [NOTICES_FILE]: notices([
      `${ROOT}/tools/deno/node_modules/deno`,
      ...libraryFolders(["main.ts"]).values(),
    ]),
  };
}

export function completionFiles(): Files {
  return Object.fromEntries(
    Object.entries(COMPLETION_FILES).map(([shell, path]) => [path, commitwright("completions", shell)]),
  );
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    writeAtomically(`${folder}/${name}`, content, name === "commitwright" ? 0o755 : 0o644);
  }
}

/** Writes a .zip or a .tar.gz with no owner or time in it, so the same files give the same bytes. */
export function writeArchive(path: string, files: Files): void {
  using work = scratchFolder();
  writeFiles(work.path, files);
  const names = Object.keys(files).sort();
  const always = new Date("2000-01-01T00:00:00Z");
  for (const name of names) Deno.utimeSync(`${work.path}/${name}`, always, always);
  const options = { cwd: work.path, env: { TZ: "UTC" } };
  if (path.endsWith(".zip")) output("zip", ["-qX", path, ...names], options);
  else output("tar", ["--owner=0", "--group=0", "--numeric-owner", "-czf", path, ...names], options);
}
