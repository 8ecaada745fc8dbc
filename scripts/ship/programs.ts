// Running the programs that a release needs, and reading its settings.
import { Failure } from "../../src/failure.ts";
import { attempt } from "../../src/host/errors.ts";
import { ROOT } from "../process.ts";

/** Runs a program to its end, and returns its output. Arguments may be secret, so no failure shows them. */
export function output(program: string, args: readonly string[], options: Deno.CommandOptions = {}): string {
  const command = new Deno.Command(program, { stdin: "null", ...options, args: [...args] });
  const { success, stdout, stderr } = attempt(`run ${program}`, () => command.outputSync());
  const [printed, complaint] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (success) return printed;
  throw new Failure("io", `${program} failed: ${(complaint || printed).trim().replace(/\s*\n\s*/g, "; ")}`);
}

/** Runs this Deno in the project's root. */
export function deno(...args: string[]): string {
  return output(Deno.execPath(), args, { cwd: ROOT });
}

/** Runs commitwright from its source. */
export function commitwright(...args: string[]): string {
  return deno("run", "--quiet", "-A", "main.ts", ...args);
}

/** The values of environment variables. None has a default: a release that lacks one does not happen. */
export function settings<const N extends string>(...names: N[]): Record<N, string> {
  const missing = names.filter((name) => !Deno.env.get(name));
  if (missing.length > 0) {
    throw new Failure("config", `set ${missing.join(", ")}; see docs/maintainers/shipping.md`);
  }
  return Object.fromEntries(names.map((name) => [name, Deno.env.get(name)])) as Record<N, string>;
}

/** A folder that only we can read, and that is gone afterwards. */
export function scratchFolder(): { readonly path: string } & Disposable {
  const path = Deno.makeTempDirSync({ prefix: "ship-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** Writes a secret that CI holds in base64 to a file, and returns the path. */
export function secretFile(path: string, base64: string): string {
  Deno.writeFileSync(path, attempt("read a key as base64", () => Uint8Array.fromBase64(base64)));
  return path;
}
