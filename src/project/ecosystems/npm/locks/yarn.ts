// yarn.lock. Yarn 1 lists only what it downloads. Later versions list each workspace too, under every range that
// asks for it. With --immutable they refuse a file that differs by a byte from what they would write.
import { groupBy } from "../../../../group_by.ts";
import type { ProjectFiles } from "../../../files.ts";
import { matchesIn, readSource, type TextPlace } from "../../../formats/located.ts";
import { readYaml } from "../../../formats/yaml.ts";
import type { Replacement } from "../../ecosystem.ts";
import { lockKey, type NodeLock } from "./lock.ts";

/** The lines that start the entries, without their colons, by each descriptor ("name@range") in them. */
async function readHeadings(files: ProjectFiles, lock: string): Promise<Map<string, TextPlace>> {
  const headings = matchesIn(await readSource(files, lock), /^(?:\? )?([^\s#].*?)(?::|(?<=^\? .*))$/dgm);
  return new Map(headings.flatMap((place) => descriptorsIn(place).map((each) => [each, place])));
}

function descriptorsIn({ text }: TextPlace): string[] {
  return text.replaceAll('"', "").split(", ");
}

/** Replaces a YAML scalar together with its quotes, which Yarn writes only where the text needs them. */
function replaceScalar(place: TextPlace, source: string, text: string, cause: string): Replacement {
  const isQuoted = source[place.start - 1] === '"';
  const whole = isQuoted
    ? { ...place, start: place.start - 1, end: place.end + 1, text: `"${place.text}"` }
    : place;
  return { place: whole, text: /^[^\s>|*"][^:,]*$/.test(text) ? text : `"${text}"`, cause };
}

/** Yarn 4 writes "npm:" before a plain range, and Yarn 3 does so in headings only. */
const PROTOCOLS = ["", "npm:"];

export const yarnLock: NodeLock = {
  names: ["yarn.lock"],

  async isLinked(files, lock, { key, specifier }) {
    const headings = await files.once(readHeadings, lock);
    const heading = headings.get(`${key}@${specifier}`) ?? headings.get(`${key}@npm:${specifier}`);
    return heading?.text.includes("@workspace:");
  },

  async update({ files, lock, specifiers }) {
    const source = await files.read(lock);
    const changed = specifiers.filter(({ text, specifier }) => text !== specifier);
    if (!/^__metadata:/m.test(source) || changed.length === 0) return [];
    const entries = (await readYaml(files, lock)).values;
    const byFolder = new Map(
      entries.map((each) => [each.get("resolution").text?.split("@workspace:")[1], each]),
    );
    const headings = await files.once(readHeadings, lock);
    const found: Replacement[] = [];
    for (const { from, field, key, specifier, text, cause } of changed) {
      const table = field === "peerDependencies" ? field : "dependencies";
      const copy = byFolder.get(lockKey(lock, from) || ".")?.get(table, key).place;
      const protocol = PROTOCOLS.find((each) => copy?.text === each + specifier);
      if (copy && protocol !== undefined) found.push(replaceScalar(copy, source, protocol + text, cause));
    }
    // Headings list what is installed, which a peer is not.
    const installed = specifiers.filter(({ from, field }) =>
      field !== "peerDependencies" && byFolder.has(lockKey(lock, from) || ".")
    );
    const renames = installed.flatMap(({ key, specifier, text, cause }) => {
      const prefix = PROTOCOLS.map((each) => `${key}@${each}`).find((each) => headings.has(each + specifier));
      return prefix ? { before: prefix + specifier, after: prefix + text, cause } : [];
    });
    for (const [place, inHeading] of groupBy(renames, ({ before }) => headings.get(before)!)) {
      // Two dependents may turn one descriptor into two.
      const kept = descriptorsIn(place).filter((each) => !inHeading.some(({ before }) => before === each));
      const all = new Set([...kept, ...inHeading.map(({ after }) => after)]);
      found.push({ place, text: `"${[...all].sort().join(", ")}"`, cause: inHeading[0].cause });
    }
    return found;
  },
};
