/** Compares the dotted numbers of a program's version, such as "2.39.5" with "2.29". */
export function isAtLeast(version: string, oldest: string): boolean {
  const parts = version.split(".");
  const differences = oldest.split(".").map((part, index) => (parseInt(parts[index]) || 0) - Number(part));
  return (differences.find(Boolean) ?? 0) >= 0;
}
