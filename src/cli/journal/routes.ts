import type { Routes } from "../command.ts";

export const JOURNAL_ROUTES: Routes = {};

export const JOURNAL_HOOK_ROUTES: Routes = {};
