import assert from "node:assert/strict";
import { isReleaseHeader, isReleaseMessage } from "./release_commit.ts";

Deno.test("a release commit is known by its header, or by the config's template", () => {
  for (
    const [template, releases, others] of [
      [
        undefined,
        [
          ...["chore(release): v1.1.0", "chore(release): 1.1.0 [skip ci]", "chore(release): 3 packages"],
          ...[
            "chore(main): release shop 1.1.0 (#4)",
            "chore: release main",
            "chore: release (#4)",
            "Release v1.1",
          ],
        ],
        [
          "chore(release): fix the workflow",
          "chore: release the lock early",
          "fix: release 1.1.0",
          "Release notes",
        ],
      ],
      ["Cut {{ tag }}\n\nBody", ["Cut v1.1.0", "SHOP-1 Cut a/v1.1.0, b/v2.0.0 (#4)"], [
        "Cut costs",
        "Cut node 1.1 out",
      ]],
      ["{{ version }}", ["1.1.0"], ["chore: use 1.1.0"]],
      ["chore: publish", ["chore: publish"], ["chore: publish the docs"]],
      ["Ship {% if a %}{{ name }} {{ version }}{% endif %}", ["Ship shop 1.1.0"], ["Ship shop"]],
      ["Ship {% for t in tags %}the {{ t }} {% endfor %}", ["Ship the v1.1.0"], ["Ship the docs"]],
    ]
  ) {
    for (const header of releases) assert.ok(isReleaseHeader(header, template), header);
    for (const header of others) assert.ok(!isReleaseHeader(header, template), header);
  }
});

Deno.test("a squash that lists a release commit holds a release", () => {
  assert.ok(isReleaseMessage("Bring it in (#4)\n\n* chore(release): v1.1.0"));
  assert.ok(isReleaseMessage("Squashed commit of the following:\n\n    chore(release): v1.1.0"));
  assert.ok(!isReleaseMessage("docs: explain\n\nchore(release): v1.1.0"));
});
