// The tracked files of a project, read alike from a working tree and from a commit.
import { Failure } from "../failure.ts";
import { filesHolding, listFiles, readObjects, type TrackedFile } from "../git/files.ts";
import type { Repository } from "../git/git.ts";
import { findCommit, layoutOf } from "../git/repository.ts";
import { fileInfo, readBytes } from "../host/files.ts";
import { join } from "../host/paths.ts";
import { inMegabytes, LIMITS } from "../limits.ts";
import { decodeFile } from "./edits.ts";

export interface FileSource {
  /** By path from the repository's root. */
  readonly tracked: ReadonlyMap<string, Pick<TrackedFile, "kind">>;
  /** The text of a file, or the target of a link. */
  read(path: string): Promise<string>;
  search(text: string): Promise<string[]>;
}

const MOST_LINKS = 8;

/** The folder of a path from the root; "." for the root. Much quicker than `dirname`, which normalises. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0)) || ".";
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Resolves a path that is relative to `folder` into one from the root. */
export function pathFrom(folder: string, written: string): string {
  return join(folder, written).replace(/\/$/, "") || ".";
}

/** A folder and those above it, up to the root. */
export function foldersUp(folder: string): string[] {
  return folder === "." ? [folder] : [folder, ...foldersUp(folderOf(folder))];
}

export function requireSize(path: string, size: number, limit: number): void {
  if (size > limit) throw new Failure("state", `${path} is over the limit of ${inMegabytes(limit)}`);
}

export class ProjectFiles {
  readonly #answers = new Map<unknown, Map<string, unknown>>();
  #folders: Map<string, string[]> | undefined;

  constructor(readonly source: FileSource) {}

  /** The paths of the files in each folder that has a tracked file in it or below it. */
  get folders(): ReadonlyMap<string, readonly string[]> {
    if (this.#folders) return this.#folders;
    const folders = new Map<string, string[]>([[".", []]]);
    for (const path of this.source.tracked.keys()) {
      const own = folderOf(path);
      for (let folder = own; !folders.has(folder); folder = folderOf(folder)) folders.set(folder, []);
      folders.get(own)!.push(path);
    }
    return this.#folders = folders;
  }

  /** Whether git tracks this path, or anything below it. */
  isTracked(path: string): boolean {
    return this.source.tracked.has(path) || this.folders.has(path);
  }

  /** The first of these files that is tracked, in its real spelling. The letter case of its name is ignored. */
  find(folder: string, ...names: string[]): string | undefined {
    for (const name of names) {
      const path = name.includes("/") ? pathFrom(folder, name) : folder === "." ? name : `${folder}/${name}`;
      const lower = path.toLowerCase();
      const found = this.source.tracked.has(path)
        ? path
        : this.folders.get(folderOf(path))?.find((each) => each.toLowerCase() === lower);
      if (found !== undefined && this.source.tracked.get(found)!.kind !== "submodule") return found;
    }
  }

  /** The nearest of these files, in a folder or above it. */
  nearest(folder: string, ...names: string[]): string | undefined {
    return this.find(folder, ...names) ??
      (folder === "." ? undefined : this.nearest(folderOf(folder), ...names));
  }

  /** Every tracked file with this name. */
  named(name: string): string[] {
    return [...this.source.tracked.keys()].filter((path) => path === name || path.endsWith(`/${name}`));
  }

  /** The tracked file that a path leads to through links; undefined if it leads to none. */
  async target(path: string): Promise<string | undefined> {
    for (let links = 0; links < MOST_LINKS; links++) {
      const kind = this.source.tracked.get(path)?.kind;
      if (kind !== "link") return kind === "file" ? path : undefined;
      path = pathFrom(folderOf(path), await this.source.read(path));
    }
  }

  /** A file's text; empty if it is not tracked. Reads that start together share one git process. */
  read(path: string): Promise<string> {
    return this.once(readText, path);
  }

  /** The tracked text files that hold a string. */
  containing(text: string): Promise<string[]> {
    return this.once(searchText, text);
  }

  /** `work(this, key)`, done once for each key. */
  once<T>(work: (files: ProjectFiles, key: string) => T, key: string): T {
    const answers = this.#answers.get(work) ?? this.#answers.set(work, new Map()).get(work)!;
    if (!answers.has(key)) answers.set(key, work(this, key));
    return answers.get(key) as T;
  }
}

const searchText = (files: ProjectFiles, text: string): Promise<string[]> => files.source.search(text);

async function readText(files: ProjectFiles, path: string): Promise<string> {
  const target = await files.target(path);
  const text = target === undefined ? "" : await files.source.read(target);
  requireSize(path, text.length, LIMITS.versionFileBytes);
  return text;
}

/** Gathers the objects that are asked for in one turn of the event loop into one request. */
function objectReader(repository: Repository): (object: string) => Promise<Uint8Array> {
  let batch: { objects: string[]; contents: Promise<Uint8Array[]> } | undefined;
  return async (object) => {
    batch ??= {
      objects: [],
      contents: new Promise((resolve) => setTimeout(resolve)).then(() => {
        const { objects } = batch!;
        batch = undefined;
        return readObjects(repository, objects);
      }),
    };
    const index = batch.objects.push(object) - 1;
    return (await batch.contents)[index];
  };
}

async function openFiles(repository: Repository, commit?: string, root?: string): Promise<ProjectFiles> {
  const tracked = await listFiles(repository, commit);
  const readObject = objectReader(repository);
  return new ProjectFiles({
    tracked,
    async read(path) {
      const { kind, object } = tracked.get(path)!;
      // A sparse checkout lacks files that are tracked all the same.
      const onDisk = root !== undefined && kind === "file" && fileInfo(`${root}/${path}`)?.kind === "file";
      const bytes = onDisk ? readBytes(`${root}/${path}`, LIMITS.versionFileBytes) : await readObject(object);
      return decodeFile(bytes, path).text;
    },
    search: (text) => filesHolding(repository, text, commit),
  });
}

/** The files of a commit, given by its hash. */
export function filesAt(repository: Repository, commit: string): Promise<ProjectFiles> {
  return openFiles(repository, commit);
}

/** The tracked files as they are in the working tree or, in a bare repository, at HEAD. */
export async function workingFiles(repository: Repository): Promise<ProjectFiles> {
  const { root } = await layoutOf(repository);
  return openFiles(repository, root === undefined ? await findCommit(repository, "HEAD") : undefined, root);
}
