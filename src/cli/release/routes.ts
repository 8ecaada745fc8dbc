import type { Routes } from "../command.ts";

export const RELEASE_ROUTES: Routes = {};
