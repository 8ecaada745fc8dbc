import { watch } from "npm:chokidar@6.0.1";
import type { Failure } from "../failure.ts";
import { systemFailure } from "./errors.ts";
import { relative } from "./paths.ts";

/** Paths are relative to the watched folder. */
export interface WatchRequest {
  /** A folder that is not wanted is not entered. */
  wanted(path: string, isFile: boolean): boolean;
  /** A file that was there at the start. */
  found(path: string): void;
  /** A file was written, made or renamed into place. */
  changed(path: string): void;
  failed(failure: Failure): void;
}

/** Watches a folder and all below it. Resolves, once changes are being seen, to the function that stops it. */
export function watchFolder(folder: string, request: WatchRequest): Promise<() => Promise<void>> {
  let ready = false;
  const watcher = watch(folder, {
    followSymlinks: false,
    ignorePermissionErrors: true,
    ignored: (path, info) => !request.wanted(relative(folder, path), info?.isFile() ?? false),
  });
  watcher.on("add", (path) => (ready ? request.changed : request.found)(relative(folder, path)));
  watcher.on("change", (path) => request.changed(relative(folder, path)));
  watcher.on("error", (error) => request.failed(systemFailure(`watch ${folder}`, error)));
  return new Promise((resolve) => {
    watcher.once("ready", () => {
      ready = true;
      resolve(() => watcher.close());
    });
  });
}
