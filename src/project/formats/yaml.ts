import { Malformed } from "../../config/formats/format.ts";
import { type DataReader, defineReader, Located, MISSING, placeIn } from "./located.ts";

/** Every scalar is a string, so that `1.10` stays as it is written. Several documents make a list. */
export const readYaml: DataReader = defineReader(async (text, file) => {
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

  function children(): Located[] {
    const found = [];
    while (at < events.length && events[at].type !== EVENT_ID.POP) found.push(next());
    at++;
    return found;
  }

  function next(): Located {
    const event = events[at++];
    const anchor = "anchorStart" in event ? text.slice(event.anchorStart, event.anchorEnd) : "";
    if (event.type === EVENT_ID.ALIAS) return anchors.get(anchor) ?? MISSING;
    let value: Located;
    if (event.type === EVENT_ID.SCALAR) {
      const { valueStart: start, valueEnd: end } = event;
      value = start < 0
        ? new Located()
        : new Located(getScalarValue(text, event), placeIn(file, text, start, end));
    } else if (event.type === EVENT_ID.MAPPING) {
      const all = children();
      value = new Located(
        new Map(all.flatMap((key, index) => index % 2 ? [] : [[key.text ?? "", all[index + 1]]])),
      );
    } else {
      value = event.type === EVENT_ID.SEQUENCE ? new Located(children()) : children()[0] ?? MISSING;
    }
    if (anchor) anchors.set(anchor, value);
    return value;
  }

  const documents = children();
  return documents.length > 1 ? new Located(documents) : documents[0] ?? MISSING;
});
