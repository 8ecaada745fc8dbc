// `init --server` on a server that owns hooks/pre-receive. gitea_test.ts tries the real one.
import assert from "node:assert/strict";
import { Sandbox } from "../support/sandbox.ts";

const POSIX = { ignore: Deno.build.os === "windows" };
const HOOKS = "../shop.git/hooks";
const SERVERS_OWN = `#!/bin/sh
refs=$(cat)
for hook in "$(dirname "$0")"/pre-receive.d/*; do echo "$refs" | "$hook" || exit; done
`;

function server() {
  const box = new Sandbox();
  box.git("init", "--quiet", "--bare", "../shop.git");
  box.commit("stuff");
  box.regenerateHooks = () => {
    box.write(`${HOOKS}/pre-receive`, SERVERS_OWN, 0o755);
    box.write(`${HOOKS}/pre-receive.d/gitea`, "#!/bin/sh\ncat >/dev/null\n", 0o755);
  };
  box.onServer = (...args) => box.run([...args, "-r", "../shop.git"]);
  box.push = () => box.exec(["git", "push", "../shop.git", "main"]);
  return box;
}

Deno.test(
  "the check outlives the server's rewriting of its hooks, and doctor and remove find it",
  POSIX,
  () => {
    using box = server();
    box.regenerateHooks();
    assert.match(box.onServer("init", "--server").stdout, /pre-receive\.d\/commitwright/);
    assert.equal(box.read(`${HOOKS}/pre-receive`), SERVERS_OWN);
    box.regenerateHooks();
    assert.match(box.push().stderr, /The server refuses this push/);
    assert.match(box.onServer("doctor").stdout, /it refused an invalid test message/);
    box.onServer("remove");
    assert.equal(box.push().code, 0);
  },
);

Deno.test("a hook that was put in front of the server's own is moved behind it", POSIX, () => {
  using box = server();
  // Without the folder, init does what earlier releases did.
  box.write(`${HOOKS}/pre-receive`, SERVERS_OWN, 0o755);
  box.onServer("init", "--server");
  assert.ok(box.exists(`${HOOKS}/pre-receive.before-commitwright`));
  box.write(`${HOOKS}/pre-receive.d/gitea`, "#!/bin/sh\ncat >/dev/null\n", 0o755);
  box.onServer("init", "--server");
  assert.equal(box.read(`${HOOKS}/pre-receive`), SERVERS_OWN);
  assert.ok(!box.exists(`${HOOKS}/pre-receive.before-commitwright`));
  assert.match(box.push().stderr, /The server refuses this push/);
});
