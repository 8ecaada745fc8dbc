import type { Group } from "../command.ts";

export default {
  brief: "Take another tool's command line, and give its exit codes",
  routes: {
    commitlint: () => import("./commitlint.ts"),
    ccval: () => import("./ccval.ts"),
    gitsnitch: () => import("./gitsnitch.ts"),
    sailr: () => import("./sailr.ts"),
    grit: () => import("../journal/grit.ts"),
  },
} satisfies Group;
