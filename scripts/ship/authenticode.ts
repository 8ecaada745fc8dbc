import { output, scratchFolder, secretFile, settings } from "./programs.ts";

/** Writes a signed and time-stamped copy of a Windows program. osslsigncode runs on any system. */
export function signForWindows(unsigned: string, signed: string): void {
  const given = settings("WINDOWS_CERTIFICATE", "WINDOWS_CERTIFICATE_PASSWORD", "WINDOWS_TIMESTAMP_URL");
  using keys = scratchFolder();
  Deno.writeTextFileSync(`${keys.path}/password`, given.WINDOWS_CERTIFICATE_PASSWORD);
  output("osslsigncode", [
    "sign",
    ...["-pkcs12", secretFile(`${keys.path}/certificate.p12`, given.WINDOWS_CERTIFICATE)],
    ...["-readpass", `${keys.path}/password`],
    ...["-h", "sha256", "-n", "commitwright", "-ts", given.WINDOWS_TIMESTAMP_URL],
    ...["-in", unsigned, "-out", signed],
  ]);
}
