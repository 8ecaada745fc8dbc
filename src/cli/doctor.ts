import { Failure } from "../failure.ts";
import { gitVersion } from "../git/hooks.ts";
import { layoutOf } from "../git/repository.ts";
import { diagnoseHooks, type Diagnosis } from "../hooks/diagnosis.ts";
import { print, wantsColour } from "../host/terminal.ts";
import { loadServerSetup } from "../setup/server.ts";
import { loadSetup, repositoryOf, type SetupOptions } from "../setup/setup.ts";
import { palette } from "../text/palette.ts";
import { printable } from "../text/printable.ts";
import { counted } from "../text/wording.ts";
import { VERSION } from "../version.ts";
import { defineCommand } from "./command.ts";
import { REPOSITORY_FLAGS } from "./setup_flags.ts";

const MARKS = { fine: ["✓", "green"], note: ["•", "yellow"], problem: ["✗", "red"] } as const;

/** A failure is one more thing to report, and the other checks go on. */
async function observe(topic: string, look: () => Promise<string | Diagnosis[]>): Promise<Diagnosis[]> {
  try {
    const seen = await look();
    return typeof seen === "string" ? [{ topic, state: "fine", text: seen }] : seen;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return [{ topic, state: "problem", text: error.message }];
  }
}

/** The config as the hooks see it. */
async function describeConfig(flags: SetupOptions): Promise<string> {
  const repository = repositoryOf(flags);
  const layout = await layoutOf(repository).catch(() => undefined);
  const { config, policy } =
    await (layout && layout.root === undefined
      ? loadServerSetup(repository)
      : loadSetup({ ...flags, repository: layout?.root ?? flags.repository }));
  const below = config.layers.filter((layer) => layer !== config.file).map(({ name }) => name).join(", ");
  return `${config.file?.name ?? "no file"}, over ${below}: ${counted(policy.rules.length, "rule")}`;
}

export default defineCommand({
  brief: "Say what is installed, which config applies and what is wrong",
  details: "Changes nothing. Exits 1 if something is wrong.",
  examples: [["", "Examine this repository"]],
  flags: REPOSITORY_FLAGS,
  async run(flags) {
    const found = (await Promise.all([
      observe("version", async () => `commitwright ${VERSION}, ${await gitVersion()}`),
      observe("config", () => describeConfig(flags)),
      observe("hooks", () => diagnoseHooks(repositoryOf(flags))),
    ])).flat();
    const paint = palette(wantsColour(1));
    for (const { topic, state, text } of found) {
      const [mark, colour] = MARKS[state];
      print(`${paint[colour](mark)} ${topic}: ${printable(text)}\n`);
    }
    return found.some(({ state }) => state === "problem") ? 1 : 0;
  },
});
