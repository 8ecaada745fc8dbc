// gradle.properties, or a literal version at the top level of the build script.
import { matchesIn, readSource } from "../../formats/located.ts";
import type { Ecosystem } from "../ecosystem.ts";

/** VERSION_NAME is what the usual publishing plugin reads. */
const PROPERTY =
  /^[ \t]*(?:version|VERSION_NAME)(?:[ \t]*[=:][ \t]*|[ \t]+)["']?(\d[\w.+-]*)["']?[ \t]*(?:#.*)?$/dgm;
/** An indented version may be a plugin's or a subproject's. */
const ASSIGNMENT = /^version[ \t]*=?[ \t]*["'](\d[\w.+-]*)["'][ \t]*(?:;|\/\/.*)?$/dgm;

export const gradle: Ecosystem = {
  name: "gradle",
  manifests: /^(?:gradle\.properties|build\.gradle(?:\.kts)?)$/,
  scripts: /^build\.gradle(?:\.kts)?$/,
  versions: async (files, manifest) =>
    matchesIn(await readSource(files, manifest), /\.properties$/i.test(manifest) ? PROPERTY : ASSIGNMENT),
};
