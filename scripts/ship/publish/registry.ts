// The npm registry, reached by trusted publishing: it trusts this workflow's identity, and no token is stored.
import manifest from "../../../package.json" with { type: "json" };
import { Failure, reasonOf } from "../../../src/failure.ts";
import { resolve } from "../../../src/host/paths.ts";
import { installTools } from "../../tools.ts";
import { omissions } from "../omissions.ts";
import { output } from "../programs.ts";

/** Trusted publishing needs npm 11.5.1, which is newer than Node 22's own. */
function npm(...args: string[]): string {
  // `npm run --silent` hands its log level down, which would hide why this one fails.
  return output("node", [`${installTools("npm")}/npm11/bin/npm-cli.js`, "--loglevel=warn", ...args]);
}

let registry: string | undefined;

function registryUrl(path: string): URL {
  return new URL(path, registry ??= npm("config", "get", "registry").trim());
}

async function request(url: URL, method = "GET", token?: string) {
  const headers = { accept: "application/json", ...token && { authorization: `Bearer ${token}` } };
  const response = await fetch(url, { method, headers, signal: AbortSignal.timeout(60_000) }).catch(
    (error) => {
      throw new Failure("io", `cannot reach ${url.host}: ${reasonOf(error)}`);
    },
  );
  return { ok: response.ok, status: response.status, body: await response.json().catch(() => ({})) };
}

export async function isOnRegistry(version: string): Promise<boolean> {
  const { ok, status } = await request(registryUrl(`${manifest.name}/${version}`));
  if (ok || status === 404) return ok;
  throw new Failure("io", `the registry answered ${status} when asked for ${manifest.name} ${version}`);
}

/** The token by which GitHub vouches for this workflow run. */
async function identityToken(audience: string): Promise<string> {
  const [address, secret] = ["URL", "TOKEN"].map((name) => Deno.env.get(`ACTIONS_ID_TOKEN_REQUEST_${name}`));
  if (!address || !secret) {
    throw new Failure("permission", 'publishing to npm needs a GitHub job with "id-token: write"');
  }
  const url = new URL(address);
  url.searchParams.append("audience", audience);
  const { status, body } = await request(url, "GET", secret);
  if (typeof body.value === "string") return body.value;
  throw new Failure("permission", `GitHub gave this job no identity token (status ${status})`);
}

/** Makes the exchange that `npm publish` will make. Its own --dry-run passes whether or not that is refused. */
export async function checkPublishingRights(): Promise<void> {
  const exchange = registryUrl(`/-/npm/v1/oidc/token/exchange/package/${manifest.name}`);
  const token = await identityToken(`npm:${exchange.hostname}`);
  const claims = JSON.parse(
    new TextDecoder().decode(Uint8Array.fromBase64(token.split(".")[1], { alphabet: "base64url" })),
  );
  if (claims.repository_visibility !== "public" && !omissions().includes("provenance")) {
    throw new Failure(
      "config",
      "npm takes provenance only from a public repository; to go without, add provenance to RELEASE_WITHOUT",
    );
  }
  const { status, body } = await request(exchange, "POST", token);
  if (body.token) return;
  throw new Failure(
    "permission",
    `the registry does not let this workflow publish ${manifest.name} (${
      body.message ?? `status ${status}`
    }); ` +
      "make it the package's trusted publisher, as docs/maintainers/shipping.md describes",
  );
}

/** With `dryRun`, npm checks the tarball and its version against the registry, and sends nothing. */
export function publishTarball(tarball: string, isPrerelease: boolean, { dryRun = false } = {}): void {
  npm(
    ...["publish", resolve(tarball), "--access=public", `--dry-run=${dryRun}`],
    `--provenance=${!omissions().includes("provenance")}`,
    ...isPrerelease ? ["--tag=next"] : [],
  );
}
