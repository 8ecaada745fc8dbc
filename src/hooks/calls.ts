import type { HookName } from "./names.ts";

/** What a script only says: the arguments of echo and printf, and comments. */
const NOT_RUN = /\b(?:echo|printf)\s(?:"[^"]*"|'[^']*'|[^;&|\n"'])*|(?:^|\s)#.*/gm;

/** Whether a script, or a hook manager's config, seems to run us for a hook. Only running it proves that. */
export function callsUs(text: string, name: HookName): boolean {
  const others = name === "commit-msg" ? "|lint\\b|as +(?:commitlint|ccval|sailr)\\b" : "";
  return new RegExp(`commitwright(?:\\.js|@\\S+)?\\\\?["']? +(?:hook +${name}\\b${others})`)
    .test(text.replace(NOT_RUN, ""));
}
