// A file that holds the version and nothing else. One of that name may also be a program.
import { matchesIn, readSource, unlessBroken } from "../../formats/located.ts";
import type { Ecosystem } from "../ecosystem.ts";

export const plain: Ecosystem = {
  name: "plain",
  manifests: /^version(?:\.txt)?$/,
  async versions(files, manifest) {
    const source = await unlessBroken(readSource(files, manifest));
    return source ? matchesIn(source, /^\s*(v?\d+\.\d[\w.+-]*)\s*$/dg) : [];
  },
};
