// gitsnitch's presets, with its aliases, severities and results. The native presets of these names see more.
import { CUSTOMARY_TYPES } from "../../grammar/header.ts";

const matching = (type: string, mode: string, ...patterns: string[]): object => ({
  condition: { type, mode, patterns },
});

export const PRESETS: ReadonlyMap<string, object> = new Map(Object.entries({
  "conventional-commits": {
    alias: "preset_conventional_title",
    severity: 80,
    description: "the title is not a Conventional Commit's",
    banner: 'Write the title as "type(scope): description".',
    hint: `the type is one of ${CUSTOMARY_TYPES.join(", ")}`,
    must_satisfy: matching(
      "msg_match_any",
      "title",
      `^(?:${CUSTOMARY_TYPES.join("|")})(?:\\([a-z0-9._/-]+\\))?!?: .`,
    ),
  },
  "title-body-separator": {
    alias: "preset_title_body_separator",
    severity: 40,
    description: "the title is not followed by one blank line and a body",
    banner: "Give the message a title, one blank line and a body.",
    hint: "leave the second line empty, and start the body on the third",
    must_satisfy: matching("msg_match_any", "raw", "^.+\\n\\n\\S"),
  },
  "forbid-wip": {
    alias: "preset_forbid_wip",
    severity: 60,
    description: "the title marks this commit as unfinished",
    banner: "A title may not open with WIP.",
    hint: "finish the change and reword the commit",
    must_satisfy: matching("msg_match_none", "title", "(?i)^\\s*wip\\b"),
  },
  "security-related-edits-mention": {
    alias: "preset_security_related_edits_mention",
    severity: 220,
    description: "this commit silences a vulnerability scanner, and no Sec-Ack-By trailer says who agreed",
    banner: "Silencing a scanner needs a Sec-Ack-By trailer.",
    hint: 'end the message with "Sec-Ack-By: " and the name of whoever accepted the risk',
    must_satisfy: matching("msg_match_any", "body", "(?m)^Sec-Ack-By: \\S"),
    skip_if: matching("diff_match_none", "raw", "(?m)^\\+(?:.*trivy:?ignore|\\+\\+ b/.*grype(?:\\.ya?ml)?$)"),
  },
}));
