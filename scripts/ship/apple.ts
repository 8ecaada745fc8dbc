import { Failure } from "../../src/failure.ts";
import { ROOT } from "../process.ts";
import { output, scratchFolder, secretFile, settings } from "./programs.ts";

/** Notarisation demands the hardened runtime, under which V8 needs leave to compile code. */
const ENTITLEMENTS = `${ROOT}/scripts/ship/entitlements.plist`;

/** Puts a certificate in a new keychain that codesign can use without asking, until it is disposed of. */
function openKeychain(path: string, certificate: string, password: string): Disposable {
  const security = (...args: string[]): string => output("security", args);
  const lock = crypto.randomUUID();
  const others = [...security("list-keychains", "-d", "user").matchAll(/"(.*)"/g)].map(([, name]) => name);
  using undo = new DisposableStack();
  security("create-keychain", "-p", lock, path);
  undo.defer(() => void security("delete-keychain", path));
  security("unlock-keychain", "-p", lock, path);
  security("import", certificate, "-k", path, "-P", password, "-T", "/usr/bin/codesign");
  security("set-key-partition-list", "-S", "apple-tool:,apple:", "-s", "-k", lock, path);
  security("list-keychains", "-d", "user", "-s", path, ...others);
  return undo.move();
}

function notarise(program: string, archive: string, credentials: readonly string[]): void {
  output("ditto", ["-c", "-k", program, archive]);
  const flags = ["--wait", "--timeout", "45m", "--output-format", "json"];
  const { id, status } = JSON.parse(
    output("xcrun", ["notarytool", "submit", archive, ...credentials, ...flags]),
  );
  // notarytool succeeds whenever Apple has answered, also with a refusal.
  if (status !== "Accepted") {
    throw new Failure("state", `notarisation ended as ${status}; "xcrun notarytool log ${id}" says why`);
  }
}

/** Throws if any is missing. */
export function appleSettings() {
  return settings(
    "APPLE_CERTIFICATE",
    "APPLE_CERTIFICATE_PASSWORD",
    "APPLE_IDENTITY",
    "APPLE_NOTARY_KEY",
    "APPLE_NOTARY_KEY_ID",
    "APPLE_NOTARY_ISSUER",
  );
}

/** Writes a signed copy of a macOS program, and has Apple notarise it. Runs on macOS only. */
export function signForMacos(unsigned: string, signed: string): void {
  const given = appleSettings();
  using keys = scratchFolder();
  const keychain = `${keys.path}/signing.keychain-db`;
  const certificate = secretFile(`${keys.path}/certificate.p12`, given.APPLE_CERTIFICATE);
  using _keychain = openKeychain(keychain, certificate, given.APPLE_CERTIFICATE_PASSWORD);
  Deno.copyFileSync(unsigned, signed);
  output("codesign", [
    ...["--force", "--timestamp", "--options", "runtime", "--entitlements", ENTITLEMENTS],
    ...["--keychain", keychain, "--sign", given.APPLE_IDENTITY, signed],
  ]);
  output("codesign", ["--verify", "--strict", signed]);
  notarise(signed, `${keys.path}/commitwright.zip`, [
    ...["--key", secretFile(`${keys.path}/notary.p8`, given.APPLE_NOTARY_KEY)],
    ...["--key-id", given.APPLE_NOTARY_KEY_ID, "--issuer", given.APPLE_NOTARY_ISSUER],
  ]);
}
