// The hooks that we install, and the files they share with the commands they call.

/** Check the message, and offer a rejected one again. */
export const MESSAGE_HOOKS = ["commit-msg", "prepare-commit-msg"] as const;

export const JOURNAL_HOOKS = ["post-commit", "post-rewrite"] as const;

export const HOOK_NAMES = [...MESSAGE_HOOKS, "pre-push", ...JOURNAL_HOOKS, "pre-receive"] as const;

export type HookName = (typeof HOOK_NAMES)[number];

/** The name under which the hook that was there before ours lives on, in the same folder. */
export function earlierName(name: HookName): string {
  return `${name}.before-commitwright`;
}
