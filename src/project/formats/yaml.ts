import { Malformed } from "../../config/formats/format.ts";
import { type DataReader, defineReader, Located, MISSING, slicePlace } from "./located.ts";

/** Every scalar is a string, so that `1.10` stays as it is written. Several documents make a list. */
export const readYaml: DataReader = defineReader(async (source) => {
  const { text } = source;
  const { EVENT_ID, getScalarValue, parseEvents, YAMLException } = await import("npm:js-yaml@5.6.0");
  let events: ReturnType<typeof parseEvents>;
  try {
    events = parseEvents(text, {});
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw new Malformed(error.reason, error.mark && error.mark.line + 1);
  }
  const anchors = new Map<string, Located>();
  let at = 0;

  function readChildren(): Located[] {
    const found = [];
    while (at < events.length && events[at].type !== EVENT_ID.POP) found.push(readNode());
    at++;
    return found;
  }

  function readValue(event: typeof events[number]): Located {
    if (event.type === EVENT_ID.SCALAR) {
      if (event.valueStart < 0) return new Located();
      return new Located(getScalarValue(text, event), slicePlace(source, event.valueStart, event.valueEnd));
    }
    const children = readChildren();
    if (event.type === EVENT_ID.SEQUENCE) return new Located(children);
    if (event.type !== EVENT_ID.MAPPING) return children[0] ?? MISSING;
    const keys = children.filter((_, index) => index % 2 === 0);
    return new Located(new Map(keys.map((key, index) => [key.text ?? "", children[2 * index + 1]])));
  }

  function readNode(): Located {
    const event = events[at++];
    const anchor = "anchorStart" in event ? text.slice(event.anchorStart, event.anchorEnd) : "";
    if (event.type === EVENT_ID.ALIAS) return anchors.get(anchor) ?? MISSING;
    const value = readValue(event);
    if (anchor) anchors.set(anchor, value);
    return value;
  }

  const documents = readChildren();
  return documents.length > 1 ? new Located(documents) : documents[0] ?? MISSING;
});
