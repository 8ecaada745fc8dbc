// What the development scripts share: where the project is, and running a program in it.
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url)).replace(/[/\\]$/, "");

/** Runs a program with our own streams, in the project's root unless told otherwise. */
export async function execute(
  command: string,
  args: readonly string[],
  options: Deno.CommandOptions = {},
): Promise<number> {
  return (await new Deno.Command(command, { cwd: ROOT, ...options, args: [...args] }).spawn().status).code;
}

/** Like execute, and ends the script if the program fails. */
export async function must(
  command: string,
  args: readonly string[],
  options?: Deno.CommandOptions,
): Promise<void> {
  const code = await execute(command, args, options);
  if (code !== 0) Deno.exit(code);
}

/** The files below a folder of the project, as sorted paths from its root. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(`${ROOT}/${folder}`)]
    .filter(({ name }) => name !== "node_modules")
    .flatMap(({ name, isDirectory }) => isDirectory ? filesIn(`${folder}/${name}`) : `${folder}/${name}`)
    .sort();
}
