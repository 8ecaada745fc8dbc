import assert from "node:assert/strict";
import { forgeAt } from "../forge/links.ts";
import { trackerLinks } from "../history/trackers.ts";
import { linkFinder } from "./links.ts";

Deno.test("a number is an issue's or a pull request's, and a tracker's key is a whole word", async () => {
  const links = [
    { pattern: String.raw`(?:SHOP-\d+)?`, url: "/key/$0" },
    { pattern: "#99", url: "/old/99" },
  ];
  const trackers = await trackerLinks({ changelog: { links } });
  for (
    const [kind, text, expected] of [
      ["github", "see #3 (#4)", "issues/3 pull/4"],
      ["github", "as in PR #4 and !5", "pull/4"],
      ["gitlab", "as in !5 (#4)", "merge_requests/5 issues/4"],
      ["github", "use #12ab9f, &#39; and example.invalid/#4", ""],
      ["github", "SHOP-1, not WORKSHOP-2, SHOP-3rd or https://example.invalid/SHOP-4", "key/SHOP-1"],
      ["github", "see #99", "old/99"],
    ]
  ) {
    const found = linkFinder(forgeAt("https://example.invalid/a/b", kind), trackers)(text);
    assert.equal(found.map(({ url }) => url.split("/").slice(-2).join("/")).join(" "), expected, text);
  }
});
