// Each major version of npm has its own defaults for git URLs and scripts, so the README's line is run with each.
import assert from "node:assert/strict";
import fs from "node:fs";
import { ROOT } from "../../../scripts/process.ts";
import { output } from "../../../scripts/ship/programs.ts";
import { installTools } from "../../../scripts/tools.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { commitWorkingTree } from "../programs.ts";

const [INSTALL] = /^npm install -g .*/m.exec(fs.readFileSync(`${ROOT}/README.md`, "utf8"));

for (const major of [10, 11, 12]) {
  Deno.test(
    `the README's install command works on npm ${major}`,
    { ignore: Deno.build.os === "windows" },
    () => {
      using box = new Sandbox();
      commitWorkingTree(box, "../clone");
      fs.mkdirSync(box.file("../path"));
      fs.symlinkSync(`${installTools("node22")}/node/bin/node`, box.file("../path/node"));
      fs.symlinkSync(`${installTools("npm")}/npm${major}/bin/npm-cli.js`, box.file("../path/npm"));
      // npm keeps this machine's own settings, since they say where packages come from.
      const inherited = Object.entries(Deno.env.toObject()).filter(([name]) =>
        !/^npm_(?!config_(?:registry|\/\/))/.test(name)
      );
      const env = {
        ...Object.fromEntries(inherited),
        PATH: `${box.file("../path")}:/usr/bin:/bin`,
        npm_config_prefix: box.home,
      };
      const printed = output("sh", ["-ec", `npm --version\n${INSTALL}`], {
        cwd: box.file("../clone"),
        env,
        clearEnv: true,
      });
      assert.match(printed, new RegExp(`^${major}\\.`));
      assert.equal(box.git("-C", "../clone", "status", "--porcelain"), "");

      fs.rmSync(box.file("../clone"), { recursive: true });
      const lint = (message) => box.exec([`${box.home}/bin/commitwright`, "lint", message]).code;
      assert.deepEqual([lint("feat: add paging"), lint("add paging")], [0, 1]);
    },
  );
}
