import type { Routes } from "../command.ts";

export const COMPLETION_ROUTES: Routes = {};
