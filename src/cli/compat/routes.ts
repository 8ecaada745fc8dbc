import type { Routes } from "../command.ts";

export const COMPAT_ROUTES: Routes = { as: () => import("./index.ts") };

export const MIGRATE_ROUTES: Routes = { migrate: () => import("./migrate.ts") };
