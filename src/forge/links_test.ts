import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { fuzz } from "../../tests/support/fuzz.ts";
import { forgeAt, withComparedTags } from "./links.ts";

const SOUP = "https://git.example.invalid/team/soup";

Deno.test("every form of remote URL leads to the repository's page", () => {
  for (
    const [remote, url] of [
      ["https://bot:FAKEWORD@git.example.invalid/team/soup.git", SOUP],
      ["https://bot:FAKE/WO@RD#@git.example.invalid/team/soup.git/", SOUP],
      ["https://git.example.invalid/team/soup.git?token=FAKEWORD", SOUP],
      ["https://git.example.invalid/team/soup.git?user=a@FAKEWORD/b", undefined],
      ["ssh://git@git.example.invalid:2200/team/soup.git", SOUP],
      ["git+ssh://git@git.example.invalid/team/soup", SOUP],
      ["git://git.example.invalid/team/soup.git", SOUP],
      ["git.example.invalid:/team/soup", SOUP],
      ["https://git.example.invalid:8443/team/soup.git", "https://git.example.invalid:8443/team/soup"],
      ["git@git.example.invalid:org/food/hot/soup.git", "https://git.example.invalid/org/food/hot/soup"],
      ["http://git.example.invalid/a b/(c)", "http://git.example.invalid/a%20b/%28c%29"],
      ["ssh://git@ssh.github.com:443/team/soup.git", "https://github.com/team/soup"],
      ["git@github.com-work:team/soup.git", "https://github.com/team/soup"],
      ["/srv/git/soup.git", undefined],
      ["file:///srv/git/soup.git", undefined],
      ["C:/git/soup", undefined],
    ]
  ) assert.equal(forgeAt(remote, "github")?.url, url, remote);
});

Deno.test("each forge has its own pages", () => {
  for (
    const [host, ...pages] of [
      ["github.com", "commit/abc", "issues/4", "pull/4", "compare/a/v1...a/v2"],
      ["gitlab.example.invalid", "-/commit/abc", "-/issues/4", "-/merge_requests/4", "-/compare/a/v1...a/v2"],
      ["bitbucket.org", "commits/abc", undefined, "pull-requests/4", "branches/compare/a/v2%0Da/v1"],
      ["codeberg.org", "commit/abc", "issues/4", "pulls/4", "compare/a/v1...a/v2"],
    ]
  ) {
    const forge = forgeAt(`git@${host}:team/soup.git`);
    assert.deepEqual(
      [forge.commit("abc"), forge.issue("4"), forge.pullRequest("4"), forge.compare("a/v1", "a/v2")],
      pages.map((page) => page && `https://${host}/team/soup/${page}`),
    );
  }
});

Deno.test("Azure DevOps keeps pull requests in a repository, and work items in its project", () => {
  for (
    const [remote, repository, project] of [
      [
        "https://org@dev.azure.com/org/food/_git/soup",
        "dev.azure.com/org/food/_git/soup",
        "dev.azure.com/org/food",
      ],
      [
        "git@ssh.dev.azure.com:v3/org/food/soup",
        "dev.azure.com/org/food/_git/soup",
        "dev.azure.com/org/food",
      ],
      ["https://dev.azure.com/org/_git/soup", "dev.azure.com/org/_git/soup", "dev.azure.com/org/soup"],
      [
        "https://org.visualstudio.com/food/_git/soup",
        "org.visualstudio.com/food/_git/soup",
        "org.visualstudio.com/food",
      ],
    ]
  ) {
    const forge = forgeAt(remote);
    assert.deepEqual(
      [forge.pullRequest("4"), forge.issue("5")],
      [`https://${repository}/pullrequest/4`, `https://${project}/_workitems/edit/5`],
    );
  }
});

Deno.test("no password reaches a link, whatever characters are in it", async () => {
  const noise = fc.string({ unit: fc.constantFrom(..."a1:/@?#%. ") });
  await fc.assert(
    fc.property(noise, noise, (before, after) => {
      const url = forgeAt(`https://${before}FAKEWORD${after}@git.example.invalid/team/soup`, "github")?.url;
      assert.ok(url === undefined || url === SOUP, url);
    }),
    fuzz(1000),
  );
});

Deno.test("a comparison that names its newer end first stays that way", () => {
  for (const page of ["branches/compare/main%0Dv1", "compare/HEAD..v1"]) {
    assert.equal(withComparedTags(`${SOUP}/${page}`, "v2"), `${SOUP}/${page.replace("v1", "v2")}`);
  }
});
