// What is different on Windows. Each decision takes the system as an argument, so all are tested everywhere.
import type { Runtime, Signal } from "./contract.ts";

type System = Runtime["os"];

export function systemOf(platform: string): System {
  return platform === "windows" || platform === "win32"
    ? "windows"
    : platform === "darwin"
    ? platform
    : "linux";
}

/**
 * A path as git, Git's sh and our own code write it: forward slashes, a capital drive letter, and no
 * long-path prefix. Elsewhere a backslash is part of a name.
 */
export function portablePath(os: System, path: string): string {
  if (os !== "windows") return path;
  return path.replaceAll("\\", "/").replace(/^\/\/\?\/UNC\//i, "//").replace(/^\/\/\?\//, "")
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** Whether a portable path is the top of a drive or of a network share, above which there is nothing. */
export function isVolume(os: System, path: string): boolean {
  return os === "windows" && /^(?:[a-z]:|\/\/[^/]+\/[^/]+)\/?$/i.test(path);
}

/** Whether resolving these segments ends on a network share, whose path must keep both leading slashes. */
export function leadsToShare(os: System, segments: readonly string[]): boolean {
  return os === "windows" &&
    /^[/\\]{2}/.test(segments.findLast((segment) => /^(?:[a-z]:)?[/\\]/i.test(segment)) ?? "");
}

/** The part of a path below a folder, or undefined if it is outside. Windows ignores letter case. */
export function pathBelow(os: System, folder: string, path: string): string | undefined {
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  const start = path.slice(0, prefix.length);
  const inside = os === "windows" ? start.toLowerCase() === prefix.toLowerCase() : start === prefix;
  return inside ? path.slice(prefix.length) : undefined;
}

/**
 * The files that a bare command may name on Windows, in order. Windows itself would try the current folder
 * first, and so run a git.exe that someone committed to the repository; only absolute entries of PATH count.
 */
export function programCandidates(command: string, searchPath: string): string[] {
  if (/[/\\]/.test(command)) return [command];
  const names = /\.(?:exe|com)$/i.test(command) ? [command] : [`${command}.exe`, `${command}.com`];
  return searchPath.split(";").map((entry) => portablePath("windows", entry.replaceAll('"', "")))
    .filter((folder) => /^(?:[A-Z]:\/|\/\/)/.test(folder))
    .flatMap((folder) => names.map((name) => `${folder.replace(/\/$/, "")}/${name}`));
}

/** Windows has no SIGTERM or SIGHUP to catch. Ctrl+Break stops a program there, as Ctrl+C does. */
export function nativeSignals(os: System, signal: Signal): (Signal | "SIGBREAK")[] {
  return os !== "windows" ? [signal] : signal === "SIGINT" ? [signal, "SIGBREAK"] : [];
}

/**
 * What to open to read keys, or 0 for standard input. Deno opens a Windows device only with every permission,
 * which a binary lacks; so there, a hook gives us the console as standard input, by way of Git's sh.
 */
export function consoleDevice(os: System, inputIsTerminal: boolean): string | 0 {
  return os !== "windows" ? "/dev/tty" : inputIsTerminal ? 0 : "\\\\.\\CONIN$";
}

/**
 * Milliseconds to wait before trying a failed rename again, or undefined to give up. On Windows a virus
 * scanner or an indexer holds each new file for a moment, and an open file cannot be replaced.
 */
export function renameDelay(os: System, code: string | undefined, failures: number): number | undefined {
  const held = os === "windows" && (code === "EPERM" || code === "EACCES" || code === "EBUSY");
  return held && failures <= 8 ? 2 ** failures * 2 : undefined;
}
