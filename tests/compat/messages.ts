// Seeded commit messages: mostly near-conventional, with every habit that some rule looks for.
import { seeded } from "../../scripts/bench/history.ts";

const list = (text) => text.split("|");

const TYPES = list(
  "feat|fix|docs|chore|refactor|Feat|FIX|wip|myType|my_type|my-type|e2e|修复|feature|revert|",
);
const SCOPES = list(
  "api|cli|API|Api|api,cli|api, cli|api/cli|api\\cli|api/web|core-utils|coreUtils|CoreUtils|core_utils|a|e2e|" +
    "api+cli|deps-dev|Core Utils|@org/pkg|1st|été|a-very-long-scope-name|",
);
const SUBJECTS = list(
  "add paging|Add paging|ADD PAGING|Add Paging|addPaging|AddPaging|add-paging|add_paging|add paging.|wait for it...|" +
    "add `Pager` class|`Pager` is new|\"Quoted\" title|don't use 'Old' names|2nd try|API limits|été arrive|Été arrive|添加分页|x|" +
    "close #12|see PAY-31|really!|ends with:|keep every row of the table when the reader asks for a page that lies past the very end of the results|" +
    " padded|padded ",
);
const OTHER_HEADERS = list(
  "Update the docs|update|Merge branch 'main'|Merge pull request #1 from a/b|Merge x into y|Merge tag 'v1'|Merged PR 4: x|Merged in x|" +
    'Merge remote-tracking branch \'o/x\'|Revert "feat: x"|revert this|Reapply "x"|fixup! feat: x|squash!x|1.2.3|v1.2.3-rc.1|1.2|01.2.3|' +
    "chore(release): 1.2.3 [skip ci]|chore: v2.0.0 (CI Skip)|Automatic merge from x|Auto-merged a into b|BREAKING CHANGE: all of it|" +
    "Merge things|[PAY-1] feat: add paging|feat:|fix the leak",
);
const BODY_LINES = list(
  "Pages hold fifty rows.|pages hold fifty rows|PAGES HOLD ROWS|Short.|Note: this looks like a footer|- a list item|  indented text|" +
    `see https://example.com/${"path/".repeat(22)}#1|${
      "word ".repeat(21)
    }end|this fixes #7 at last|see org/repo#9, too|not#1x!|` +
    "closes https://example.com/1 and fixes #3|# a heading|gpg: a signature|---",
);
const FOOTER_LINES = list(
  "Refs: #31|Closes #4|BREAKING CHANGE: pages are capped|BREAKING-CHANGE: pages are capped|breaking change: lower|Refs: PAY-31|" +
    "Signed-off-by: Dev <dev@example.com>|Reviewed-by: Dev|Reviewed-by : Dev|  continued|(cherry picked from commit 1a2b3c4)|" +
    `Co-authored-by: ${"Name ".repeat(20)}<dev@example.com>|Note: ${
      "word ".repeat(21)
    }end|* BREAKING CHANGE: in a list #5`,
);

/** With `tidy`, only what a person would write on purpose: well-formed headers, and footers in their place. */
export function messages(count, { seed = Number(Deno.env.get("FUZZ_SEED") ?? 1), tidy = false } = {}) {
  const random = seeded(seed);
  const chance = (odds) => random() < odds;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const mostly = (items, common) => pick(chance(0.6) ? items.slice(0, common) : items);
  const slip = (odds) => !tidy && chance(odds);
  const lines = (items) => Array.from({ length: 1 + Math.floor(random() * 3) }, () => pick(items)).join("\n");
  const [bodyLines, footerLines] = tidy
    ? [
      BODY_LINES.filter((line) => !/^(?:Note|gpg|---|#)|^ /.test(line)),
      FOOTER_LINES.filter((line) => /^[A-Z][\w-]*(?: CHANGE)?(?:: | #)/.test(line)),
    ]
    : [BODY_LINES, FOOTER_LINES];
  const filled = (items) =>
    tidy ? items.filter((item) => item !== "" && item === item.trim() && item !== "my-type") : items;
  const gap = () => slip(0.12) ? pick(["\n", "\n\n\n", "\n \n"]) : "\n\n";
  return Array.from({ length: count }, () => {
    const scope = chance(0.5) ? `(${mostly(filled(SCOPES), 2)})` : "";
    const colon = slip(0.06) ? pick([":", " : ", " "]) : ": ";
    const header = chance(0.12)
      ? pick(OTHER_HEADERS)
      : `${slip(0.02) ? " " : ""}${mostly(filled(TYPES), 5)}${scope}${chance(0.15) ? "!" : ""}${colon}${
        mostly(filled(SUBJECTS), 1)
      }`;
    const body = chance(0.5) ? gap() + lines(bodyLines) + (chance(0.2) ? `\n\n${lines(bodyLines)}` : "") : "";
    const footer = chance(0.4) ? gap() + lines(footerLines) : "";
    return `${header}${body}${footer}${slip(0.2) ? pick(["", "\n\n"]) : "\n"}`;
  });
}
