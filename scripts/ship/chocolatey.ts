import manifest from "../../package.json" with { type: "json" };
import { downloadOf, homepageOf, type Release } from "./checksums.ts";
import { findTarget } from "./targets.ts";

function nuspec(release: Release): string {
  // Chocolatey's community repository takes no dots in the name of a prerelease.
  const version = manifest.version.replace(/-.*/, (label) => label.replaceAll(".", ""));
  return `<?xml version="1.0" encoding="utf-8"?>
<package xmlns="http://schemas.microsoft.com/packaging/2015/06/nuspec.xsd">
  <metadata>
    <id>commitwright</id>
    <version>${version}</version>
    <title>commitwright</title>
    <authors>The commitwright authors</authors>
    <projectUrl>${homepageOf(release)}</projectUrl>
    <summary>${manifest.description}</summary>
    <description>${manifest.description}</description>
    <tags>${manifest.keywords.join(" ")}</tags>
  </metadata>
  <files>
    <file src="tools/**" target="tools" />
  </files>
</package>
`;
}

function installScript(release: Release): string {
  const [x64, arm64] = ["windows-x64", "windows-arm64"].map((name) => {
    const { url, sha256 } = downloadOf(release, findTarget(name).archive);
    return `@{ Url64bit = '${url}'; Checksum64 = '${sha256}'; ChecksumType64 = 'sha256' }`;
  });
  return `$ErrorActionPreference = 'Stop'

# An emulated process is told that the processor is x64, so ask the machine.
$download = if ([Environment]::GetEnvironmentVariable('PROCESSOR_ARCHITECTURE', 'Machine') -eq 'ARM64') {
  ${arm64}
} else {
  ${x64}
}
$tools = Split-Path -Parent $MyInvocation.MyCommand.Definition
Install-ChocolateyZipPackage @download -PackageName $env:ChocolateyPackageName -UnzipLocation $tools
`;
}

/** The files that `choco pack` makes the package from, by path. */
export function chocolateyPackage(release: Release): Record<string, string> {
  return { "commitwright.nuspec": nuspec(release), "tools/chocolateyinstall.ps1": installScript(release) };
}
