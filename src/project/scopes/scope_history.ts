// The packages that a project had at earlier commits, for `scope-enum: { from: packages }`.
import { addTo } from "../../group_by.ts";
import type { Config, Layer, ScopedCommit, ScopeHistory } from "../../config/config.ts";
import { isMapping } from "../../config/document.ts";
import { parseConfigText } from "../../config/read.ts";
import { Failure } from "../../failure.ts";
import { commitsHaveFolder } from "../../git/folders.ts";
import type { Repository } from "../../git/git.ts";
import { findCommit, layoutOf } from "../../git/repository.ts";
import { basename, join, relative } from "../../host/paths.ts";
import { printError } from "../../host/terminal.ts";
import { LIMITS } from "../../limits.ts";
import { filesAt, type ProjectFiles } from "../files.ts";
import { type PackageScope, packageScopes } from "./package_scopes.ts";

/** A scope that was no package at this many of its commits is not looked for at the others. */
const MOST_MISSES = 10;

/** The config with the `packages` that its own file listed at that commit, if the repository tracks the file. */
async function configAt(repository: Repository, config: Config, files: ProjectFiles): Promise<Config> {
  const { file } = config;
  if (file?.folder === undefined || !isMapping(file.data) || !file.data.packages) return config;
  const { root } = await layoutOf(repository);
  const path = root && join(relative(root, file.folder) || ".", basename(file.name));
  if (!path || !files.isTracked(path)) return config;
  const { data } = await parseConfigText(path, await files.read(path));
  const packages = isMapping(data) ? data.packages : undefined;
  const asItWas = (layer: Layer): Layer =>
    layer === file ? { ...layer, data: { ...layer.data, packages } } : layer;
  return { ...config, layers: config.layers.map(asItWas) };
}

/** None where the manifests of that commit cannot be read, since nobody can repair an old commit's. */
async function packagesAt(repository: Repository, config: Config, sha: string): Promise<PackageScope[]> {
  try {
    const files = await filesAt(repository, sha);
    return await packageScopes(repository, await configAt(repository, config, files), files);
  } catch (error) {
    if (error instanceof Failure) return [];
    throw error;
  }
}

const namesOf = (packages: readonly PackageScope[]): string[] => packages.flatMap(({ names }) => names);

/**
 * Reading a commit's packages is slow, so it is the last resort. A scope counts as a package at a commit if it
 * names one that was seen before, today or at another commit, and that package's folder is there.
 */
class PackageSearch {
  readonly #read = new Map<string, PackageScope[]>();
  readonly #seen = new Set<string>();
  readonly #misses = new Map<string, number>();
  /** For each commit, the names of the packages that its scopes are known to name. */
  readonly #confirmed: string[][];

  constructor(
    private readonly repository: Repository,
    private readonly config: Config,
    private readonly commits: readonly ScopedCommit[],
  ) {
    this.#confirmed = commits.map(() => []);
  }

  /** Confirms the scopes that name one of these packages, wherever its folder exists. */
  async learn(packages: readonly PackageScope[]): Promise<void> {
    const folders = new Map<string, string[]>();
    for (const { path, names } of packages) {
      for (const name of names.map((each) => each.toLowerCase())) {
        if (this.#seen.has(`${name}\0${path}`)) continue;
        this.#seen.add(`${name}\0${path}`);
        addTo(folders, name, path);
      }
    }
    if (folders.size === 0) return;
    const candidates = this.commits.flatMap(({ sha, scopes }, index) =>
      scopes.flatMap((scope) => (folders.get(scope) ?? []).map((path) => ({ index, scope, sha, path })))
    );
    const present = await commitsHaveFolder(this.repository, candidates.map(({ sha, path }) => [sha, path]));
    candidates.forEach(({ index, scope }, at) => present[at] && this.#confirmed[index].push(scope));
  }

  async #packagesAt(sha: string | undefined): Promise<PackageScope[]> {
    if (sha === undefined) return [];
    if (!this.#read.has(sha)) this.#read.set(sha, await packagesAt(this.repository, this.config, sha));
    return this.#read.get(sha)!;
  }

  get isSpent(): boolean {
    return this.#read.size >= LIMITS.packageLookups;
  }

  async namesFor(index: number, today: readonly string[]): Promise<readonly string[]> {
    const { sha, scopes } = this.commits[index];
    const confirmed = this.#confirmed[index];
    const open = scopes.filter((scope) => !confirmed.includes(scope));
    const isWorthReading = open.some((scope) => (this.#misses.get(scope) ?? 0) < MOST_MISSES);
    if (!isWorthReading || this.isSpent) return confirmed.length === 0 ? today : [...today, ...confirmed];
    const parent = await findCommit(this.repository, `${sha}^`);
    const packages = [...await this.#packagesAt(sha), ...await this.#packagesAt(parent)];
    await this.learn(packages);
    for (const scope of open) {
      if (!confirmed.includes(scope)) this.#misses.set(scope, (this.#misses.get(scope) ?? 0) + 1);
    }
    return packages.length === 0 ? today : namesOf(packages);
  }
}

export function scopeHistory(
  repository: Repository,
  config: Config,
  today: readonly PackageScope[],
): ScopeHistory {
  const todaysNames = namesOf(today);
  return {
    async ofCommits(commits) {
      const search = new PackageSearch(repository, config, commits);
      await search.learn(today);
      const names: (readonly string[])[] = [];
      for (const index of commits.keys()) names.push(await search.namesFor(index, todaysNames));
      if (search.isSpent) {
        printError(
          `note: the packages of ${LIMITS.packageLookups} commits were read, which is the limit; ` +
            "scopes in older commits are judged by the packages found so far\n",
        );
      }
      return names;
    },
    async ofNextCommit(scopes, amends) {
      const known = todaysNames.map((name) => name.toLowerCase());
      if (scopes?.every((scope) => known.includes(scope))) return todaysNames;
      const parent = await findCommit(repository, await amends() ? "HEAD^" : "HEAD");
      return parent
        ? [...todaysNames, ...namesOf(await packagesAt(repository, config, parent))]
        : todaysNames;
    },
  };
}
