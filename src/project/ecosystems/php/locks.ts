// The content-hash in composer.lock, which covers the package's own version. Composer warns if it is out of date.
import { hexDigest } from "../../../host/digest.ts";
import { asciiJson, readJson } from "../../formats/json.ts";
import type { Located } from "../../formats/located.ts";
import type { ManifestChanges, Replacement } from "../ecosystem.ts";

const HASHED =
  /^(?:name|version|require(?:-dev)?|conflict|replace|provide|minimum-stability|prefer-stable|repositories|extra)$/;

/** JSON as PHP's json_encode writes it. PHP reads an empty object as an empty list. */
function phpJson({ content }: Located): string {
  if (Array.isArray(content)) return `[${content.map(phpJson)}]`;
  const scalar = (value: unknown): string => asciiJson(value ?? null).replaceAll("/", "\\/");
  if (!(content instanceof Map)) return scalar(content);
  if (content.size === 0) return "[]";
  return `{${[...content].map(([key, value]) => `${scalar(key)}:${phpJson(value)}`)}}`;
}

function composerHash(manifest: Located, version: string): Promise<string> {
  const parts = manifest.entries.filter(([key]) => HASHED.test(key))
    .map(([key, value]) => `"${key}":${key === "version" ? `"${version}"` : phpJson(value)}`);
  const platform = manifest.get("config", "platform");
  if (platform.exists) parts.push(`"config":{"platform":${phpJson(platform)}}`);
  return hexDigest("md5", `{${parts.sort()}}`);
}

export async function updateLockfiles({ files, folders, changeAt }: ManifestChanges): Promise<Replacement[]> {
  const found: Replacement[] = [];
  for (const folder of folders) {
    const manifest = await readJson(files, files.find(folder, "composer.json"));
    const change = changeAt(manifest.get("version").place);
    if (change === undefined) continue;
    const { place } = (await readJson(files, files.find(folder, "composer.lock"))).get("content-hash");
    // The hash changes only if it was right before, so that an outdated lock file stays outdated.
    if (place?.text !== await composerHash(manifest, change.place.text)) continue;
    found.push({ place, text: await composerHash(manifest, change.text), cause: change.cause });
  }
  return found;
}
