import type { Group } from "../command.ts";
import { JOURNAL_HOOK_ROUTES } from "../journal/routes.ts";

export default {
  brief: "What the installed git hooks call",
  routes: {
    "commit-msg": () => import("./commit_msg.ts"),
    "prepare-commit-msg": () => import("./prepare_commit_msg.ts"),
    "pre-push": () => import("./pre_push.ts"),
    "pre-receive": () => import("./pre_receive.ts"),
    ...JOURNAL_HOOK_ROUTES,
  },
} satisfies Group;
