// The web pages of a repository, from the URL of its remote.
import { percentEncode } from "../text/url.ts";
import { FORGES } from "./all.ts";
import type { ForgeDefinition, ForgeKind, Site } from "./definition.ts";

/** One repository on its forge. */
export interface Forge extends Pick<ForgeDefinition, "pullRequestSign" | "numbersSquashes" | "tagsPerPush"> {
  /** The repository's own page. It never has credentials. */
  readonly url: string;
  commit(sha: string): string;
  tag(name: string): string;
  /** `project` is another repository on the same site. Undefined where the site keeps no issues. */
  issue(number: string, project?: string): string | undefined;
  pullRequest(number: string, project?: string): string;
  /** Two tags, or a tag and HEAD. Undefined where the site has no such page. */
  compare(from: string, to: string): string | undefined;
}

/** Also encodes what would end a Markdown link. */
function encodePath(path: string): string {
  return percentEncode(path, /[^\w.~/%@-]/gu);
}

function encodeRef(name: string): string {
  return encodePath(name.replaceAll("%", "%25"));
}

/** Hosts that only offer SSH on port 443, and aliases that pick a key in ~/.ssh/config. */
const HOST_ALIAS = /^(?:(?:alt)?ssh\.)?(github\.com|gitlab\.com|bitbucket\.org)(?:-[\w-]+)?$/;

/** Undefined for a local path, and for a URL whose credentials cannot be told from the rest. */
export function parseRemote(remote: string): Site | undefined {
  const [, scheme = "", rest] = /^(?:(?:git\+)?([a-z+]+):\/\/)?(.*)$/is.exec(remote.trim())!;
  // A password may have any character, so all up to the last "@" is dropped. A query may have an "@" too.
  const credentials = rest.slice(0, rest.lastIndexOf("@") + 1);
  const startsWithHost = /^[^@:]*\/|^[^@:]*:\d+\//.test(rest);
  if (startsWithHost && /[?#]/.test(credentials)) return undefined;
  const address = rest.slice(credentials.length).replace(/[?#].*/s, "");
  const shape = scheme ? /^([\w.-]+|\[[\da-f:]+\])(:\d*)?\/(.+)$/i : /^([\w.-]{2,})():(.+)$/;
  const [, name, port = "", folder] = shape.exec(address) ?? [];
  if (name === undefined || scheme === "file") return undefined;
  const host = name.toLowerCase().replace(HOST_ALIAS, "$1");
  const origin = /^https?$/i.test(scheme) ? `${scheme.toLowerCase()}://${host}${port}` : `https://${host}`;
  return {
    host,
    origin,
    path: encodePath(folder.split("/").filter(Boolean).join("/").replace(/\.git$/, "")),
  };
}

/** Undefined for a local path, and for a host that is no known forge, unless the kind is `given`. */
export function forgeAt(remote: string, given?: ForgeKind): Forge | undefined {
  const written = parseRemote(remote);
  if (written === undefined) return undefined;
  const definition = FORGES.find(({ kind, hosts }) => given ? kind === given : hosts.test(written.host));
  if (definition === undefined) return undefined;
  const { pages, pullRequestSign, numbersSquashes, tagsPerPush } = definition;
  const site = pages.webSite?.(written) ?? written;
  const url = `${site.origin}/${site.path}`;
  const issueOwner = pages.issueOwner?.(site) ?? site.path;
  return {
    url,
    pullRequestSign,
    numbersSquashes,
    tagsPerPush,
    commit: (sha) => `${url}/${pages.commit}/${sha}`,
    tag: (name) => url + pages.tag + encodeRef(name),
    issue: (number, project = issueOwner) =>
      pages.issues && `${site.origin}/${project}/${pages.issues}/${number}`,
    pullRequest: (number, project = site.path) => `${site.origin}/${project}/${pages.pullRequests}/${number}`,
    compare(from, to) {
      const page = pages.compare(encodeRef(from), encodeRef(to));
      return page && `${url}/${page}`;
    },
  };
}

/** The two ends in the URL of a comparison, on any forge, as people and other tools write it. */
const COMPARISON =
  /^(.*\/compare\/|.*[?&]baseVersion=GT)(.+?)(\.\.\.?|%0D|&targetVersion=G[TB])([^?#&]+)(.*)$/i;

/** A comparison with other ends; undefined if the URL is none. Without `to`, the branch that it ends at stays. */
export function withComparedTags(url: string, from: string, to?: string): string | undefined {
  const [, start, left, between, right, rest] = COMPARISON.exec(url) ?? [];
  if (start === undefined) return undefined;
  // Bitbucket names the newer end first.
  const reversed = start.endsWith("/branches/compare/") || left === "HEAD";
  const newerEnd = reversed ? left : right;
  const ends = [encodeRef(from), to === undefined ? newerEnd : encodeRef(to)];
  // In Azure DevOps, "GB" is a branch and "GT" a tag.
  const separator = to === undefined ? between : between.replace(/GB$/, "GT");
  return start + (reversed ? ends.reverse() : ends).join(separator) + rest;
}
