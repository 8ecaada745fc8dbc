// What the commit-msg hook does once there is a finding. A clean message never loads this.
import { type Config, readSection } from "../config/config.ts";
import { hooks } from "../config/sections/hooks.ts";
import type { Cleanup } from "../git/cleanup.ts";
import type { Repository } from "../git/git.ts";
import { canAsk } from "../host/question.ts";
import { tellFindings } from "../lint/aside.ts";
import { replaceMessage } from "../lint/message_file.ts";
import { mend } from "../rules/fixes/mend.ts";
import { passes, type Verdict } from "../rules/judge.ts";
import type { Policy } from "../rules/policy.ts";
import { keepRejected } from "./rejected.ts";
import { chooseByLetter, review, tellKept, tellMended } from "./review.ts";

export interface Gate {
  readonly repository: Repository;
  readonly config: Config;
  readonly policy: Policy;
  /** Git's message file, and how git will clean it. */
  readonly file: string;
  readonly cleanup: Cleanup;
  readonly kept: string;
}

/** Mends the message, asks about it or keeps it for later, and returns whether the commit may go on. */
export async function settle(gate: Gate, found: Verdict): Promise<boolean> {
  const { config, policy, file, cleanup, kept } = gate;
  const { fix, prompt } = readSection(config, hooks);
  const verdict = fix ? await mend(policy, found) : found;
  if (verdict !== found) {
    replaceMessage(file, cleanup, verdict.subject.message);
    tellMended(verdict, "commitwright mended the message:");
  }
  tellFindings(verdict);
  if (passes(verdict)) return true;

  keepRejected(kept, verdict.subject.message);
  const message = prompt && canAsk() ? await review({ ...gate, choose: chooseByLetter }, verdict) : undefined;
  if (message === undefined) tellKept(kept);
  else replaceMessage(file, cleanup, message);
  return message !== undefined;
}
