import { spawnSync } from "node:child_process";

/** Words to put before a command, so that file permissions hold for it even as root. */
export const OBEYING_PERMISSIONS = Deno.uid() === 0
  ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
  : [];

/** For Deno.test: runs it only where that works. */
export const IF_PERMISSIONS_HOLD = {
  ignore: Deno.build.os === "windows" || spawnSync("env", [...OBEYING_PERMISSIONS, "true"]).status !== 0,
};
