import type { Routes } from "../command.ts";

export const COMPLETION_ROUTES: Routes = { completions: () => import("./index.ts") };
