// Packs a release of stand-in programs with a throwaway key, then verifies and installs it as a user would.
import assert from "node:assert/strict";
import fs from "node:fs";
import { ROOT } from "../../../scripts/process.ts";
import { sha256 } from "../../../scripts/ship/checksums.ts";
import { TARGETS } from "../../../scripts/ship/targets.ts";
import { VERSION } from "../../../src/version.ts";
import { assertRefused, COMMAND, Sandbox, shellQuote } from "../../support/sandbox.ts";
import { execAsync, lacks, serveFolder, ship } from "../programs.ts";

const ignore = lacks("gpg", "zip", "unzip", "curl");
const RELEASE_URL = "https://forge.example/team/commitwright/releases/download/v1";
const test = (name, fn, also = false) => Deno.test(name, { ignore: ignore || also }, fn);
let shelf, settings;

/** Makes a key, leaves its public half in NAME.asc, and returns the private half. */
function newKey(name) {
  const gpg = (...args) =>
    shelf.exec(["gpg", "--batch", "--pinentry-mode=loopback", "--passphrase=secret", ...args]).stdout;
  gpg("--quick-generate-key", `${name}@example.com`, "ed25519", "sign", "1d");
  shelf.write(`${name}.asc`, gpg("--armor", "--export", `${name}@example.com`));
  return gpg("--armor", "--export-secret-keys", `${name}@example.com`);
}

Deno.test.beforeAll(() => {
  if (ignore) return;
  shelf = new Sandbox({ git: false });
  for (const { name, program } of TARGETS) {
    shelf.write(
      `signed/${name}/${program}`,
      `#!/bin/sh\n# ${name}\nexec ${COMMAND.map(shellQuote).join(" ")} "$@"\n`,
    );
  }
  newKey("stranger");
  settings = {
    GPG_PRIVATE_KEY: newKey("owner"),
    GPG_PASSPHRASE: "secret",
    COMMITWRIGHT_RELEASE_URL: RELEASE_URL,
  };
  const { code, output } = shelf.exec(ship("pack", "signed", "release"), { env: settings });
  assert.equal(code, 0, output);
});

Deno.test.afterAll(() => {
  shelf?.exec(["gpgconf", "--kill", "gpg-agent"]);
  shelf?.[Symbol.dispose]();
});

test("every file of a release is signed, and every archive has its checksum", () => {
  const files = fs.readdirSync(shelf.file("release")).filter((name) => !name.endsWith(".asc"));
  assert.equal(files.length, TARGETS.length + 5);
  for (const name of files) {
    const { code, output } = shelf.exec(["gpg", "--verify", `${name}.asc`, name], { cwd: "release" });
    assert.ok(code === 0 && output.includes("owner@example.com"), output);
  }
  const { stdout } = shelf.exec(["sha256sum", "--check", "SHA256SUMS"], { cwd: "release" });
  for (const { archive } of TARGETS) assert.ok(stdout.includes(`${archive}: OK`), stdout);
  assert.equal(shelf.read("release/commitwright-key.asc"), shelf.read("owner.asc"));
});

test("an archive holds its own program, the completions, the schema and the licences", () => {
  for (const { name, archive, program } of TARGETS) {
    using box = new Sandbox({ git: false });
    box.exec([...archive.endsWith(".zip") ? ["unzip"] : ["tar", "-xzf"], shelf.file(`release/${archive}`)]);
    assert.ok(box.read(program).includes(`# ${name}\n`));
    if (program === "commitwright") assert.equal(fs.statSync(box.file(program)).mode & 0o777, 0o755);
    assert.equal(fs.readdirSync(box.file("completions")).length, 4);
    assert.match(box.read("completions/_commitwright"), /^#compdef commitwright/);
    assert.equal(JSON.parse(box.read("commitwright.schema.json")).title, "commitwright configuration");
    assert.match(box.read("THIRD-PARTY-LICENSES.txt"), /^deno \d[^]*^valibot \d/m);
  }
});

test("a missing key, program or location fails the release, and leaves nothing", () => {
  const pack = (env, from = "signed") =>
    shelf.exec(ship("pack", from, "failed"), { env: { ...settings, ...env } });
  assertRefused(pack({ GPG_PRIVATE_KEY: "" }), 78, /set GPG_PRIVATE_KEY/);
  assertRefused(pack({ GPG_PRIVATE_KEY: shelf.read("owner.asc") }), 78, /holds 0 private keys/);
  assertRefused(pack({ COMMITWRIGHT_RELEASE_URL: "" }), 78, /set COMMITWRIGHT_RELEASE_URL/);
  assertRefused(pack({ COMMITWRIGHT_RELEASE_URL: "https://forge.example/$(id)" }), 78, /plain http/);
  assertRefused(pack({}, "elsewhere"), 66, /no signed program for linux-x64, .*windows-arm64/);
  assertRefused(pack({ GPG_PASSPHRASE: "wrong" }), 74, /Bad passphrase/);
  assert.deepEqual(fs.readdirSync(shelf.path).filter((name) => name.startsWith("failed")), []);
});

test("RELEASE_WITHOUT leaves a system out of every file, and nothing else does", async () => {
  for (const name of ["linux-x64", "linux-arm64"]) {
    fs.cpSync(shelf.file(`signed/${name}`), shelf.file(`linux-only/${name}`), { recursive: true });
  }
  const pack = (RELEASE_WITHOUT) =>
    shelf.exec(ship("pack", "linux-only", "partial"), { env: { ...settings, RELEASE_WITHOUT } });
  assertRefused(pack("macos"), 66, /no signed program for windows-x64, windows-arm64/);
  assertRefused(pack("macos linux"), 78, /takes macos, windows or provenance, not "linux"/);
  assert.equal(pack("macos, windows").output, "");
  const files = fs.readdirSync(shelf.file("partial")).join(" ");
  const formula = shelf.read("partial/commitwright.rb");
  assert.doesNotMatch(files + shelf.read("partial/SHA256SUMS") + formula, /macos|windows|chocolatey/);
  assert.match(formula, /depends_on :linux\n\n {2}on_linux do/);

  using box = new Sandbox({ git: false });
  assertRefused(
    await install(box, { release: "partial", uname: "Darwin arm64" }),
    66,
    /no binary for macos-arm64; use the npm package/,
  );
  assert.equal((await install(box, { release: "partial" })).code, 0);
});

test("the Homebrew formula is Ruby, and gives each machine its archive", () => {
  const homebrew = `class Formula
    def self.method_missing(name, *args)
      return yield if block_given? && ARGV.include?(name.to_s)
      puts args if %i[homepage version url sha256].include?(name)
    end
    def self.test; end
  end
  load "release/commitwright.rb"`;
  for (const { system, processor, archive } of TARGETS.filter(({ system }) => system !== "windows")) {
    const { output } = shelf.exec([
      "ruby",
      "-e",
      homebrew,
      `on_${system}`,
      processor === "x64" ? "on_intel" : "on_arm",
    ]);
    assert.deepEqual(output.trim().split("\n"), [
      "https://forge.example/team/commitwright",
      VERSION,
      `${RELEASE_URL}/${archive}`,
      sha256(shelf.file(`release/${archive}`)),
    ]);
  }
}, lacks("ruby"));

test("the Chocolatey package names both Windows archives with their checksums", () => {
  const packed = (path) =>
    shelf.exec(["unzip", "-p", `release/commitwright-${VERSION}-chocolatey.zip`, path]).stdout;
  const version = ["xmllint", "--xpath", 'string(//*[local-name()="version"])', "-"];
  assert.equal(
    shelf.exec(version, { stdin: packed("commitwright.nuspec") }).stdout.trim(),
    VERSION.replace(/-.*/, (label) => label.replaceAll(".", "")),
  );
  for (const { archive } of TARGETS.filter(({ system }) => system === "windows")) {
    const download = `'${RELEASE_URL}/${archive}'; Checksum64 = '${
      sha256(shelf.file(`release/${archive}`))
    }'`;
    assert.ok(packed("tools/chocolateyinstall.ps1").includes(download));
  }
}, lacks("xmllint"));

/** Serves a copy of the release, changed by `tamper`, and runs an install script on a machine that `uname` describes. */
async function install(
  box,
  { release = "release", script = shelf.file(`${release}/install.sh`), uname = "Linux x86_64", env, tamper } =
    {},
) {
  fs.cpSync(shelf.file(release), box.file("mirror"), { recursive: true });
  tamper?.(box);
  const [system, processor] = uname.split(" ");
  box.write("../bin/uname", `#!/bin/sh\n[ "$1" = -s ] && echo ${system} || echo ${processor}\n`, 0o755);
  await using server = serveFolder(box.file("mirror"));
  const options = { env: { COMMITWRIGHT_RELEASE_URL: server.url, ...env }, stdin: fs.readFileSync(script) };
  return await execAsync(box, ["sh"], options);
}

const INSTALLED = "../home/.local/bin/commitwright";

test("the install script picks the platform, and what it installs lints", async () => {
  assert.ok(shelf.read("release/install.sh").includes(`\nreleased_at=${RELEASE_URL}\n`));
  const machines = {
    "Darwin arm64": "macos-arm64",
    "MINGW64_NT-10.0 x86_64": "windows-x64",
    "Linux aarch64": "linux-arm64",
  };
  using box = new Sandbox({ git: false });
  for (const [uname, target] of Object.entries(machines)) {
    const { stdout, stderr } = await install(box, { uname });
    assert.equal(
      stdout,
      `Installed commitwright ${VERSION} in ${box.home}/.local/bin\nAdd that folder to your PATH.\n`,
      stderr,
    );
    assert.ok(box.read(INSTALLED + (target.startsWith("windows") ? ".exe" : "")).includes(`# ${target}\n`));
  }
  assert.equal(box.exec([box.file(INSTALLED), "lint", "fet: add paging"]).code, 1);
  assertRefused(await install(box, { uname: "FreeBSD amd64" }), 65, /no binary for FreeBSD/);
  assertRefused(await install(box, { uname: "Linux riscv64" }), 65, /no binary for riscv64/);
  assertRefused(
    await install(box, { env: { COMMITWRIGHT_INSTALL_DIR: box.file(`${INSTALLED}/x`) } }),
    77,
    /cannot write/,
  );
});

test("a tampered or missing download installs nothing, and the old copy stays", async () => {
  using box = new Sandbox({ git: false });
  box.write(INSTALLED, "the old copy");
  const archive = `mirror/${TARGETS[0].archive}`;
  const swap = () => fs.copyFileSync(box.file(`mirror/${TARGETS[1].archive}`), box.file(archive));
  const swapBoth = () => {
    swap();
    box.write("mirror/SHA256SUMS", `${sha256(box.file(archive))}  ${TARGETS[0].archive}\n`);
  };
  assertRefused(await install(box, { tamper: swap }), 65, /does not match its checksum/);
  assertRefused(await install(box, { tamper: swapBoth }), 65, /not the one released/);
  const env = { COMMITWRIGHT_KEY: shelf.file("owner.asc") };
  assertRefused(await install(box, { tamper: swapBoth, env }), 65, /not signed with the key/);
  assertRefused(await install(box, { tamper: () => fs.rmSync(box.file(archive)) }), 74, /cannot download/);
  assert.equal(box.read(INSTALLED), "the old copy");
  assert.deepEqual(fs.readdirSync(`${box.home}/.local/bin`), ["commitwright"]);
});

test("the repository's install script trusts only the key that it is given", async () => {
  using box = new Sandbox({ git: false });
  const withKey = (key) =>
    install(box, { script: `${ROOT}/install.sh`, env: { COMMITWRIGHT_KEY: key && shelf.file(key) } });
  assertRefused(await withKey(""), 78, /set COMMITWRIGHT_KEY/);
  assertRefused(await withKey("stranger.asc"), 65, /not signed with the key/);
  assertRefused(await withKey("nobody.asc"), 66, /cannot read a public key/);
  assert.ok(!box.exists(INSTALLED));
  assert.equal((await withKey("owner.asc")).code, 0);
  assert.ok(box.exists(INSTALLED));
});
