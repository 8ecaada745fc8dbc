import type { Group } from "../command.ts";

export default {
  brief: "Take another tool's command line, and give its exit codes",
  routes: {
    commitlint: () => import("./commitlint/index.ts"),
    ccval: () => import("./ccval.ts"),
    gitsnitch: () => import("./gitsnitch.ts"),
    sailr: () => import("./sailr.ts"),
    grit: () => import("./grit/index.ts"),
  },
} satisfies Group;
