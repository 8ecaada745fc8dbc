import { Failure } from "../failure.ts";
import type { Foreign } from "./detect.ts";
import type { Translation } from "./translation.ts";

export interface TranslateOptions {
  /** Refuse a config that is code, instead of running it. */
  readonly refusesCode?: boolean;
  /** One of ccval's presets, in place of the config's. */
  readonly preset?: string;
}

/** Reads another tool's config. Only that tool's code is loaded. */
export async function translate(foreign: Foreign, options: TranslateOptions = {}): Promise<Translation> {
  switch (foreign.tool) {
    case "commitlint": {
      const [{ loadCommitlint }, { translateCommitlint }] = await Promise.all([
        import("./commitlint/load.ts"),
        import("./commitlint/policy.ts"),
      ]);
      const config = await loadCommitlint(foreign, options);
      if (config.rules.size > 0) return translateCommitlint(config);
      throw new Failure(
        "config",
        `${config.source!.name}: it has no rules; extend "@commitlint/config-conventional"`,
      );
    }
    case "ccval":
      return await (await import("./ccval/translate.ts")).translateCcval(foreign, options.preset);
    case "gitsnitch": {
      const [{ loadGitsnitch }, { translateGitsnitch }] = await Promise.all([
        import("./gitsnitch/config.ts"),
        import("./gitsnitch/translate.ts"),
      ]);
      return await translateGitsnitch(await loadGitsnitch(foreign));
    }
    case "Sailr":
      return await (await import("./sailr/translate.ts")).translateSailr(foreign);
  }
}
