// The `reword` command that lint's report suggests must work when it is followed.
import assert from "node:assert/strict";
import { Topic } from "./support.ts";

function suggested(box, args, options) {
  const { code, stdout } = box.run(["lint", ...args], options);
  assert.equal(code, 1, stdout);
  return /^hint: .* run: commitwright (.*)/m.exec(stdout)?.[1];
}

/** Each leaves one failing commit that may be changed, at HEAD. */
const REPAIRABLE = {
  "a range that reaches into a tag": [["--from", "main"], /^reword --from \w{12}$/, (box) => {
    box.commit("Feat: released");
    box.git("tag", "v1.0.0");
  }],
  "a range that reaches into the remote's default branch": [["--from", "HEAD~2"], /^reword$/, (box) => {
    box.commit("Feat: merged");
    box.publish("topic:main");
    box.git("branch", "-f", "main", "topic");
  }],
  "the default branch without a remote": [
    [],
    /^reword --from \w{12}$/,
    (box) => box.git("switch", "-q", "main"),
  ],
  "a first commit": [["--to", "HEAD"], /^reword --root$/, (box) => {
    box.git("switch", "-q", "--orphan", "other");
    box.git("branch", "-D", "main", "topic");
  }],
};

Deno.test("the suggested reword repairs the commits that may be changed", () => {
  for (const [name, [args, expected, prepare]] of Object.entries(REPAIRABLE)) {
    using box = new Topic();
    prepare(box);
    box.commit("Fix: mine");
    const command = suggested(box, args);
    assert.match(command, expected, name);
    box.reword(command.split(" ").slice(1));
    assert.equal(box.git("log", "-1", "--format=%s"), "fix: mine", name);
  }
});

Deno.test("reword is not suggested where it would refuse, or would not reach the commit", () => {
  using box = new Topic();
  box.commit("Feat: one");
  const range = ["--from", "main", "--to", "topic"];
  assert.equal(suggested(box, [...range, "--strict"]), "reword --strict");
  box.git("switch", "-q", "--detach");
  assert.equal(suggested(box, range), undefined);
  assert.equal(suggested(box, range, { env: { CI: "true" } }), "reword", "the author's clone is on a branch");
  box.git("switch", "-q", "main");
  assert.equal(suggested(box, range), undefined);
  box.git("switch", "-q", "topic");
  box.publish("topic:main");
  assert.equal(suggested(box, ["--from", "main"]), undefined);
});
