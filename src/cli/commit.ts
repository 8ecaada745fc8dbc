import { type Answers, isFooter, needsAsking } from "../compose/answers.ts";
import { composeCommit } from "../compose/compose.ts";
import { Failure } from "../failure.ts";
import { personIsPresent } from "../host/person.ts";
import { loadSetup } from "../setup/setup.ts";
import { quoted } from "../text/wording.ts";
import { defineCommand, type Parsed, toggle, value, values } from "./command.ts";
import { SETUP_FLAGS } from "./setup_flags.ts";

const FLAGS = {
  prefix: value("TEXT", "A ticket or emoji before the type, if header.prefix allows it"),
  type: value("TYPE", "The type", "t"),
  scope: value("SCOPE", "The scope", "s"),
  "suggest-scope": toggle(
    "Take the scope from the staged paths: their package, an allowed scope that they name, their recent scope or their top folder",
  ),
  description: value("TEXT", "What changes", "m"),
  body: value("TEXT", "Why the change is needed; long lines are wrapped", "b"),
  breaking: value("TEXT", "What breaks for users"),
  footer: values("LINE", 'A footer, such as "Refs: #31"; repeatable'),
  "dry-run": toggle("Only print the message"),
  ...SETUP_FLAGS,
};

type CommitFlags = Parsed<typeof FLAGS>;

function answersFrom({ prefix, type, scope, description, body, breaking, footer }: CommitFlags): Answers {
  const stray = footer.find((line) => !isFooter(line));
  if (stray !== undefined) {
    throw new Failure("usage", `--footer takes "Token: value" or "Token #value", not ${quoted(stray)}`);
  }
  if (breaking?.trim() === "") throw new Failure("usage", "--breaking needs a text that says what breaks");
  if (/\n/.test([prefix, type, scope, description].join(""))) {
    throw new Failure(
      "usage",
      "the prefix, type, scope and description cannot contain a line break; put the rest in --body",
    );
  }
  return {
    prefix,
    type,
    scope,
    description,
    body,
    breaking,
    footers: footer.length > 0 ? footer : undefined,
  };
}

export default defineCommand({
  brief: "Compose a valid message interactively, and commit",
  details: "With --type and --description it asks nothing. What follows -- goes to git commit.",
  examples: [
    ["", "Answer a question for each part"],
    ['-t feat -s api -m "add paging" --footer "Refs: #31"', "Commit from a script"],
    ["-- --all --signoff", "Pass flags to git commit"],
  ],
  flags: FLAGS,
  passesOn: true,
  adviceFor: (word) =>
    word.startsWith("-")
      ? `flags for git go after "--", as in "commitwright commit -- ${word}"`
      : 'give a message with --type and --description, and paths after "--"',
  async run(flags, _, gitArguments = []) {
    const answers = answersFrom(flags);
    if (needsAsking(answers) && !await personIsPresent()) {
      throw new Failure("usage", "there is no terminal to ask questions in; pass --type and --description");
    }
    const options = { takesScope: flags["suggest-scope"], dryRun: flags["dry-run"], gitArguments };
    return await composeCommit(await loadSetup(flags), answers, options) ? 0 : 1;
  },
});
