import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { fuzz } from "../../../tests/support/fuzz.ts";
import { Failure } from "../../failure.ts";
import { parseUpdates } from "./push.ts";

const hash = fc.stringMatching(/^[1-9a-f][0-9a-f]{39}(?:[0-9a-f]{24})?$/);
const ref = fc.stringMatching(/^refs\/heads\/[a-zé/._\u00a0\u2028-]{1,12}$/);
const update = fc.record({
  ref,
  before: fc.option(hash, { nil: undefined }),
  after: fc.option(hash, { nil: undefined }),
}, { noNullPrototype: true });
const ZEROS = "0".repeat(40);

Deno.test("the lines that git writes to either hook are read back", async () => {
  await fc.assert(
    fc.property(
      fc.array(update),
      fc.constantFrom("HEAD", "(delete)", "main@{2 days ago}"),
      (updates, local) => {
        const lines = (line) =>
          updates.map(({ ref, before = ZEROS, after = ZEROS }) => `${line(ref, before, after)}\n`).join("");
        assert.deepEqual(
          parseUpdates(lines((ref, before, after) => `${local} ${after} ${ref} ${before}`), "pre-push"),
          updates,
        );
        assert.deepEqual(
          parseUpdates(lines((ref, before, after) => `${before} ${after} ${ref}`), "pre-receive"),
          updates,
        );
      },
    ),
    fuzz(200),
  );
});

Deno.test("any other line is refused, never passed over", async () => {
  await fc.assert(
    fc.property(
      fc.string({ minLength: 1, maxLength: 80 }),
      fc.constantFrom("pre-push", "pre-receive"),
      (line, hook) => {
        assert.throws(() => parseUpdates(line, hook), Failure);
      },
    ),
    fuzz(200),
  );
});
