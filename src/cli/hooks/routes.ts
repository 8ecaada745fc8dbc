import type { Routes } from "../command.ts";

export const HOOK_ROUTES: Routes = {};

export const INFER_ROUTES: Routes = {};
