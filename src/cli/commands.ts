import type { Group } from "./command.ts";
import { HOOK_ROUTES } from "./hooks/routes.ts";
import { RELEASE_ROUTES } from "./release/routes.ts";
import { JOURNAL_ROUTES } from "./journal/routes.ts";
import { COMPAT_ROUTES } from "./compat/routes.ts";
import { COMPLETION_ROUTES } from "./completions/routes.ts";

export const COMMANDS: Group = {
  brief: "Check, mend and release Conventional Commits, and keep the thinking behind them.",
  fallback: "lint",
  routes: {
    lint: () => import("./lint.ts"),
    parse: () => import("./parse.ts"),
    rules: () => import("./rules.ts"),
    config: () => import("./config/index.ts"),
    ...HOOK_ROUTES,
    ...RELEASE_ROUTES,
    ...JOURNAL_ROUTES,
    ...COMPAT_ROUTES,
    ...COMPLETION_ROUTES,
  },
};
