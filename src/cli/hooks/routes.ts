import type { Routes } from "../command.ts";

export const HOOK_ROUTES: Routes = {
  commit: () => import("./commit.ts"),
  init: () => import("./init.ts"),
  remove: () => import("./remove.ts"),
  doctor: () => import("./doctor.ts"),
  hook: () => import("./hook.ts"),
};

export const INFER_ROUTES: Routes = { infer: () => import("./infer.ts") };
