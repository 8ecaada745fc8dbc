import * as v from "npm:valibot@1.6.0";
import { mapping, oneOf, oneOrMore, type Schema, setting, text, wholeNumber } from "../schema.ts";
import { defineSection } from "./section.ts";

export const severity: Schema<number> = wholeNumber(0, 250);

export const header = defineSection(
  "header",
  "What a header may contain besides `type(scope)!: description`.",
  mapping({
    prefix: setting("A pattern for text allowed before the type, with the space that follows it.", text),
  }),
);

export const ignore = defineSection(
  "ignore",
  "Commits that are not checked. Reports count them as skipped.",
  mapping({
    authors: setting(
      'Patterns, matched against "Name <address>". Their pull request titles are skipped too.',
      oneOrMore(text),
      [],
    ),
    messages: setting("Patterns, matched against the whole message.", oneOrMore(text), []),
    before: setting("Skip this revision and its ancestors in every range, without counting them.", text),
    generated: setting("Skip merge, revert, squash and fixup messages.", v.boolean(), true),
  }),
);

export const bands = defineSection(
  "bands",
  "The severity at which each level begins.",
  mapping({
    info: setting("Shown, and never fails.", severity, 0),
    warning: setting("Fails only with --strict.", severity, 1),
    error: setting("Fails.", severity, 10),
    fatal: setting("Fails.", severity, 250),
  }),
);

export const shallow = defineSection(
  "shallow",
  "What to do when a shallow clone lacks history that is needed.",
  mapping({
    heal: setting("Whether and how to fetch it.", oneOf(["never", "incremental", "full"]), "incremental"),
    step: setting("Commits to fetch at the first try; each later try doubles it.", wholeNumber(1), 10),
    tries: setting("How often `incremental` fetches at most.", wholeNumber(1, 30), 6),
  }),
);
