// The files of small projects, by path.
export const npm = (name, version, more) => `${JSON.stringify({ name, version, ...more }, null, 2)}\n`;

export const crate = (name, version) => `[package]\nname = "${name}"\nversion = "${version}"\n`;

export const PRIVATE = { private: true };

/**
 * An npm workspace: each member's version, or that and more of its manifest. A member's folder is the last part of
 * its name, or its `folder`.
 */
export function workspace(members, root = PRIVATE) {
  const files = { "package.json": JSON.stringify({ ...root, workspaces: ["packages/*"] }) };
  for (const [name, own] of Object.entries(members)) {
    const [version, more] = [own].flat();
    files[`packages/${more?.folder ?? name.split("/").at(-1)}/package.json`] = npm(name, version, more);
  }
  return files;
}
