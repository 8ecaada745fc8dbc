// Signs an empty Windows program with throwaway certificates, and a time-stamp server on loopback.
import assert from "node:assert/strict";
import fs from "node:fs";
import { assertRefused, Sandbox } from "../../support/sandbox.ts";
import { execAsync, lacks, serve, ship } from "../programs.ts";

const SOFTHSM = "/usr/lib/softhsm/libsofthsm2.so";

/** The headers of a 64-bit Windows program with no sections: all that a signature needs. */
function emptyWindowsProgram() {
  const bytes = Buffer.alloc(1024);
  bytes.write("MZ");
  bytes.write("PE", 128);
  const fields = { 60: 128, 132: 0x8664, 148: 240, 152: 0x20b, 184: 4096, 188: 512, 212: 512, 260: 16 };
  for (const [offset, value] of Object.entries(fields)) bytes.writeUInt32LE(value, Number(offset));
  return bytes;
}

/** Makes NAME.key and NAME.pem for codeSigning and timeStamping, and starts the server. */
function signingBench(box) {
  const run = (line) => {
    const { code, output } = box.exec(line.split(" "));
    assert.equal(code, 0, output);
    return output;
  };
  const newCertificate = (name, use = name) =>
    run(
      `openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -addext extendedKeyUsage=critical,${use} -keyout ${name}.key -out ${name}.pem`,
    );
  newCertificate("codeSigning");
  newCertificate("timeStamping");
  box.write("tsa.cnf", "[tsa]\nserial=serial\nsigner_digest=sha256\ndefault_policy=1.2.3\ndigests=sha256\n");
  box.write("unsigned.exe", emptyWindowsProgram());
  const clock = serve(async (request) => {
    box.write("query", await request.bytes());
    run(
      "openssl ts -reply -config tsa.cnf -section tsa -signer timeStamping.pem -inkey timeStamping.key -queryfile query -out reply",
    );
    return new Response(fs.readFileSync(box.file("reply")), {
      headers: { "content-type": "application/timestamp-reply" },
    });
  });
  const sign = (env) =>
    execAsync(box, ship("sign", "windows-x64", "unsigned.exe", "signed"), {
      env: { WINDOWS_TIMESTAMP_URL: clock.url, ...env },
    });
  async function assertSigns(env) {
    assert.ok(!box.exists("signed"));
    assert.equal((await sign(env)).output, "");
    assert.match(
      run(
        "osslsigncode verify -CAfile codeSigning.pem -TSA-CAfile timeStamping.pem -in signed/windows-x64/commitwright.exe",
      ),
      /Timestamp Server Signature verification: ok/,
    );
    fs.rmSync(box.file("signed"), { recursive: true });
  }
  return { ...clock, run, newCertificate, sign, assertSigns };
}

Deno.test("a Windows program is signed and time-stamped with a PKCS #12 file", {
  ignore: lacks("osslsigncode", "openssl"),
}, async () => {
  using box = new Sandbox({ git: false });
  await using bench = signingBench(box);
  bench.run(
    "openssl pkcs12 -export -inkey codeSigning.key -in codeSigning.pem -passout pass:secret -out key.p12",
  );
  const file = {
    WINDOWS_CERTIFICATE: fs.readFileSync(box.file("key.p12"), "base64"),
    WINDOWS_CERTIFICATE_PASSWORD: "secret",
  };
  assertRefused(await bench.sign({ ...file, WINDOWS_CERTIFICATE: "" }), 78, /set WINDOWS_CERTIFICATE;/);
  assertRefused(
    await bench.sign({ ...file, WINDOWS_CERTIFICATE_PASSWORD: "wrong" }),
    74,
    /osslsigncode failed/,
  );
  await bench.assertSigns(file);
});

Deno.test("a Windows program is signed through PKCS #11, with a key that only the token holds", {
  ignore: lacks("osslsigncode", "openssl", "softhsm2-util", "pkcs11-tool"),
}, async () => {
  using box = new Sandbox({ git: false });
  await using bench = signingBench(box);
  fs.mkdirSync(box.file("tokens"));
  box.env.SOFTHSM2_CONF = box.write("softhsm.conf", `directories.tokendir = ${box.file("tokens")}\n`);
  bench.run("softhsm2-util --init-token --free --label release --pin 4321 --so-pin 8765");
  bench.run("softhsm2-util --import codeSigning.key --token release --label signer --id 01 --pin 4321");
  bench.run("openssl x509 -in codeSigning.pem -outform DER -out signer.der");
  bench.run(
    `pkcs11-tool --module ${SOFTHSM} --pin 4321 --write-object signer.der --type cert --label signer --id 01`,
  );
  fs.rmSync(box.file("codeSigning.key"));
  bench.newCertificate("stranger", "codeSigning");
  const token = {
    WINDOWS_PKCS11_MODULE: SOFTHSM,
    WINDOWS_PKCS11_KEY: "pkcs11:token=release;object=signer;type=private",
    WINDOWS_PKCS11_CERTIFICATE: "pkcs11:token=release;object=signer;type=cert",
    WINDOWS_PKCS11_PIN: "4321",
  };
  for (
    const [change, code, pattern] of [
      [{ WINDOWS_PKCS11_PIN: "" }, 78, /set WINDOWS_PKCS11_PIN;/],
      [{ WINDOWS_CERTIFICATE: "also" }, 78, /not both/],
      [{ WINDOWS_PKCS11_PIN: "0000" }, 74, /osslsigncode failed/],
      [{ WINDOWS_PKCS11_MODULE: box.file("absent.so") }, 74, /osslsigncode failed/],
      [{ WINDOWS_PKCS11_CERTIFICATE: box.read("stranger.pem") }, 74, /osslsigncode failed/],
    ]
  ) assertRefused(await bench.sign({ ...token, ...change }), code, pattern);
  await bench.assertSigns(token);
  await bench.assertSigns({ ...token, WINDOWS_PKCS11_CERTIFICATE: box.read("codeSigning.pem") });
});
