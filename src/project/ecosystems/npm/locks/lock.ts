// What the lock files of JavaScript's package managers have in common.
import { relative } from "../../../../host/paths.ts";
import { folderOf, type ProjectFiles } from "../../../files.ts";
import type { Located } from "../../../formats/located.ts";
import {
  type DependencyKind,
  type ManifestChange,
  replaceCopies,
  type Replacement,
} from "../../ecosystem.ts";

export const DEPENDENCY_FIELDS: Readonly<Record<string, DependencyKind>> = {
  dependencies: "runtime",
  optionalDependencies: "runtime",
  peerDependencies: "peer",
  devDependencies: "dev",
};

/** An entry `key: specifier` in the package.json in the folder `from`. */
export interface NodeDependency {
  readonly from: string;
  /** One of DEPENDENCY_FIELDS. */
  readonly field: string;
  /** Differs from the sibling's name in an alias. */
  readonly key: string;
  /** The range, with any protocol before it. */
  readonly specifier: string;
  /** The catalog that holds the specifier, if the manifest does not. */
  readonly catalog?: string;
}

/** A dependency on a released sibling. `text` is its specifier afterwards, which may be the same. */
export interface SpecifierChange extends NodeDependency, Pick<Replacement, "text" | "cause"> {
  readonly sibling: ManifestChange;
}

interface NodeLockChanges {
  readonly files: ProjectFiles;
  readonly lock: string;
  /** The new versions, by folder. */
  readonly released: ReadonlyMap<string, Replacement>;
  readonly specifiers: readonly SpecifierChange[];
}

export interface NodeLock {
  readonly names: readonly string[];
  /** True for a link to a folder, false for a download, and undefined if the lock file does not say. */
  isLinked(files: ProjectFiles, lock: string, dependency: NodeDependency): Promise<boolean | undefined>;
  update(changes: NodeLockChanges): Promise<Replacement[]>;
}

/** A folder as a lock file names it: relative to its own folder, which is "". */
export function lockKey(lock: string, folder: string): string {
  return relative(`/${folderOf(lock)}`, `/${folder}`);
}

/** Changes the copies that equal the old specifier. Others belong to another field, or were out of date. */
export function replaceSpecifier(change: SpecifierChange, ...copies: Located[]): Replacement[] {
  return replaceCopies(change, ...copies.filter(({ text }) => text === change.specifier));
}
