import {
  CORE_SCHEMA,
  EVENT_ID,
  getScalarValue,
  loadAll,
  mergeTag,
  parseEvents,
  YAMLException,
} from "npm:js-yaml@5.6.0";
import type { Path } from "../document.ts";
import { Malformed } from "./format.ts";

export function read(text: string): unknown {
  let documents: unknown[];
  try {
    documents = loadAll(text, text.includes("<<") ? { schema: CORE_SCHEMA.withTags(mergeTag) } : {});
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw new Malformed(error.reason, error.mark && error.mark.line + 1);
  }
  const filled = documents.filter((document) => document !== null);
  if (filled.length > 1) throw new Malformed('it holds several documents; remove the "---" between them');
  return filled[0];
}

export function locate(text: string, path: Path): number | undefined {
  const events = parseEvents(text, {});
  const offsetAt = (index: number): number => {
    const event = events[index];
    return "valueStart" in event ? event.valueStart : "start" in event ? event.start : -1;
  };
  const after = (index: number): number => {
    let depth = 0;
    do {
      const { type } = events[index++];
      depth += type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE ? 1 : type === EVENT_ID.POP ? -1 : 0;
    } while (depth > 0);
    return index;
  };

  let found: number | undefined;
  let node = 1;
  for (const step of path) {
    const mapping = events[node]?.type === EVENT_ID.MAPPING;
    if (!mapping && events[node]?.type !== EVENT_ID.SEQUENCE) break;
    let child = node + 1;
    for (let index = 0; events[child].type !== EVENT_ID.POP; index++) {
      const event = events[child];
      if (mapping ? event.type === EVENT_ID.SCALAR && getScalarValue(text, event) === step : index === step) {
        break;
      }
      child = mapping ? after(after(child)) : after(child);
    }
    if (offsetAt(child) < 0) break;
    found = offsetAt(child);
    node = mapping ? after(child) : child;
  }
  return found;
}
