// Why a package is released, if it is not for its own commits.

export type ReleaseCause =
  /** It depends on another package of the workspace, which has a new version. */
  | { readonly kind: "requirement"; readonly name: string; readonly version: string }
  /** It shares its version with another package, which has changes. */
  | { readonly kind: "fixed"; readonly name: string };

export const CAUSES_TITLE = "Dependencies";

/** Written as a commit's description would be. */
export function describeCause(cause: ReleaseCause): string {
  return cause.kind === "requirement"
    ? `update the requirement on \`${cause.name}\` to ${cause.version}`
    : `release with \`${cause.name}\`, which shares this version`;
}
