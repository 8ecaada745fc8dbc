import type { Routes } from "../command.ts";

export const JOURNAL_ROUTES: Routes = {
  journal: () => import("./index.ts"),
};

export const JOURNAL_HOOK_ROUTES: Routes = {
  "post-commit": () => import("./post_commit.ts"),
  "post-rewrite": () => import("./post_rewrite.ts"),
};
