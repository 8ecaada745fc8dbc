import type { XmlElement } from "npm:@rgrove/parse-xml@5.0.0";
import { Malformed } from "../../config/formats/format.ts";
import { type DataReader, defineReader, Located, placeIn } from "./located.ts";

/**
 * An element maps the names of its children to them, in a list if a name is repeated. One that holds only text
 * is that text. Attributes are left out.
 */
export const readXml: DataReader = defineReader(async (text, file) => {
  const xml = await import("npm:@rgrove/parse-xml@5.0.0");

  function convert(parent: Pick<XmlElement, "children">): Located {
    const byName = new Map<string, Located[]>();
    for (const child of parent.children) {
      if (!(child instanceof xml.XmlElement)) continue;
      (byName.get(child.name) ?? byName.set(child.name, []).get(child.name)!).push(convert(child));
    }
    if (byName.size > 0) {
      return new Located(
        new Map([...byName].map(([name, all]) => [name, all[1] ? new Located(all) : all[0]])),
      );
    }
    const own = parent.children.find((child) => child instanceof xml.XmlText && child.text.trim() !== "");
    if (!(own instanceof xml.XmlText)) return new Located();
    const value = own.text.trim();
    const start = text.slice(0, own.end).indexOf(value, own.start);
    return new Located(value, start < 0 ? undefined : placeIn(file, text, start, start + value.length));
  }

  try {
    const options = { includeOffsets: true, preserveComments: true, ignoreUndefinedEntities: true };
    return convert(xml.parseXml(text, options) as Pick<XmlElement, "children">);
  } catch (error) {
    if (!(error instanceof xml.XmlError)) throw error;
    throw new Malformed(error.message.replace(/ \(line [^]*/, ""), error.line);
  }
});
