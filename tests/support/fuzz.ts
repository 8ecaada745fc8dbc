/** Options for fast-check: a fixed seed and a few runs, unless FUZZ_SEED and FUZZ_RUNS ask for a long hunt. */
export function fuzz(runs) {
  return { seed: Number(Deno.env.get("FUZZ_SEED") ?? 1), numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? runs) };
}
