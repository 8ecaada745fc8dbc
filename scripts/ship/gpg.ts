import { Failure } from "../../src/failure.ts";
import { output, scratchFolder, settings } from "./programs.ts";

/** The release key, in a keyring of its own that lasts until it is disposed of. */
export class ReleaseKey {
  readonly #home = scratchFolder();

  static load(): ReleaseKey {
    const { GPG_PRIVATE_KEY } = settings("GPG_PRIVATE_KEY");
    using undo = new DisposableStack();
    const key = undo.use(new ReleaseKey());
    Deno.writeTextFileSync(`${key.#home.path}/passphrase`, Deno.env.get("GPG_PASSPHRASE") ?? "");
    Deno.writeTextFileSync(`${key.#home.path}/key`, GPG_PRIVATE_KEY);
    key.#gpg("--import", `${key.#home.path}/key`);
    const count = key.#gpg("--list-secret-keys", "--with-colons").match(/^sec:/gm)?.length ?? 0;
    if (count !== 1) {
      throw new Failure("config", `GPG_PRIVATE_KEY holds ${count} private keys, and must hold one`);
    }
    undo.move();
    return key;
  }

  #gpg(...args: string[]): string {
    const quietly = [
      "--batch",
      "--pinentry-mode=loopback",
      `--passphrase-file=${this.#home.path}/passphrase`,
    ];
    return output("gpg", [`--homedir=${this.#home.path}`, "--armor", ...quietly, ...args]);
  }

  publicKey(): string {
    return this.#gpg("--export");
  }

  /** Writes FILE.asc, and checks it. */
  sign(file: string): void {
    this.#gpg("--detach-sign", file);
    this.#gpg("--verify", `${file}.asc`, file);
  }

  [Symbol.dispose](): void {
    using home = this.#home;
    output("gpgconf", [`--homedir=${home.path}`, "--kill", "gpg-agent"]);
  }
}
