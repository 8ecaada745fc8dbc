import type { Group } from "./command.ts";

export const COMMANDS: Group = {
  brief: "Lint and auto-fix commit messages, generate changelogs and releases, and keep a developer journal.",
  fallback: "lint",
  pointers: {
    install: { init: "install the git hooks" },
    uninstall: { remove: "uninstall the git hooks" },
    check: { lint: "check commit messages", "config check": "check the config" },
    bump: { release: "raise the version, commit and tag", next: "only print the next version" },
    why: {
      "journal why PATH": "see why a file changed",
      "next --explain": "see which commits decide the next version",
    },
    fix: { "lint --fix": "fix a message", reword: "fix the messages of this branch" },
    presets: { "rules --presets": "list the presets" },
    version: { "--version": "see this program's version", next: "print the project's next version" },
  },
  routes: {
    lint: () => import("./lint/index.ts"),
    parse: () => import("./parse.ts"),
    rules: () => import("./rules.ts"),
    config: () => import("./config/index.ts"),
    commit: () => import("./commit.ts"),
    reword: () => import("./reword.ts"),
    lsp: () => import("./lsp.ts"),
    init: () => import("./init.ts"),
    remove: () => import("./remove.ts"),
    doctor: () => import("./doctor.ts"),
    hook: () => import("./hook/index.ts"),
    next: () => import("./next.ts"),
    changelog: () => import("./changelog.ts"),
    release: () => import("./release.ts"),
    journal: () => import("./journal/index.ts"),
    as: () => import("./as/index.ts"),
    completions: async () => ({ default: (await import("./completions/index.ts")).completionsOf(COMMANDS) }),
  },
};
