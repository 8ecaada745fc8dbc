import { LIMITS } from "../limits.ts";
import { type Bump, type Commit, conventionalBump, type FaultKind, type Footer } from "./commit.ts";
import { explain, type Explanation } from "./faults.ts";
import { type Position, positionOf } from "./position.ts";

/** A message as plain data: the JSON of `commitwright parse`. */
export interface Structure {
  /** Only if the config allows one, and the header has one. */
  readonly prefix?: string;
  readonly type: string | null;
  readonly scope: string | null;
  readonly description: string | null;
  readonly body: string | null;
  readonly breaking: boolean;
  readonly bump: Bump;
  readonly footers: readonly { readonly token: string; readonly separator: string; readonly value: string }[];
}

export function plainFooter({ token, separator, value }: Footer): Structure["footers"][number] {
  return { token: token.text, separator: separator.text === " #" ? " #" : ": ", value: value.text };
}

export function structureOf(commit: Commit): Structure {
  return {
    ...commit.prefix && { prefix: commit.prefix.text },
    type: commit.type?.text ?? null,
    scope: commit.scope?.text ?? null,
    description: commit.description?.text ?? null,
    body: commit.body?.text ?? null,
    breaking: commit.breaking,
    bump: conventionalBump(commit),
    footers: commit.footers.map(plainFooter),
  };
}

/** A message's faults as plain data. */
export function faultsOf(commit: Commit): ({ kind: FaultKind } & Explanation & Position)[] {
  return commit.faults.slice(0, LIMITS.findingsPerRule).map((fault) => (
    { kind: fault.kind, ...explain(fault, commit), ...positionOf(commit.text, fault.start) }
  ));
}

/** What it takes to write a message. `marked` puts a "!" in the header. */
export interface MessageParts extends Pick<Structure, "type" | "scope" | "description" | "body" | "footers"> {
  readonly marked: boolean;
}

/** The message for a draft; parsing it gives the draft back. */
export function printMessage({ type, scope, marked, description, body, footers }: MessageParts): string {
  const header = `${type}${scope ? `(${scope})` : ""}${marked ? "!" : ""}: ${description}`;
  const trailers = footers.map(({ token, separator, value }) => token + separator + value).join("\n");
  return `${[header, body, trailers].filter(Boolean).join("\n\n")}\n`;
}
