import assert from "node:assert/strict";
import fs from "node:fs";
import { ROOT } from "../../../scripts/process.ts";
import { assertRefused, Sandbox } from "../../support/sandbox.ts";
import { execAsync, lacks, serve, ship } from "../programs.ts";

// With Deno itself as the runtime to embed in, nothing is downloaded; the result is whole, but does not run.
Deno.test(
  "deno compile embeds the bundle and its presets, with no network permission",
  { ignore: lacks() },
  () => {
    using box = new Sandbox({ git: false });
    const { code, output } = box.exec(ship("compile", "out"), { env: { DENORT_BIN: Deno.execPath() } });
    assert.equal(code, 0, output);
    const binary = fs.readFileSync(box.file("out/commitwright"), "latin1");
    assert.ok(binary.includes("security-related-edits-mention"));
    for (const name of fs.readdirSync(`${ROOT}/dist`)) {
      assert.ok(
        binary.includes(fs.readFileSync(`${ROOT}/dist/${name}`, "latin1").slice(-200)),
        `${name} is left out`,
      );
    }
    assert.ok(binary.length - fs.statSync(Deno.execPath()).size < 8e6, "more than the bundle was embedded");
    const permissions = binary.slice(binary.indexOf('"allow_env":[')).slice(0, 600);
    assert.match(permissions, /"allow_net":null/);
    assert.match(permissions, /"allow_run":\[\]/);
    assertRefused(box.exec(ship("compile", "out", "plan9")), 64, /use linux-x64, .* or windows-arm64/);
  },
);

/** The headers of a 64-bit Windows program with no sections: all that a signature needs. */
function emptyWindowsProgram() {
  const bytes = Buffer.alloc(1024);
  bytes.write("MZ");
  bytes.write("PE", 128);
  const fields = { 60: 128, 132: 0x8664, 148: 240, 152: 0x20b, 184: 4096, 188: 512, 212: 512, 260: 16 };
  for (const [offset, value] of Object.entries(fields)) bytes.writeUInt32LE(value, Number(offset));
  return bytes;
}

Deno.test("a Windows program gets a time-stamped Authenticode signature", {
  ignore: lacks("osslsigncode", "openssl"),
}, async () => {
  using box = new Sandbox({ git: false });
  const openssl = (line) => assert.equal(box.exec(["openssl", ...line.split(" ")]).code, 0, line);
  for (const use of ["codeSigning", "timeStamping"]) {
    openssl(
      `req -x509 -newkey rsa:2048 -nodes -subj /CN=${use} -addext extendedKeyUsage=critical,${use} -keyout ${use}.key -out ${use}.pem`,
    );
  }
  openssl("pkcs12 -export -inkey codeSigning.key -in codeSigning.pem -passout pass:secret -out key.p12");
  box.write("tsa.cnf", "[tsa]\nserial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3\ndigests=sha256\n");
  await using clock = serve(async (request) => {
    box.write("query", await request.bytes());
    openssl(
      "ts -reply -config tsa.cnf -section tsa -signer timeStamping.pem -inkey timeStamping.key -queryfile query -out reply",
    );
    return new Response(fs.readFileSync(box.file("reply")), {
      headers: { "content-type": "application/timestamp-reply" },
    });
  });
  box.write("unsigned.exe", emptyWindowsProgram());
  const settings = {
    WINDOWS_CERTIFICATE: fs.readFileSync(box.file("key.p12"), "base64"),
    WINDOWS_CERTIFICATE_PASSWORD: "secret",
    WINDOWS_TIMESTAMP_URL: clock.url,
  };
  const sign = (env) =>
    execAsync(box, ship("sign", "windows-x64", "unsigned.exe", "signed"), { env: { ...settings, ...env } });

  assertRefused(await sign({ WINDOWS_CERTIFICATE: "" }), 78, /set WINDOWS_CERTIFICATE;/);
  assertRefused(await sign({ WINDOWS_CERTIFICATE_PASSWORD: "wrong" }), 74, /osslsigncode failed/);
  assert.ok(!box.exists("signed"));
  assert.equal((await sign()).output, "");
  const trust = ["-CAfile", "codeSigning.pem", "-TSA-CAfile", "timeStamping.pem"];
  const { code, output } = box.exec([
    "osslsigncode",
    "verify",
    ...trust,
    "-in",
    "signed/windows-x64/commitwright.exe",
  ]);
  assert.equal(code, 0, output);
  assert.match(output, /Timestamp Server Signature verification: ok/);
});

// Apple's tools run only on macOS. These stand-ins show the order of the steps, and what a refusal does.
Deno.test("a macOS program is kept only if Apple accepts it", { ignore: lacks() }, () => {
  using box = new Sandbox({ git: false });
  for (const tool of ["security", "codesign", "ditto", "xcrun"]) {
    box.write(
      `../bin/${tool}`,
      `#!/bin/sh\necho "${tool} $1" >>calls\n[ ${tool} != xcrun ] || cat answer\n`,
      0o755,
    );
  }
  box.write("unsigned", "a program");
  const names = [
    "CERTIFICATE",
    "CERTIFICATE_PASSWORD",
    "IDENTITY",
    "NOTARY_KEY",
    "NOTARY_KEY_ID",
    "NOTARY_ISSUER",
  ];
  const env = Object.fromEntries(names.map((name) => [`APPLE_${name}`, btoa("throwaway")]));
  const sign = (status, more) => {
    box.write("answer", JSON.stringify({ id: "17", status }));
    box.write("calls", "");
    return box.exec(ship("sign", "macos-arm64", "unsigned", "signed"), { env: { ...env, ...more } });
  };

  assertRefused(sign("Accepted", { APPLE_NOTARY_KEY: "" }), 78, /set APPLE_NOTARY_KEY;/);
  assertRefused(sign("Invalid"), 65, /ended as Invalid; "xcrun notarytool log 17"/);
  assert.match(box.read("calls"), /security delete-keychain\n$/);
  assert.ok(!box.exists("signed"));
  assert.equal(sign("Accepted").code, 0);
  assert.match(
    box.read("calls"),
    /security import\n[^]*codesign --force\ncodesign --verify\nditto -c\nxcrun notarytool\n/,
  );
  assert.ok(box.exists("signed/macos-arm64/commitwright"));
});
