// mix.exs, read without running it.
import { pathFrom, type ProjectFiles } from "../../files.ts";
import { groupIn, matchesIn, readSource, type TextPlace } from "../../formats/located.ts";
import { parsePartialVersion } from "../../version.ts";
import type { DeclaredDependency, Ecosystem, PackageFolders } from "../ecosystem.ts";
import { comparisonRanges, type RangeSyntax } from "../ranges.ts";

const COMPARISONS = comparisonRanges(parsePartialVersion);
const MIX_RANGES: RangeSyntax = {
  allows: (range, version) => range.split(" or ").some((each) => COMPARISONS.allows(each, version)),
};

/** {:core, "~> 1.0", path: "../core"} or {:core, in_umbrella: true} */
const DEPENDENCY = /\{\s*:(\w+)\s*,\s*(?:"([^"]*)"\s*,)?([^{}]*)\}/dg;

/** The project's `version`: a string, or a module attribute such as @version. */
async function versions(files: ProjectFiles, manifest: string | undefined): Promise<TextPlace[]> {
  const source = await readSource(files, manifest);
  const [value] = matchesIn(source, /^[^#\n]*?\bversion:\s*"?(@\w+|(?<=")\d[^"#]*(?="))/dgm);
  if (value !== undefined && !value.text.startsWith("@")) return [value];
  // `version: version()` calls a function, which usually returns @version.
  const attribute = new RegExp(`^[ \\t]*${value?.text ?? "@version"}[ (]+"(\\d[^"#]*)"`, "dgm");
  return matchesIn(source, attribute).slice(0, 1);
}

async function dependencies({ files, folders }: PackageFolders): Promise<DeclaredDependency[]> {
  const found: DeclaredDependency[] = [];
  for (const from of folders) {
    const source = await readSource(files, files.find(from, "mix.exs"));
    for (const match of source.text.matchAll(DEPENDENCY)) {
      const [, name, , options] = match;
      const path = /in_umbrella:\s*true/.test(options)
        ? `../${name}`
        : /path:\s*"([^"]*)"/.exec(options)?.[1];
      const to = pathFrom(from, path ?? ".");
      if (to === from || !folders.includes(to)) continue;
      const [target] = await versions(files, files.find(to, "mix.exs"));
      const range = groupIn(source, match, 2);
      const kind = options.includes("only:") && !options.includes(":prod") ? "dev" : "runtime";
      found.push({ from, to, name, kind, target, range, syntax: MIX_RANGES });
    }
  }
  return found;
}

export const elixir: Ecosystem = {
  name: "elixir",
  manifests: /^mix\.exs$/,
  scripts: /^mix\.exs$/,
  ranges: MIX_RANGES,
  versions,
  packageName: async (files, folder) =>
    /\bapp:\s*:(\w+)/.exec(await files.read(pathFrom(folder, "mix.exs")))?.[1],
  dependencies,
};
