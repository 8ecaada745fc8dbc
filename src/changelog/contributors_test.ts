import assert from "node:assert/strict";
import { contributorsTo } from "./contributors.ts";

function namesOf(...contacts) {
  const people = contacts.map((contact) => contact.split(/ ?[<>]/)).map(([name, email]) => ({ name, email }));
  return contributorsTo({ graph: { shas: ["a"] }, parsed: [{}] }, [0], new Map([["a", people]]));
}

Deno.test("bots and agents are told by their names or addresses, and people with similar ones are not", () => {
  const bots = [
    ...["app[bot]", "Release Robot", "semantic-release-bot", "dependabot", "GitHub Actions", "Weblate"].map((
      name,
    ) => `${name} <a@example.com>`),
    ...["1+app[bot]@example.com", "project_1_bot_2@example.com", "action@github.com", "noreply@anthropic.com"]
      .map((email) => `App <${email}>`),
  ];
  assert.deepEqual(namesOf(...bots), []);
  assert.deepEqual(namesOf("Talbot <talbot@example.com>", "Claude <claude@example.com>"), [
    "Claude",
    "Talbot",
  ]);
});

Deno.test("one person is listed once, under another spelling of the name or with another address", () => {
  const contacts = [
    "Zoë <a@example.com>",
    "zoe\u0308 <b@example.com>",
    "Z. <B@example.com>",
    "Al <>",
    "Bo <>",
  ];
  assert.deepEqual(namesOf(...contacts), ["Al", "Bo", "Zoë"]);
});

Deno.test("an address is never printed, and merging or releasing is no contribution", () => {
  const authors = new Map([["a", [{ name: "Al al@example.com", email: "" }]]]);
  const namesFor = (commit) => contributorsTo({ graph: { shas: ["a"] }, parsed: [commit] }, [0], authors);
  assert.deepEqual([{}, { merge: {} }, { isRelease: true }].map(namesFor), [["Al"], [], []]);
});
