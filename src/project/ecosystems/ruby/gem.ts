// A gemspec, read without running it.
import { baseName, folderOf, pathFrom, type ProjectFiles } from "../../files.ts";
import { matchesIn, readSource, type TextPlace } from "../../formats/located.ts";

export interface Gem {
  readonly folder: string;
  readonly gemspec: string;
  readonly name: string;
  readonly version: TextPlace | undefined;
}

const LITERAL = /^[^#\n]*?\.version\s*=\s*["'](\d[\w.+-]*)["']/dgm;
const CONSTANT = /^[^#\n]*?(?<!\w)VERSION\s*=\s*["'](\d[\w.+-]*)["']/dgm;
const WHOLE_FILE = /^\s*(\d+\.\d[\w.+-]*)\s*$/dg;

/** The files that may hold the version, likeliest first: those that the gemspec names, then the usual ones. */
function likelyVersionFiles(files: ProjectFiles, folder: string, name: string, source: string): string[] {
  const named = [...source.matchAll(/["']([\w./-]*version[\w.]*)["']/gi)].map(([, path]) => path);
  const usual = [name.replaceAll("-", "/"), name].flatMap((path) => [`${path}/version`, path]);
  const paths = [...named, ...usual].flatMap((path) => [path, `${path}.rb`, `lib/${path}.rb`])
    .map((path) => pathFrom(folder, path));
  // The module's name may differ from the gem's: activerecord has lib/active_record/version.rb.
  // If there are several such files, some are vendored code.
  const others = files.named("version.rb").filter((path) => path.startsWith(`${pathFrom(folder, "lib")}/`));
  return [...paths.filter((path) => files.source.tracked.has(path)), ...others.length === 1 ? others : []];
}

export async function readGemspec(files: ProjectFiles, gemspec: string): Promise<Gem> {
  const folder = folderOf(gemspec);
  const source = await readSource(files, gemspec);
  const name = /\.name\s*=\s*["']([\w.-]+)["']/.exec(source.text)?.[1] ??
    baseName(gemspec).replace(/\.gemspec$/i, "");
  let version = matchesIn(source, LITERAL).at(0);
  for (const path of version ? [] : likelyVersionFiles(files, folder, name, source.text)) {
    version ??= matchesIn(await readSource(files, path), path.endsWith(".rb") ? CONSTANT : WHOLE_FILE).at(0);
  }
  return { folder, gemspec, name, version };
}

export function readGems(files: ProjectFiles, folders: readonly string[]): Promise<Gem[]> {
  const paths = folders.flatMap((folder) => files.folders.get(folder) ?? []);
  const gemspecs = paths.filter((path) => path.endsWith(".gemspec"));
  return Promise.all(gemspecs.map((path) => files.once(readGemspec, path)));
}
