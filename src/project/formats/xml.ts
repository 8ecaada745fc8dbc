import type { XmlElement } from "npm:@rgrove/parse-xml@5.0.0";
import { Malformed } from "../../config/formats/format.ts";
import { groupBy } from "../../group_by.ts";
import { LIMITS } from "../../limits.ts";
import { requireSize } from "../files.ts";
import { type DataReader, defineReader, groupIn, Located, slicePlace, type TextPlace } from "./located.ts";

const ATTRIBUTE = /\s+([^\s=>]+)\s*=\s*(["'])([^]*?)\2/dgy;

/** The parser has no positions for attributes, so they are found again in the tag, which it has checked. */
function attributesInTag({ start, name, attributes }: XmlElement, source: TextPlace): Map<string, Located> {
  const rest = slicePlace(source, start + name.length + 1);
  const matches = [...rest.text.matchAll(ATTRIBUTE)];
  return new Map(
    matches.map((match) => [match[1], new Located(attributes[match[1]], groupIn(rest, match, 3))]),
  );
}

/**
 * An element maps the names of its children to them, in a list if a name is repeated. One that holds only text
 * is that text.
 */
export const readXml: DataReader = defineReader(async (source) => {
  const { file, text } = source;
  requireSize(file, text.length, LIMITS.xmlBytes);
  const xml = await import("npm:@rgrove/parse-xml@5.0.0");

  function fromElement(element: XmlElement): Located {
    const attributes = attributesInTag(element, source);
    const outer = slicePlace(source, element.start, element.end);
    const elements = element.children.filter((child) => child instanceof xml.XmlElement);
    const own = element.children.find((child) => child instanceof xml.XmlText && child.text.trim() !== "");
    if (elements.length === 0 && own instanceof xml.XmlText) {
      const value = own.text.trim();
      const start = text.slice(0, own.end).indexOf(value, own.start);
      const place = start < 0 ? undefined : slicePlace(source, start, start + value.length);
      return new Located(value, place, attributes, outer);
    }
    const children = new Map<string, Located>();
    for (const [name, all] of groupBy(elements, ({ name }) => name)) {
      children.set(name, all.length > 1 ? new Located(all.map(fromElement)) : fromElement(all[0]));
    }
    return new Located(children, undefined, attributes, outer);
  }

  try {
    const options = { includeOffsets: true, preserveComments: true, ignoreUndefinedEntities: true };
    const root = xml.parseXml(text, options).root!;
    return new Located(new Map([[root.name, fromElement(root)]]));
  } catch (error) {
    if (!(error instanceof xml.XmlError)) throw error;
    throw new Malformed(error.message.replace(/ \(line [^]*/, ""), error.line);
  }
});
