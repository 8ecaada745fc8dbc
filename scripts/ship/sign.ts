import { readBytes, writeAtomically } from "../../src/host/files.ts";
import { signForMacos } from "./apple.ts";
import { signForWindows } from "./authenticode.ts";
import { scratchFolder } from "./programs.ts";
import type { Target } from "./targets.ts";

/** A Linux program has no signature inside; its archive gets a detached one, as all do. */
const SIGNERS = { linux: Deno.copyFileSync, macos: signForMacos, windows: signForWindows };

/** Where `sign` leaves a program, and `pack` takes it from. */
export function signedProgram(folder: string, target: Target): string {
  return `${folder}/${target.name}/${target.program}`;
}

/** Signs a program as its system expects. It reaches the folder only if every step succeeded. */
export function sign(target: Target, unsigned: string, folder: string): void {
  using work = scratchFolder();
  const signed = `${work.path}/${target.program}`;
  SIGNERS[target.system](unsigned, signed);
  writeAtomically(signedProgram(folder, target), readBytes(signed), 0o755);
}
