// Signs a commit that we put together ourselves, with the program and the key that `git commit` would use.
import { Failure, hasCode, reasonOf } from "../failure.ts";
import { readBytes, remove, writeAtomically } from "../host/files.ts";
import { join } from "../host/paths.ts";
import { runtime } from "../host/runtime.ts";
import { toByteString } from "./commit_object.ts";
import { askGit, git, gitBytes, type Repository } from "./git.ts";
import { gitSettings } from "./repository.ts";

/** Returns the armoured signature of a commit's bytes. */
export type Signer = (payload: Uint8Array) => Promise<string>;

const PROGRAMS: ReadonlyMap<string, string> = new Map([["openpgp", "gpg"], ["x509", "gpgsm"], [
  "ssh",
  "ssh-keygen",
]]);

const PUBLIC_KEY = /^(?:key::|(?=ssh-))/;

/** An alias runs where git's own helpers do: at the top of the working tree, and on Windows with Git's PATH. */
async function runAsGitWould(
  repository: Repository,
  command: readonly string[],
  input?: Uint8Array,
): Promise<string> {
  const alias = ["-c", 'alias.commitwright-run=!run() { "$@"; }; run', "commitwright-run"];
  try {
    return toByteString(await gitBytes(repository, [...alias, ...command], input));
  } catch (error) {
    throw hasCode(error, "git-failed") ? signingFailure(reasonOf(error).replace("git failed: ", "")) : error;
  }
}

function signingFailure(why: string): Failure {
  return new Failure("state", `commit.gpgSign is set, but signing failed, so nothing was changed: ${why}`);
}

/** ssh-keygen signs a file, and takes a public key, whose private half is with the agent, only from a file. */
function sshSigner(repository: Repository, program: string, key: string, folder: string): Signer {
  const scratch = join(folder, `commitwright-signing-${runtime.pid}`);
  const [payloadFile, keyFile] = [join(scratch, "commit"), join(scratch, "key.pub")];
  const isPublic = PUBLIC_KEY.test(key);
  return async (payload) => {
    try {
      writeAtomically(payloadFile, payload);
      if (isPublic) writeAtomically(keyFile, key.replace(PUBLIC_KEY, ""), 0o600);
      const keyArguments = isPublic ? [keyFile, "-U"] : [key];
      await runAsGitWould(repository, [
        program,
        "-Y",
        "sign",
        "-n",
        "git",
        "-f",
        ...keyArguments,
        payloadFile,
      ]);
      return toByteString(readBytes(`${payloadFile}.sig`));
    } finally {
      remove(scratch);
    }
  };
}

async function sshKey(repository: Repository, settings: ReadonlyMap<string, string>): Promise<string> {
  if (settings.get("user.signingkey")) {
    return await git(repository, ["config", "--type=path", "user.signingKey"]);
  }
  const command = settings.get("gpg.ssh.defaultkeycommand");
  if (!command) throw signingFailure("set user.signingKey or gpg.ssh.defaultKeyCommand");
  const [key] = (await runAsGitWould(repository, ["sh", "-c", command])).split("\n", 1);
  if (!PUBLIC_KEY.test(key)) throw signingFailure("gpg.ssh.defaultKeyCommand printed no key");
  return key;
}

export async function signsCommits(repository: Repository): Promise<boolean> {
  return await askGit(repository, ["config", "--type=bool", "commit.gpgSign"]) === "true";
}

/** Undefined unless commit.gpgSign is set. Temporary files go into `folder`. */
export async function configuredSigner(repository: Repository, folder: string): Promise<Signer | undefined> {
  if (!await signsCommits(repository)) return undefined;
  // Two names set the same program, and the later one wins.
  const settings = new Map(
    (await gitSettings(repository, "^(gpg\\.|user\\.signingkey$)"))
      .map(([name, value]) => [name === "gpg.program" ? "gpg.openpgp.program" : name, value]),
  );
  const format = settings.get("gpg.format") ?? "openpgp";
  if (!PROGRAMS.has(format)) throw signingFailure(`gpg.format is "${format}", which git does not know`);
  const named = settings.get(`gpg.${format}.program`) ?? PROGRAMS.get(format)!;
  const program = await git(repository, [
    "-c",
    `signing.program=${named}`,
    "config",
    "--type=path",
    "signing.program",
  ]);
  let sign: Signer;
  if (format === "ssh") sign = sshSigner(repository, program, await sshKey(repository, settings), folder);
  else {
    const key = settings.get("user.signingkey") ??
      (await git(repository, ["var", "GIT_COMMITTER_IDENT"])).replace(/>[^>]*$/, ">");
    sign = (payload) => runAsGitWould(repository, [program, "--status-fd=2", "-bsau", key], payload);
  }
  return async (payload) => {
    const signature = (await sign(payload)).replaceAll("\r", "").trim();
    if (!signature.startsWith("-----BEGIN ")) throw signingFailure(`${program} printed no signature`);
    return signature;
  };
}
