// Picks the line that says why a hook failed, out of all that it and the programs around it printed.

/** What npm, Yarn, pnpm, Node and the hook managers add to any failure. */
const BOILERPLATE = [
  /^npm (?:warn|notice)\b/i,
  /^npm (?:error|ERR!)(?:$| +(?:code|errno|syscall|path|command|A complete log|\S*_logs)\b)/,
  /^(?:error Command failed|info Visit https|ELIFECYCLE\b)/,
  /^(?:Node\.js v\d|at |throw )/,
  /^husky - (?:\S+ (?:script failed|hook exited)|DEPRECATED)/,
  /^(?:exit status \d|summary:|🥊|- (?:hook id|exit code):)|\.{3}Failed$/,
  /^[^\p{L}]*$/u,
];

const NAMES_A_CAUSE = /error\b|ERR!|\bfatal\b|not found|No such file|✖/i;

export function failureLine(lines: readonly string[]): string | undefined {
  const telling = lines.filter((line) => !BOILERPLATE.some((pattern) => pattern.test(line)));
  return telling.find((line) => NAMES_A_CAUSE.test(line)) ?? telling.at(-1) ?? lines.at(-1);
}
