import assert from "node:assert/strict";
import { assertRefused, COMMAND, shellQuote } from "../support/sandbox.ts";
import { HostedProject } from "./remote.ts";

const posix = { ignore: Deno.build.os === "windows" };

function due(options) {
  const project = new HostedProject(options);
  project.add("feat: paging");
  return project;
}

function assertPublished(project, releases) {
  assert.deepEqual(releases.map(({ tag }) => tag), ["v1.1.0"]);
  const head = project.git("rev-parse", "HEAD");
  assert.equal(project.remote("rev-parse", "main", "v1.1.0^{}"), `${head}\n${head}`);
  assert.equal(project.remote("tag"), "v1.0.0\nv1.1.0");
}

Deno.test("--push sends the commit and its tag and no other, and standard output is JSON beside noisy hooks", () => {
  using project = due();
  project.git("config", "push.followTags", "true");
  project.git("tag", "--message=mine", "private");
  for (const hook of ["pre-commit", "post-commit", "pre-push"]) {
    project.hook(hook, "echo noise; echo noise >&2");
  }
  const before = project.remote("show-ref");
  const planned = project.release("--push", "--dry-run");
  assert.equal(project.remote("show-ref"), before);
  const releases = project.release("--push");
  assertPublished(project, releases);
  assert.deepEqual(releases, planned);
  assert.deepEqual({ ...releases[0], notes: releases[0].notes.replace(/\(\w{7}\)/, "") }, {
    package: null,
    version: "1.1.0",
    previous: "1.0.0",
    tag: "v1.1.0",
    notes: "### Features\n\n- paging \n",
    files: ["CHANGELOG.md", "package.json"],
  });
  assert.deepEqual(project.release("--push"), []);
});

Deno.test("a branch that is behind is refused before anything changes, whether it has fetched or not", () => {
  using project = due();
  project.land("fix: theirs");
  for (const _ of ["unfetched", "fetched"]) {
    const before = project.state();
    assertRefused(project.run(["release", "--push"]), 65, /behind origin\/main/);
    assert.equal(project.state(), before);
    project.git("fetch");
  }
});

const REFUSALS = {
  "the branch": (project) => project.remoteHook("update", '[ "$1" != refs/heads/main ]'),
  "the tag": (project) => project.remoteHook("update", '[ "$1" = refs/heads/main ]'),
  "everything, in a local hook": (project) => project.hook("pre-push", "exit 1"),
};

for (const [what, refuse] of Object.entries(REFUSALS)) {
  Deno.test(`a push that refuses ${what} changes nothing, and a rerun gives the same version`, () => {
    using project = due();
    const hook = refuse(project);
    const before = [project.state(), project.remote("show-ref")];
    const { code, stdout, stderr } = project.run(["release", "--push", "--format", "json"]);
    assert.deepEqual([code, stdout], [65, ""]);
    assert.match(stderr, /the push to origin was refused/);
    assert.deepEqual([project.state(), project.remote("show-ref")], before);
    Deno.removeSync(hook);
    assertPublished(project, project.release("--push"));
  });
}

Deno.test("a push whose fate is unknown keeps the release, and a rerun finishes it", posix, () => {
  using project = due();
  project.hook("pre-push", 'rm "$0"; mv ../remote.git ../away.git; exit 1');
  const { code, stderr } = project.run(["release", "--push"]);
  assert.equal(code, 74);
  assert.match(stderr, /may be incomplete/);
  Deno.renameSync(project.file("../away.git"), project.file("../remote.git"));
  const releases = project.release("--push");
  assertPublished(project, releases);
  assert.match(releases[0].notes, /paging/);
});

Deno.test("a version that another clone has tagged is fetched or refused, never made again", () => {
  using project = due();
  project.remote("tag", "v1.1.0", project.remote("commit-tree", "-m", "elsewhere", "main^{tree}"));
  assertRefused(project.run(["release", "--push"]), 65, /origin has the tag v1\.1\.0 already/);
  project.remote("tag", "--delete", "v1.1.0");
  project.ok(["release", "--no-tag", "--push"]);
  project.remote("tag", "v1.1.0", "main");
  assert.deepEqual(project.release("--tag-only", "--push"), []);
  assert.equal(project.git("tag", "--points-at", "HEAD"), "v1.1.0");
});

Deno.test("a tag that a rebase left behind before it was pushed is refused, with a way out", () => {
  using project = due();
  project.ok(["release"]);
  project.land("docs: theirs");
  project.git("pull", "--quiet", "--rebase");
  assertRefused(project.run(["release", "--push"]), 65, /never pushed.*git tag -d v1\.1\.0/);
  project.git("tag", "-d", "v1.1.0");
  assertPublished(project, project.release("--tag-only", "--push"));
});

Deno.test("nothing is released on top of a tag that the remote has on another commit", () => {
  using project = due();
  project.git("push", "--quiet");
  project.remote("tag", "v1.1.0", "main");
  project.add("fix: last page [v1.1.0]");
  assertRefused(project.run(["release", "--push"]), 65, /v1\.1\.0 on another commit.*git tag -d v1\.1\.0/);
  project.git("tag", "-d", "v1.1.0");
  assert.deepEqual(project.release("--push").map(({ tag }) => tag), ["v1.1.1"]);
});

Deno.test("no tag is pushed without its commit's branch", () => {
  using project = due();
  project.ok(["release", "--no-tag"]);
  project.git("switch", "--quiet", "--detach");
  assertRefused(project.run(["release", "--tag-only", "--push"]), 65, /no branch of origin has the release/);
  project.git("switch", "--quiet", "main");
  assertPublished(project, project.release("--tag-only", "--push"));
});

Deno.test("in CI, a remote that wants a password is an error and never a prompt", posix, async () => {
  using project = due();
  const logins = [];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ headers }) => {
    if (headers.has("authorization")) logins.push(atob(headers.get("authorization").slice("Basic ".length)));
    return new Response(null, { status: 401, headers: { "www-authenticate": "Basic" } });
  });
  project.git("remote", "set-url", "origin", `http://127.0.0.1:${server.addr.port}/shop.git`);
  const release = async (env) => {
    // `script` gives git a terminal to ask on, and its input stays open.
    const line = [...COMMAND, "release", "--push"].map(shellQuote).join(" ");
    const options = { cwd: project.path, clearEnv: true, env: { ...project.env, CI: "true", ...env } };
    const child = new Deno.Command("script", {
      args: ["-qec", line, "/dev/null"],
      ...options,
      stdin: "piped",
      stdout: "piped",
      signal: AbortSignal.timeout(60_000),
    }).spawn();
    const [text, { code }] = await Promise.all([child.stdout.text(), child.status]);
    await child.stdin.close();
    assert.equal(code, 74, text);
    return text;
  };
  assert.match(await release(), /cannot reach origin: could not read Username/);
  await release({ GIT_ASKPASS: project.write("../askpass", "#!/bin/sh\necho robot\n", 0o755) });
  assert.deepEqual([...new Set(logins)], ["robot:robot"]);

  project.git("remote", "set-url", "origin", "ssh://127.0.0.1/shop.git");
  project.write("../bin/ssh", '#!/bin/sh\necho "$SSH_ASKPASS_REQUIRE $*" >../ssh-run; exit 255\n', 0o755);
  await release();
  assert.match(project.read("../ssh-run"), /^force -o BatchMode=yes/);
});

Deno.test("ssh is told to ask for nothing, and its reason for failing is the error's", posix, () => {
  using project = due();
  const script =
    '#!/bin/sh\necho "$@" >../ssh-arguments; echo "Permission denied (publickey)." >&2; exit 255';
  project.write("../bin/ssh", script, 0o755);
  project.git("remote", "set-url", "origin", "git@127.0.0.1:shop.git");
  assertRefused(project.run(["release", "--push"]), 74, /cannot reach origin: Permission denied/);
  assert.match(project.read("../ssh-arguments"), /BatchMode=yes/);
});
