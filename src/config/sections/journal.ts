import * as v from "npm:valibot@1.6.0";
import { mapping, oneOrMore, type Output, type Schema, setting, text, wholeNumber } from "../schema.ts";
import { defineSection } from "./section.ts";

const POOL = [
  "Which part of this took the most thought?",
  "If you started this again, what would you change?",
  "What does this rely on that you have not checked?",
  "What do you know now that you did not when you began?",
  "If this is wrong, where will it show first?",
  "What did you need to read up on along the way?",
  "What would a reader of this diff most likely miss?",
  "What will puzzle you about this in half a year?",
  "Which other approach did you come close to taking?",
  "Which case did you choose not to handle, and why?",
  "What would have to be true for this to be deleted?",
  "Who should hear about this change, and what should they hear?",
];

const EXTENSIONS =
  (".c .cc .cjs .cpp .cs .cts .cxx .dart .ex .exs .go .h .hpp .java .js .jsx .kt .kts .lua .m .mjs " +
    ".mts .php .pl .py .rb .rs .scala .sh .svelte .swift .ts .tsx .vue .zig").split(" ");

export const amount: Schema<number> = v.pipe(
  v.number(),
  v.minValue(0, "expected a number of at least 0"),
  v.maxValue(10_000, "expected a number of at most 10000"),
);

const questions = mapping({
  pool: setting("The questions to choose from after a commit.", oneOrMore(text), POOL),
  window: setting(
    "How many commits pass before a question repeats; 0 for no rotation.",
    wholeNumber(0),
    5,
  ),
  timeout: setting("Idle seconds before the prompt closes.", wholeNumber(1, 3600), 30),
});

const thresholds = mapping({
  complexity: setting("The score above which a saved file is reported.", amount, 10),
  "ai-reflect-lines": setting("Ask about AI help after this many new lines in one save.", wholeNumber(0), 15),
  "paste-lines": setting("Ask about pasting after this many new lines in one save.", wholeNumber(0), 30),
  "undo-spike-lines": setting("Ask why after this many lines are removed in one save.", wholeNumber(0), 20),
  "dead-time-minutes": setting(
    "Ask how it is going after this many minutes in one file with little change.",
    amount,
    40,
  ),
});

const watch = mapping({
  extensions: setting(
    "The extensions of the files to watch.",
    oneOrMore(text),
    EXTENSIONS,
  ),
  "language-names": setting(
    "More variable names to report as weak, by language.",
    v.record(v.string(), oneOrMore(text)),
    {},
  ),
});

const schema = mapping({
  questions: setting("The interview after each commit.", questions, {}),
  thresholds: setting("When the watcher reports or asks something; 0 turns one off.", thresholds, {}),
  watch: setting("What the watcher looks at.", watch, {}),
  export: setting(
    "Exports.",
    mapping({ path: setting("The folder for exports; by default, `exports` beside the database.", text) }),
    {},
  ),
  "deep-reflect": setting(
    "The Markdown copy of each day's reflection.",
    mapping({
      enabled: setting("Save each `journal reflect` as Markdown too.", v.boolean(), true),
      "output-dir": setting(
        "The folder for those files; by default, `reflections` beside the database.",
        text,
      ),
    }),
    {},
  ),
});

export type JournalSettings = Output<typeof schema>;

export const journal = defineSection<JournalSettings>(
  "journal",
  "The private journal. A threshold of 0 turns that check off.",
  schema,
);
