import assert from "node:assert/strict";
import { isGroup } from "../../src/cli/command.ts";
import { COMMANDS } from "../../src/cli/commands.ts";
import { commandHelp } from "../../src/cli/help.ts";
import { VERSION } from "../../src/version.ts";
import { Sandbox } from "../support/sandbox.ts";

async function* commandsIn(name, target) {
  if (!isGroup(target)) return yield [name, target];
  for (const [route, load] of Object.entries(target.routes)) {
    yield* commandsIn(`${name} ${route}`, (await load()).default);
  }
}

Deno.test("--version prints the version and nothing else", () => {
  using box = new Sandbox({ git: false });
  assert.equal(box.run(["--version"]).output, `${VERSION}\n`);
});

Deno.test("help shows what each flag takes, and examples that can be pasted", () => {
  using box = new Sandbox({ git: false });
  const { code, stdout } = box.run(["lint", "--from", "main", "--help"]);
  assert.equal(code, 0);
  assert.match(stdout, /^ {2}commitwright lint \[FLAGS\] \[MESSAGE\] \[-- ARGUMENTS\]$/m);
  assert.match(stdout, /^ {2}-f, --file FILE +Read a message file/m);
  assert.match(stdout, /--format VALUE +What to print: text \(the default\), json/);
  assert.match(stdout, /^ {2}commitwright lint --from origin\/main$/m);
  assert.equal(box.run(["lint", "-h"]).stdout, stdout);
  assert.equal(box.run(["help", "lint"]).stdout, stdout);
});

Deno.test("every command that people type has an example, of flags that exist", async () => {
  const wrong = [];
  for await (const [name, command] of commandsIn("commitwright", COMMANDS)) {
    if (command.raw || name.startsWith("commitwright hook ")) continue;
    const [reference, examples] = commandHelp(name, command).split("\nEXAMPLES\n");
    if (examples === undefined) wrong.push(`${name} has no example`);
    if (/^.{101}/m.test(reference)) wrong.push(`${name} has a line that is too long`);
    for (const [args] of command.examples ?? []) {
      for (
        const [, flag] of args.replace(/(?:^| )(?:--|\|) .*|"[^"]*"/g, "").matchAll(/(?:^| )--([a-z-]+)/g)
      ) {
        if (!command.flags?.[flag]) wrong.push(`${name} has no --${flag}`);
      }
    }
  }
  assert.deepEqual(wrong, []);
});
