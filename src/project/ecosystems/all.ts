import { cargo } from "./cargo.ts";
import { deno } from "./deno.ts";
import { dotnet } from "./dotnet.ts";
import type { Ecosystem } from "./ecosystem.ts";
import { go } from "./go.ts";
import { gradle } from "./gradle.ts";
import { helm } from "./helm.ts";
import { maven } from "./maven.ts";
import { npm } from "./npm.ts";
import { plain } from "./plain.ts";
import { python } from "./python.ts";

/** Where a folder has manifests of several, the first one names the package. */
export const ECOSYSTEMS: readonly Ecosystem[] = [
  npm,
  deno,
  cargo,
  python,
  maven,
  gradle,
  dotnet,
  helm,
  go,
  plain,
];
