import assert from "node:assert/strict";
import fs from "node:fs";
import { filesIn, ROOT } from "../../../scripts/process.ts";
import { readDocument } from "../../../src/config/read.ts";
import { actionlint } from "../../support/actionlint.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { commitWorkingTree, lacks } from "../programs.ts";

for (const path of filesIn(".github/workflows")) {
  Deno.test(`${path} passes actionlint`, () => {
    assert.deepEqual(actionlint(Deno.readTextFileSync(`${ROOT}/${path}`), path), []);
  });
}

Deno.test(
  "the workflow releases this project, and a later job gets that commit",
  { ignore: lacks() },
  async () => {
    const read = async (path) => (await readDocument(`${ROOT}/.github/${path}`)).data;
    const release = (await read("workflows/release.yml")).jobs.commit.steps.find(({ id }) =>
      id === "release"
    );
    const follow = (await read("actions/release-commit/action.yml")).runs.steps.at(-1);
    using box = new Sandbox({ git: false });
    const env = {
      PRE: "rc",
      GITHUB_ACTOR: "dev",
      GITHUB_ACTOR_ID: "1",
      GITHUB_OUTPUT: box.file("../outputs"),
    };
    const run = (step, cwd) => {
      const { code, output } = box.exec(["bash", "-eo", "pipefail", "-c", step.run], { env, cwd });
      assert.equal(code, 0, output);
    };
    commitWorkingTree(box, ".");
    box.git("tag", "v90.0.0");
    box.commit("feat: add paging");
    box.git("clone", "--quiet", "--depth=1", "--no-tags", `file://${box.path}`, "../job");
    fs.mkdirSync(box.file("tools/deno/node_modules"));
    fs.symlinkSync(`${ROOT}/tools/deno/node_modules/deno`, box.file("tools/deno/node_modules/deno"));

    run(release, ".");
    const [, targets] = /^version=90\.1\.0-rc\.1\ntargets=(.*)\n$/.exec(box.read("../outputs"));
    assert.equal(JSON.parse(targets)[0].archive, "commitwright-90.1.0-rc.1-linux-x64.tar.gz");
    assert.match(box.read("build/commit/notes.md"), /90\.1\.0-rc\.1[^]*add paging/);

    fs.cpSync(box.file("build/commit"), box.file("../job/build/commit"), { recursive: true });
    run(follow, "../job");
    assert.equal(box.git("-C", "../job", "describe"), "v90.1.0-rc.1");
    assert.equal(JSON.parse(box.read("../job/package.json")).version, "90.1.0-rc.1");
  },
);
