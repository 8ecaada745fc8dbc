// The part of GitHub's REST and GraphQL APIs that our releases use, on a loopback port, over a bare repository.
// `gh` speaks plain HTTP to the host "github.localhost", and is given this server as its proxy.
export const TOKEN = "stand-in-token";

const reply = (body, status = 200, headers = {}) => Response.json(body, { status, headers });
const refusal = (status, message, more = {}) => reply({ message, ...more, status: `${status}` }, status);
const invalid = (resource, error) => refusal(422, "Validation Failed", { errors: [{ resource, ...error }] });
const tooLong = (resource, most) =>
  invalid(resource, {
    code: "custom",
    field: "body",
    message: `body is too long (maximum is ${most} characters)`,
  });

export class GitHub {
  releases = [];
  pulls = [];
  /** Each change that was made, as "METHOD path". */
  writes = [];
  /** The next request that matches `request` gets `response`; with `afterwards`, once it has taken effect. */
  fault;

  /** `project` is a HostedProject, whose remote this stands in front of. */
  constructor(project) {
    this.project = project;
    this.server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      (request) => this.#serve(request),
    );
    const proxy = `http://127.0.0.1:${this.server.addr.port}`;
    this.env = {
      GITHUB_SERVER_URL: "http://github.localhost",
      GITHUB_REPOSITORY: "acme/shop",
      HTTP_PROXY: proxy,
      HTTPS_PROXY: proxy,
    };
  }

  async [Symbol.asyncDispose]() {
    await this.server.shutdown();
  }

  get open() {
    return this.pulls.filter(({ state, fork }) => state === "open" && !fork);
  }

  #has(ref) {
    return this.project.remote("for-each-ref", ref) !== "";
  }

  async #serve(request) {
    const url = new URL(request.url);
    if (!request.headers.get("authorization")?.endsWith(` ${TOKEN}`)) return refusal(401, "Bad credentials");
    const route = `${request.method} ${
      url.pathname.replace(/^\/(?:repos\/acme\/shop\/|repositories\/1\/)?/, "")
    }`;
    const bytes = await request.bytes();
    const isUpload = url.hostname.startsWith("uploads.");
    const body = isUpload || bytes.length === 0 ? bytes : JSON.parse(new TextDecoder().decode(bytes));
    const fault = this.fault?.request.test(route) && this.fault;
    if (fault) this.fault = undefined;
    if (fault && !fault.afterwards) return reply(...fault.response);
    const response = this.#route(route.replace(/\d+/, "N"), Number(/\d+/.exec(route)), body, url);
    if (response.ok && request.method !== "GET" && route !== "POST graphql") {
      this.writes.push(route.replace(/\/\d+/, ""));
    }
    return fault ? reply(...fault.response) : response;
  }

  #route(route, number, body, url) {
    const release = this.releases.find(({ id }) => id === number);
    if (route.includes("releases/N") && !release) return refusal(404, "Not Found");
    switch (route) {
      case "GET releases":
        return this.#listReleases(url.searchParams);
      case "POST releases":
        return this.#saveRelease(undefined, body);
      case "PATCH releases/N":
        return this.#saveRelease(release, body);
      case "DELETE releases/N":
        this.releases.splice(this.releases.indexOf(release), 1);
        return new Response(null, { status: 204 });
      case "POST releases/N/assets":
        return this.#saveAsset(release, url.searchParams.get("name"), body);
      case "POST pulls":
        return this.#savePull(undefined, body);
      case "PATCH pulls/N":
        return this.#savePull(this.pulls.find((pull) => pull.number === number), body);
      case "POST graphql":
        return this.#findPulls(body);
    }
    return refusal(404, "Not Found");
  }

  /** Newest first, with a Link header while there are more. */
  #listReleases(query) {
    const [size, page] = [Math.min(Number(query.get("per_page") ?? 30), 100), Number(query.get("page") ?? 1)];
    const next = `<http://api.github.localhost/repositories/1/releases?per_page=${size}&page=${
      page + 1
    }>; rel="next"`;
    const headers = page * size < this.releases.length ? { link: next } : {};
    return reply(this.releases.toReversed().slice((page - 1) * size, page * size), 200, headers);
  }

  /** Drafts may share a tag. Publishing makes the tag, on the default branch, if it is not there. */
  #saveRelease(old, change) {
    const id = old?.id ?? Math.max(0, ...this.releases.map(({ id }) => id)) + 1;
    const release = { id, name: null, body: null, draft: false, prerelease: false, ...old, ...change };
    const { tag_name, draft, body } = release;
    if (!tag_name) return invalid("Release", { code: "missing_field", field: "tag_name" });
    if (body?.length > 125_000) return tooLong("Release", 125_000);
    if (
      !draft && this.releases.some((other) => other !== old && !other.draft && other.tag_name === tag_name)
    ) {
      return invalid("Release", { code: "already_exists", field: "tag_name" });
    }
    if (!draft && !this.#has(`refs/tags/${tag_name}`)) this.project.remote("tag", tag_name, "main");
    release.html_url = `http://github.localhost/acme/shop/releases/tag/${
      draft ? `untagged-${id}` : tag_name
    }`;
    release.upload_url = `http://uploads.github.localhost/repos/acme/shop/releases/${id}/assets{?name,label}`;
    if (old) Object.assign(old, release);
    else this.releases.push(release);
    return reply(release, old ? 200 : 201);
  }

  /** Keeps each file's size by its name. A published release is immutable, as a repository can demand. */
  #saveAsset(release, name, bytes) {
    if (!release.draft) return refusal(422, "Cannot upload assets to an immutable release.");
    if (name in (release.assets ??= {})) {
      return invalid("ReleaseAsset", { code: "already_exists", field: "name" });
    }
    release.assets[name] = bytes.length;
    return reply({ name, size: bytes.length, state: "uploaded" }, 201);
  }

  #savePull(old, change) {
    const pull = { number: this.pulls.length + 1, state: "open", body: "", ...old, ...change };
    if (pull.body.length > 65_536) return tooLong("Issue", 65_536);
    if (old) return reply(Object.assign(old, pull));
    if (!this.#has(`refs/heads/${pull.head}`)) {
      return invalid("PullRequest", { code: "invalid", field: "head" });
    }
    if (this.open.some(({ head, base }) => head === pull.head && base === pull.base)) {
      return invalid("PullRequest", {
        code: "custom",
        message: `A pull request already exists for acme:${pull.head}.`,
      });
    }
    this.pulls.push(pull);
    return reply(pull, 201);
  }

  /** Answers `repository { pullRequests(…) { nodes pageInfo } }`, with only the fields that are asked for. */
  #findPulls({ query, variables }) {
    const list = /repository\(owner: \$owner, name: \$name\)\s*\{\s*pullRequests\((.*?)\)/s.exec(query)[1];
    const { headRefName, baseRefName, states, first, after } = Object.fromEntries(
      Array.from(
        list.matchAll(/(\w+): (\$?)(\w+)/g),
        ([, key, dollar, word]) => [key, dollar ? variables[word] : word],
      ),
    );
    if (!(first <= 100)) {
      return reply({ errors: [{ type: "EXCESSIVE_PAGINATION", message: "`first` is at most 100" }] });
    }
    const all = this.pulls.filter(({ head, base, state }) =>
      head === (headRefName ?? head) && base === (baseRefName ?? base) &&
      state === (states?.toLowerCase() ?? state)
    );
    const start = Number(atob(after ?? ""));
    const end = start + Number(first);
    const pick = (name, values) =>
      Object.fromEntries(
        new RegExp(`${name} \\{ (.*?) \\}`).exec(query)[1].split(" ").map((key) => [key, values[key]]),
      );
    const nodes = all.slice(start, end).map((pull) =>
      pick("nodes", { ...pull, isCrossRepository: pull.fork === true })
    );
    const pageInfo = pick("pageInfo", { hasNextPage: end < all.length, endCursor: btoa(`${end}`) });
    return reply({ data: { repository: { pullRequests: { nodes, pageInfo } } } });
  }
}
