// A repository's whole life, on the oldest Node and Deno that we name.
import assert from "node:assert/strict";
import { denoBundle } from "../../../scripts/builds.ts";
import { installTools } from "../../../scripts/tools.ts";
import { OLDEST_RUNTIME, requireRuntime } from "../../../src/host/oldest.ts";
import { npmPackage } from "../../support/npm_package.ts";
import { Sandbox, shellQuote } from "../../support/sandbox.ts";
import { NO_TERMINAL, Terminal } from "../../support/terminal.ts";

function onNode(_box, version) {
  return [`${installTools(`node${version}`)}/node/bin/node`, npmPackage().command];
}

function onDeno(box, version) {
  // Its caches are not those of the pinned Deno.
  box.env.DENO_DIR = box.file("../deno");
  return [
    `${installTools(`deno${version}`)}/deno/deno`,
    "run",
    "-A",
    "--no-config",
    `${denoBundle()}/main.js`,
  ];
}

const RUNTIMES = [
  { name: "Node", version: OLDEST_RUNTIME.Node, command: onNode, journal: false, composes: false },
  { name: "Node", version: "22.13", command: onNode, journal: true },
  { name: "Deno", version: OLDEST_RUNTIME.Deno, command: onDeno, journal: true },
];

for (const { name, version, command, journal, composes = true } of RUNTIMES) {
  Deno.test(
    `hooks, questions, ranges${journal ? ", the journal" : ""} and releases work on ${name} ${version}`,
    { ignore: NO_TERMINAL },
    async () => {
      using box = new Sandbox();
      const program = command(box, version);
      box.write("../bin/commitwright", `#!/bin/sh\nexec ${program.map(shellQuote).join(" ")} "$@"\n`);
      const run = (...args) => {
        const { code, stdout, output } = box.exec([...program, ...args]);
        assert.equal(code, 0, `${args.join(" ")}: ${output}`);
        return stdout;
      };
      run("init", "--pre-push", "--journal");
      const doctor = box.exec([...program, "doctor"]);
      assert.match(doctor.stdout, new RegExp(`${name} ${version}\\.0\n[^]*refused an invalid test message`));
      assert.equal(doctor.code, journal ? 0 : 1, doctor.output);
      if (!journal) assert.match(doctor.stdout, /✗ post-commit: .*the journal needs Node 22\.13/);
      box.write("package.json", '{ "name": "shop", "version": "0.0.0" }\n');
      box.git("add", "--all");
      box.git(
        "config",
        "core.editor",
        box.write("../ask", '#!/bin/sh\necho subject?\nhead -1 >"$1"\n', 0o755),
      );

      await using terminal = new Terminal(box, "git commit -q -m 'opened it'");
      const replies = [["[a]bort?", "e"], ["subject?", "Feat: open the shop"], ["[f]ix", "f"]];
      for (
        const [question, reply] of [...replies, ...journal ? [[/^> /m, "fifty rows"], [/^> /m, ""]] : []]
      ) {
        await terminal.waitFor(question);
        await terminal.type(`${reply}\r`);
      }
      assert.equal(await terminal.finished(), 0, terminal.text);
      if (journal) assert.match(run("journal", "search", "fifty"), /fifty rows/);

      await using composer = new Terminal(
        box,
        "commitwright commit --dry-run -t fix -s api -b Why. --footer 'Refs: #1'",
      );
      for (
        const [question, reply] of composes ? [["fix(api): ", "round it"], ["breaking change?", ""]] : []
      ) {
        await composer.waitFor(question);
        await composer.type(`${reply}\r`);
      }
      assert.equal(await composer.finished(), composes ? 0 : 74, composer.text);
      assert.match(composer.text, composes ? /fix\(api\): round it\n\nWhy\./ : /need Node 20\.13/);

      assert.match(run("lint", "--to", "HEAD"), /1 commit checked/);
      assert.match(run("changelog"), /open the shop/);
      run("release");
      assert.equal(box.git("tag"), "v0.1.0");
      box.git("init", "--quiet", "--bare", "../remote.git");
      box.git("push", "--quiet", "../remote.git", "main");
      const config = box.write(
        "../commitlint.config.ts",
        'export default { rules: { "type-empty": [2, "never"] } as object };',
      );
      run("lint", "-c", config, "feat: run a config that is code");
    },
  );
}

Deno.test("an older runtime is told which version is needed", () => {
  assert.throws(
    () => requireRuntime({ name: "Deno", version: "2.4.5" }),
    /needs Deno 2\.5 or later.* Deno 2\.4\.5/,
  );
  requireRuntime({ name: "Deno", version: "2.10.0" });
});
