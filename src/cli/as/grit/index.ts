// `commitwright as grit`: the journal's commands under grít's names, with its files and its exit codes.
import { type Command, defineCommand, type Group, isGroup, type Routes } from "../../command.ts";
import { dispatch } from "../../dispatch.ts";
import journal from "../../journal/index.ts";
import { reportFailure } from "../../report_failure.ts";

const { log, decision, reflect, stats, watch, snooze, disable, resume, export: push } = journal.routes;

const setup = (name: "init" | "remove") => async () => ({ default: (await import("./setup.ts"))[name] });
const hook = (name: "commit" | "postCommit" | "revert") => async () => ({
  default: (await import("./hooks.ts"))[name],
});

const ROUTES: Routes = {
  init: setup("init"),
  remove: setup("remove"),
  log,
  decision,
  reflect,
  stats,
  push,
  watch,
  snooze,
  disable,
  resume,
  commit: hook("commit"),
  "post-commit": hook("postCommit"),
  revert: hook("revert"),
};

/** The same commands, each told that it runs as grít. */
function asGrit(target: Command | Group): Command | Group {
  if (!isGroup(target)) {
    return { ...target, run: (flags, ...rest) => target.run({ ...flags, asGrit: true }, ...rest) };
  }
  const routes = Object.entries(target.routes).map(([name, load]) => [
    name,
    async () => ({ default: asGrit((await load()).default) }),
  ]);
  return { ...target, routes: Object.fromEntries(routes) };
}

const brief = "Keep a journal, with grít's command line and files";

export default defineCommand({
  brief,
  raw: true,
  async run(_, args) {
    const group = asGrit({ brief, routes: ROUTES }) as Group;
    try {
      return await dispatch("commitwright as grit", group, args.length > 0 ? args : ["--help"]);
    } catch (error) {
      reportFailure(error);
      return 1;
    }
  },
});
