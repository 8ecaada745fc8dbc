import assert from "node:assert/strict";
import { assertCommits, assertRejects, initialised, must, tryCommit } from "./support.ts";

const CACHE = ".git/COMMITWRIGHT_CACHE";
const limit = (length) => `rules:\n  header-max-length: ${length}\n`;
const HEADER = "feat: add paging to the list";

Deno.test("the hook's config cache follows an edit of the same size and time, and a file that is extended", () => {
  using box = initialised();
  const config = box.write("commitwright.yaml", limit(50));
  const { atime, mtime } = Deno.statSync(config);
  assertCommits(box, HEADER);
  assert.match(box.read(CACHE), /"header-max-length":50/);
  box.write("commitwright.yaml", limit(20));
  Deno.utimeSync(config, atime, mtime);
  assertRejects(box, HEADER);

  box.write("commitwright.yaml", "extends: [./team.yaml]\n");
  box.write("team.yaml", limit(50));
  assertCommits(box, HEADER);
  box.write("team.yaml", limit(20));
  assertRejects(box, HEADER);

  must(box, ["remove"]);
  assert.ok(!box.exists(CACHE));
});

Deno.test("the config cache is read when it is whole, and passed over when it is damaged", () => {
  using box = initialised();
  box.write("commitwright.yaml", limit(20));
  assertRejects(box, HEADER);
  const whole = box.read(CACHE);
  box.write(CACHE, whole.replaceAll(":20", ":50"));
  assertCommits(box, HEADER);

  for (const damaged of [whole.replace(":20", ":50"), whole.slice(0, -9), "", "\0".repeat(whole.length)]) {
    box.write(CACHE, damaged);
    assertRejects(box, HEADER);
    assert.equal(box.read(CACHE), whole);
  }
  Deno.removeSync(box.file(CACHE));
  Deno.mkdirSync(box.file(CACHE));
  assertRejects(box, HEADER);
  assertCommits(box, "feat: add paging");
});

Deno.test("a broken config is never cached, so its error always names the line", () => {
  using box = initialised();
  box.write("commitwright.yaml", limit("many"));
  for (const _ of [1, 2]) assert.match(tryCommit(box, HEADER).output, /commitwright\.yaml:2: /);
  assert.ok(!box.exists(CACHE));
});
