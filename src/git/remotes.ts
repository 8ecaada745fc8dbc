import { gitLines, type Repository, tryGit } from "./git.ts";
import { gitSettings } from "./repository.ts";

/** The name of the remote that a branch is pushed to, or else of the main remote. Never a URL. */
export async function chooseRemote(repository: Repository, branch?: string): Promise<string | undefined> {
  const remotes = await gitLines(repository, ["remote"]);
  const settings = new Map(branch === undefined ? [] : await gitSettings(repository, "remote"));
  const keys = [`branch.${branch}.pushremote`, "remote.pushdefault", `branch.${branch}.remote`];
  return [...keys.map((key) => settings.get(key)), "origin"].find((name) => remotes.includes(name!)) ??
    remotes[0];
}

/** A remote's URL as written, then as `insteadOf` rewrites it. These may hold credentials. */
export async function remoteUrls(repository: Repository, remote: string): Promise<string[]> {
  const answers = await Promise.all([
    tryGit(repository, ["config", "--get-all", `remote.${remote}.url`]),
    tryGit(repository, ["remote", "get-url", "--", remote]),
  ]);
  return answers.flatMap(({ code, stdout }) => code === 0 ? stdout.split("\n", 1) : []);
}
