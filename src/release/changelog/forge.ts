// The web pages of a repository, from the URL of its remote.
import type { Repository } from "../../git/git.ts";
import { chooseRemote, remoteUrls } from "../../git/remotes.ts";
import { type ReleaseSettings, settingFailure } from "../settings.ts";

export interface Forge {
  /** The repository's own page. It never holds credentials. */
  readonly url: string;
  commit(sha: string): string;
  /** `project` is another repository on the same site. */
  issue(number: string, project?: string): string;
  compare(from: string, to: string): string;
}

type ForgeKind = Exclude<ReleaseSettings["changelog"]["forge"], "none" | undefined>;

const GITHUB = {
  commit: "commit",
  issues: "issues",
  compare: (a: string, b: string) => `compare/${a}...${b}`,
};

const PAGES: Readonly<Record<ForgeKind, typeof GITHUB>> = {
  github: GITHUB,
  gitea: GITHUB,
  gitlab: { commit: "-/commit", issues: "-/issues", compare: (a, b) => `-/compare/${a}...${b}` },
  bitbucket: { commit: "commits", issues: "issues", compare: (a, b) => `branches/compare/${b}%0D${a}` },
};

const HOSTS: readonly (readonly [ForgeKind, RegExp])[] = [
  ["github", /\bgithub\b/],
  ["gitlab", /\bgitlab\b/],
  ["bitbucket", /\bbitbucket\.org$/],
  ["gitea", /\b(?:gitea|forgejo|codeberg)\b/],
];

/** Also encodes what would end a Markdown link. */
function encodePath(path: string): string {
  return path.replace(
    /[^\w.~/%@-]/gu,
    (character) =>
      Array.from(new TextEncoder().encode(character), (byte) => `%${(256 + byte).toString(16).slice(1)}`)
        .join(""),
  );
}

function siteOf(remote: string): { host: string; origin: string; path: string } | undefined {
  const [, scheme = "", rest] = /^(?:(?:git\+)?([a-z+]+):\/\/)?(.*)$/is.exec(remote.trim())!;
  // A password may hold any character, so all goes up to the last "@". A query may hold one too.
  if (/[?#]/.test(rest.slice(0, rest.lastIndexOf("@") + 1)) && /^[^@:]*\/|^[^@:]*:\d+\//.test(rest)) {
    return undefined;
  }
  const address = rest.slice(rest.lastIndexOf("@") + 1).replace(/[?#].*/s, "");
  const shape = scheme ? /^([\w.-]+|\[[\da-f:]+\])(:\d*)?\/(.+)$/i : /^([\w.-]{2,})():(.+)$/;
  const [, name, port = "", folder] = shape.exec(address) ?? [];
  if (name === undefined || scheme === "file") return undefined;
  const web = /^https?$/i.test(scheme);
  // These names only offer SSH on port 443, or pick a key in ~/.ssh/config.
  const host = name.toLowerCase().replace(
    /^(?:(?:alt)?ssh\.)?(github\.com|gitlab\.com|bitbucket\.org)(?:-[\w-]+)?$/,
    "$1",
  );
  const path = encodePath(folder.split("/").filter(Boolean).join("/").replace(/\.git$/, ""));
  return { host, origin: web ? `${scheme.toLowerCase()}://${host}${port}` : `https://${host}`, path };
}

/** Undefined for a local path, and for a host that does not tell its kind unless that is given. */
export function forgeAt(remote: string, given?: ForgeKind): Forge | undefined {
  const site = siteOf(remote);
  const kind = given ?? HOSTS.find(([, shape]) => site && shape.test(site.host))?.[0];
  if (site === undefined || kind === undefined) return undefined;
  const pages = PAGES[kind];
  const url = `${site.origin}/${site.path}`;
  const ref = (name: string): string => encodePath(name.replaceAll("%", "%25"));
  return {
    url,
    commit: (sha) => `${url}/${pages.commit}/${sha}`,
    issue: (number, project = site.path) => `${site.origin}/${project}/${pages.issues}/${number}`,
    compare: (from, to) => `${url}/${pages.compare(ref(from), ref(to))}`,
  };
}

export async function findForge(
  repository: Repository,
  settings: ReleaseSettings,
): Promise<Forge | undefined> {
  const { forge: kind, remote: given } = settings.changelog;
  if (kind === "none") return undefined;
  const remote = given ?? await chooseRemote(repository);
  if (remote === undefined) return undefined;
  const urls = remote.includes(":") ? [remote] : await remoteUrls(repository, remote);
  if (given !== undefined && urls.length === 0) {
    throw settingFailure(settings.config, ["changelog", "remote"], "it is neither a remote's name nor a URL");
  }
  // A host without a dot is likely a shorthand that `insteadOf` spells out.
  const url = urls.find((each) => siteOf(each)?.host.includes(".")) ?? urls.at(-1);
  return url === undefined ? undefined : forgeAt(url, kind);
}
