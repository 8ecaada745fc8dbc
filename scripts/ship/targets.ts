import { Failure } from "../../src/failure.ts";
import { alternatives } from "../../src/text/wording.ts";
import { VERSION } from "../../src/version.ts";
import { omissions } from "./omissions.ts";

export interface Target {
  /** As in an archive's name: "linux-x64". */
  readonly name: string;
  readonly system: keyof typeof SYSTEMS;
  readonly processor: keyof typeof PROCESSORS;
  /** Deno's name for it. */
  readonly triple: string;
  readonly program: string;
  readonly archive: string;
  /** The GitHub runner that tests it. */
  readonly runner: string;
}

const SYSTEMS = { linux: "unknown-linux-gnu", macos: "apple-darwin", windows: "pc-windows-msvc" };
const PROCESSORS = { x64: "x86_64", arm64: "aarch64" };

const RUNNERS = {
  linux: { x64: "ubuntu-24.04", arm64: "ubuntu-24.04-arm" },
  macos: { x64: "macos-15-intel", arm64: "macos-15" },
  windows: { x64: "windows-2025", arm64: "windows-11-arm" },
};

export const TARGETS: readonly Target[] = (Object.keys(SYSTEMS) as Target["system"][]).flatMap((system) =>
  (Object.keys(PROCESSORS) as Target["processor"][]).map((processor) => ({
    name: `${system}-${processor}`,
    system,
    processor,
    triple: `${PROCESSORS[processor]}-${SYSTEMS[system]}`,
    program: system === "windows" ? "commitwright.exe" : "commitwright",
    archive: `commitwright-${VERSION}-${system}-${processor}.${system === "windows" ? "zip" : "tar.gz"}`,
    runner: RUNNERS[system][processor],
  }))
);

export function isReleased(system: Target["system"]): boolean {
  return !omissions().some((name) => name === system);
}

/** All, but for those of a system in RELEASE_WITHOUT. */
export function releasedTargets(): Target[] {
  return TARGETS.filter(({ system }) => isReleased(system));
}

/** The target with this name; without one, the machine that we run on. */
export function findTarget(wanted: string = Deno.build.target): Target {
  const found = TARGETS.find(({ name, triple }) => wanted === name || wanted === triple);
  if (found) return found;
  const names = alternatives(TARGETS.map(({ name }) => name));
  throw new Failure("usage", `unknown target "${wanted}"; use ${names}`);
}
