import type { Routes } from "../command.ts";

export const RELEASE_ROUTES: Routes = {
  next: () => import("./next.ts"),
  changelog: () => import("./changelog.ts"),
  release: () => import("./release.ts"),
};
