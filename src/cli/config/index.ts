import type { Group } from "../command.ts";
import { MIGRATE_ROUTES } from "../compat/routes.ts";
import { INFER_ROUTES } from "../hooks/routes.ts";

export default {
  brief: "Show and check the configuration",
  routes: {
    print: () => import("./print.ts"),
    check: () => import("./check.ts"),
    schema: () => import("./schema.ts"),
    ...INFER_ROUTES,
    ...MIGRATE_ROUTES,
  },
} satisfies Group;
