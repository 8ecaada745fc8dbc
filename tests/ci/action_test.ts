// Runs the script of action.yml as a runner would, from this checkout.
import assert from "node:assert/strict";
import { load } from "npm:js-yaml@5.6.0";
import { ROOT } from "../../scripts/process.ts";
import { actionlint, NEEDS_ACTIONLINT } from "../support/actionlint.ts";
import { checkOut, forge, pullRequest } from "./forge.ts";

const action = load(Deno.readTextFileSync(`${ROOT}/action.yml`));
const [step] = action.runs.steps;
const POSIX = { ignore: Deno.build.os === "windows" };

function runAction(box, { cwd, env }, inputs = {}) {
  const variables = Object.entries(step.env).map(([name, expression]) => {
    const [, input] = /^\$\{\{ inputs\.([\w-]+) \}\}$/.exec(expression);
    return [name, inputs[input] ?? action.inputs[input].default];
  });
  return box.exec(["bash", "--noprofile", "--norc", "-eo", "pipefail", box.write("../step.sh", step.run)], {
    cwd,
    env: { ...env, ...Object.fromEntries(variables), GITHUB_ACTION_PATH: ROOT },
  });
}

const annotations = ({ stdout }) => stdout.match(/^::error .*/gm) ?? [];

Deno.test("the action checks a pull request, and each input does what it says", POSIX, () => {
  using box = forge();
  const event = pullRequest(box, checkOut(box, box.at.trial, 1));
  const plain = runAction(box, event);
  assert.deepEqual([plain.code, annotations(plain).length], [1, 2], plain.output);

  assert.equal(annotations(runAction(box, event, { "git-args": `-1 ${box.at.t1}` })).length, 1);
  const long = runAction(box, event, { "max-commits": "1" });
  assert.equal(long.code, 0);
  assert.match(long.stderr, /^::warning::there are more commits than max-commits \(1\)/m);
  const config = box.write("../my config.yaml", "rules: { header-syntax: off }");
  assert.equal(runAction(box, event, { config }).code, 0);
  assert.equal(annotations(runAction(box, event, { preset: "default" })).length, 2, "ccval's name for it");
  assert.match(runAction(box, event, { preset: "spec absent" }).stderr, /unknown preset "absent"/);

  box.write(`${event.cwd}/.github/conventional-commits.yaml`, "preset: absent");
  assert.match(runAction(box, event).stderr, /conventional-commits.yaml:1/);
  box.write(`${event.cwd}/commitwright.yaml`, "rules: { header-syntax: off }");
  assert.equal(runAction(box, event).code, 0);
});

Deno.test("no input and no text of the event reaches the shell as code", POSIX, () => {
  assert.doesNotMatch(step.run, /\$\{\{/);
  using box = forge();
  const text = "$(touch ran); `touch ran`";
  const event = pullRequest(box, ".", text);
  assert.equal(annotations(runAction(box, event, { "pr-title": "true" })).length, 3);
  for (const input of ["config", "preset", "git-args", "max-commits"]) {
    assert.ok(runAction(box, event, { [input]: text }).code > 1, input);
  }
  assert.ok(!box.exists("ran"));
});

Deno.test("the action's step passes actionlint", NEEDS_ACTIONLINT, () => {
  // actionlint reads only workflows, so the step is put in one that has the same inputs.
  const inputs = Object.entries(action.inputs).map(([name, input]) => [name, { ...input, type: "string" }]);
  const workflow = (steps) =>
    JSON.stringify({
      on: { workflow_call: { inputs: Object.fromEntries(inputs) } },
      jobs: { check: { "runs-on": "ubuntu-latest", steps } },
    });
  assert.deepEqual(actionlint(workflow([step])), []);
  assert.equal(actionlint(workflow([{ ...step, run: "echo ${{ inputs.absent }}" }])).length, 1);
});
