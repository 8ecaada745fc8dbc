import type { Group } from "./command.ts";

export const COMMANDS: Group = {
  brief: "Check, mend and release Conventional Commits, and keep the thinking behind them.",
  fallback: "lint",
  routes: {
    lint: () => import("./lint.ts"),
    parse: () => import("./parse.ts"),
    rules: () => import("./rules.ts"),
    config: () => import("./config/index.ts"),
    commit: () => import("./hooks/commit.ts"),
    init: () => import("./hooks/init.ts"),
    remove: () => import("./hooks/remove.ts"),
    doctor: () => import("./hooks/doctor.ts"),
    hook: () => import("./hooks/hook.ts"),
    next: () => import("./release/next.ts"),
    changelog: () => import("./release/changelog.ts"),
    release: () => import("./release/release.ts"),
    journal: () => import("./journal/index.ts"),
    as: () => import("./compat/index.ts"),
    completions: () => import("./completions/index.ts"),
  },
};
