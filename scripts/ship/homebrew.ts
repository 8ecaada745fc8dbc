import manifest from "../../package.json" with { type: "json" };
import { COMPLETION_FILES } from "./archives.ts";
import { downloadOf, homepageOf, type Release } from "./checksums.ts";
import { NOTICES_FILE } from "./licences.ts";
import { isReleased, type Target, TARGETS } from "./targets.ts";

function downloads(release: Release, wanted: Target["system"]): string {
  const blocks = TARGETS.filter(({ system }) => system === wanted).map(({ processor, archive }) => {
    const { url, sha256 } = downloadOf(release, archive);
    const condition = processor === "x64" ? "on_intel" : "on_arm";
    return `    ${condition} do\n      url "${url}"\n      sha256 "${sha256}"\n    end\n`;
  });
  return `  on_${wanted} do\n${blocks.join("")}  end\n`;
}

/** The text of commitwright.rb. */
export function homebrewFormula(release: Release): string {
  return `class Commitwright < Formula
  desc "${manifest.description.replace(/\.$/, "")}"
  homepage "${homepageOf(release)}"
  version "${manifest.version}"
  license "${manifest.license}"

${isReleased("macos") ? downloads(release, "macos") : "  depends_on :linux\n"}
${downloads(release, "linux")}
  def install
    bin.install "commitwright"
    bash_completion.install "${COMPLETION_FILES.bash}" => "commitwright"
    zsh_completion.install "${COMPLETION_FILES.zsh}"
    fish_completion.install "${COMPLETION_FILES.fish}"
    doc.install "${NOTICES_FILE}"
  end

  test do
    assert_equal version.to_s, shell_output("#{bin}/commitwright --version").strip
    assert_match "type-enum", shell_output("#{bin}/commitwright lint 'fet: add paging'", 1)
  end
end
`;
}
