import type { Routes } from "../command.ts";

export const COMPAT_ROUTES: Routes = {};

export const MIGRATE_ROUTES: Routes = {};
