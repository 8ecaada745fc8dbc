// The npm registry and GitHub's identity service, as far as trusted publishing uses them, on a loopback port.
import { serve } from "./programs.ts";

const base64url = (data) => Buffer.from(JSON.stringify(data)).toString("base64url");
const refusal = (status, message) => Response.json({ message, error: message }, { status });

export class Registry {
  /** The manifest of each published version. */
  versions = {};
  tags = {};
  /** The audience of each identity token that was asked for. */
  audiences = [];
  trustsWorkflow = true;
  visibility = "public";

  constructor() {
    this.server = serve((request) => this.#serve(request));
    this.env = {
      npm_config_registry: this.server.url,
      npm_config_update_notifier: "false",
      npm_config_fetch_retries: "0",
      ACTIONS_ID_TOKEN_REQUEST_URL: `${this.server.url}/identity?api-version=2.0`,
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: "job-token",
      NO_PROXY: "127.0.0.1",
    };
  }

  [Symbol.asyncDispose]() {
    return this.server[Symbol.asyncDispose]();
  }

  async #serve(request) {
    const { pathname, searchParams } = new URL(request.url);
    const bears = (token) => request.headers.get("authorization") === `Bearer ${token}`;
    const identity = `${base64url({})}.${base64url({ repository_visibility: this.visibility })}.signature`;
    switch (`${request.method} ${pathname}`) {
      case "GET /identity": {
        this.audiences.push(searchParams.get("audience"));
        // With a token for Sigstore, npm would go on to that public service.
        const isGranted = bears("job-token") && searchParams.get("audience") === "npm:127.0.0.1";
        return isGranted ? Response.json({ value: identity }) : refusal(403, "no such audience");
      }
      case "POST /-/npm/v1/oidc/token/exchange/package/commitwright":
        return this.trustsWorkflow && bears(identity)
          ? Response.json({ token: "publish-token" }, { status: 201 })
          : refusal(404, "package not found");
      case "GET /commitwright":
        return Response.json({ name: "commitwright", versions: this.versions, "dist-tags": this.tags });
      case "PUT /commitwright": {
        const { versions, "dist-tags": tags } = await request.json();
        if (!bears("publish-token")) return refusal(404, "not found");
        if (Object.keys(versions)[0] in this.versions) return refusal(403, "cannot publish over a version");
        Object.assign(this.versions, versions);
        Object.assign(this.tags, tags);
        return Response.json({ ok: true });
      }
    }
    const manifest = this.versions[pathname.replace("/commitwright/", "")];
    return manifest ? Response.json(manifest) : refusal(404, "not found");
  }
}
