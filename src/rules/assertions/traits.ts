// What an assertion reads, worked out from its conditions.
import type { MessagePart, RuleTraits } from "../rule.ts";
import type { Assertion, Condition } from "./schema.ts";
import { VIEWS } from "./views.ts";

const READS: { readonly [K in keyof Condition]?: readonly MessagePart[] } = {
  message: ["message"],
  header: ["header"],
  body: ["body"],
  type: ["type"],
  scope: ["scope"],
  footer: ["footer"],
  breaking: ["mark", "footer"],
};

/** A part that a condition reads, and whether finding something there helps it to hold. */
type Use = readonly [part: MessagePart, wanted: boolean];

function usesOf(condition: Condition | undefined, wanted = true): Use[] {
  if (condition === undefined) return [];
  const { all = [], any = [], not, text, breaking } = condition;
  const own = Object.keys(condition).flatMap((key) =>
    (READS[key as keyof Condition] ?? []).map((part): Use => [
      part,
      key === "breaking" ? breaking === wanted : wanted,
    ])
  );
  return [
    ...own,
    ...(text ? VIEWS[text.of].reads ?? [] : []).map((part): Use => [part, wanted]),
    ...[...all, ...any].flatMap((inner) => usesOf(inner, wanted)),
    ...usesOf(not, !wanted),
  ];
}

export function assertionTraits({ when, unless, require }: Assertion): RuleTraits {
  const required = usesOf(require);
  return {
    reads: [...new Set([...required, ...usesOf(when), ...usesOf(unless)].map(([part]) => part))],
    needsWholeMessage: required.some(([part, wanted]) =>
      wanted && (part === "message" || part === "body" || part === "footer")
    ),
  };
}
