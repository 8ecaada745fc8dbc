// Chooses among a policy's rules by what they read.
import { findRule } from "./catalogue.ts";
import type { MessagePart, Rule, RuleTraits } from "./rule.ts";

const BELOW_THE_HEADER: readonly MessagePart[] = ["body", "footer", "trailers"];

export function readsAny({ reads = ["message"] }: Rule, ...parts: MessagePart[]): boolean {
  return reads.some((part) => parts.includes(part));
}

/** Whether a rule reads some of these parts, and no other. */
export function readsOnly({ reads = ["message"] }: Rule, ...parts: MessagePart[]): boolean {
  return reads.length > 0 && reads.every((part) => parts.includes(part));
}

/** Whether a rule can judge a header that has no body or footers yet, such as a pull request's title. */
export function judgesHeaderAlone({ reads = ["message"], needsWholeMessage }: Rule): boolean {
  return !needsWholeMessage &&
    (reads.length === 0 || !reads.every((part) => BELOW_THE_HEADER.includes(part)));
}

/** For another tool's rule, the traits of the native rule that does the same job. */
export function traitsOf(nativeName: string, negated: boolean): RuleTraits | undefined {
  return findRule(nativeName)?.traits(negated);
}
