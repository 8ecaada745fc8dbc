/** FNV-1a, which is quick and not for secrets. An earlier result as `seed` goes on from there. */
export function hash(text: string, seed = 0x811c9dc5 | 0): number {
  for (let at = 0; at < text.length; at++) seed = Math.imul(seed ^ text.charCodeAt(at), 0x01000193);
  return seed;
}

/** Git and the forges write a hash of zeros for a ref that is not there. */
export function unlessZeros(hash: string | undefined): string | undefined {
  return hash === undefined || /^0*$/.test(hash) ? undefined : hash;
}
