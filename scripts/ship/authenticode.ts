import { Failure } from "../../src/failure.ts";
import { output, scratchFolder, secretFile, settings } from "./programs.ts";

/** A key in a hardware token or a cloud HSM, which is how public authorities issue them. */
const TOKEN = [
  "WINDOWS_PKCS11_MODULE",
  "WINDOWS_PKCS11_KEY",
  "WINDOWS_PKCS11_CERTIFICATE",
  "WINDOWS_PKCS11_PIN",
] as const;

const FILE = ["WINDOWS_CERTIFICATE", "WINDOWS_CERTIFICATE_PASSWORD"] as const;

/** The settings of the one kind of key that was chosen. Throws if any is missing. */
export function windowsSettings() {
  const [inToken, inFile] = [TOKEN, FILE].map((names) => names.some((name) => Deno.env.get(name)));
  if (inToken && inFile) {
    throw new Failure("config", "set either WINDOWS_PKCS11_* or WINDOWS_CERTIFICATE*, not both");
  }
  return inFile ? settings(...FILE, "WINDOWS_TIMESTAMP_URL") : settings(...TOKEN, "WINDOWS_TIMESTAMP_URL");
}

/** osslsigncode's arguments for the key. Secrets go into files in the folder, never onto a command line. */
function keyArguments(given: ReturnType<typeof windowsSettings>, folder: string): string[] {
  const written = (name: string, text: string): string => {
    Deno.writeTextFileSync(`${folder}/${name}`, text);
    return `${folder}/${name}`;
  };
  if ("WINDOWS_CERTIFICATE" in given) {
    return [
      ...["-pkcs12", secretFile(`${folder}/certificate.p12`, given.WINDOWS_CERTIFICATE)],
      ...["-readpass", written("password", given.WINDOWS_CERTIFICATE_PASSWORD)],
    ];
  }
  const certificate = given.WINDOWS_PKCS11_CERTIFICATE;
  return [
    ...["-pkcs11module", given.WINDOWS_PKCS11_MODULE, "-key", given.WINDOWS_PKCS11_KEY],
    ...certificate.startsWith("pkcs11:")
      ? ["-pkcs11cert", certificate]
      : ["-certs", written("chain.pem", certificate)],
    ...["-readpass", written("pin", given.WINDOWS_PKCS11_PIN)],
  ];
}

/** Writes a signed and time-stamped copy of a Windows program. osslsigncode runs on any system. */
export function signForWindows(unsigned: string, signed: string): void {
  const given = windowsSettings();
  using keys = scratchFolder();
  output("osslsigncode", [
    "sign",
    ...keyArguments(given, keys.path),
    ...["-h", "sha256", "-n", "commitwright", "-ts", given.WINDOWS_TIMESTAMP_URL],
    ...["-in", unsigned, "-out", signed],
  ]);
}
