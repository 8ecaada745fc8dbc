// The warning about a manifest or lock file that still names a released package's old version.
import { json, testEdits } from "./tree.ts";

const V = "«1.0.0→1.1.0»";
const warns = (path, name = "core") => ({
  path: "core",
  warnings: [`${path} still names ${name} 1.0.0, which is not the new version`],
});

testEdits({
  "a name in another case, with another separator": [{
    "core/pyproject.toml": `[project]\nname = "shop-core"\nversion = "${V}"\n`,
    "app/pyproject.toml": '[project]\ndependencies = ["Shop_Core==1.0.0"]\n',
  }, warns("app/pyproject.toml", "Shop_Core")],
  "a name on the line above the version": [{
    "core/Chart.yaml": `name: core\nversion: ${V}\n`,
    "app/Chart.yaml":
      "dependencies:\n  - name: core\n    version: 1.0.0\n    repository: oci://example.invalid\n",
  }, warns("app/Chart.yaml")],
  "a bare version is exact in Cargo.lock, and a range in Cargo.toml": [{
    "core/Cargo.toml": `[package]\nname = "core"\nversion = "${V}"\n`,
    "app/Cargo.toml": '[dependencies]\ncore = "1.0.0"\n',
    "app/Cargo.lock": '[[package]]\nname = "core"\nversion = "1.0.0"\n',
  }, warns("app/Cargo.lock")],
  "an open interval allows the new version": [{
    "core/Core.csproj": `<Project><PropertyGroup><Version>${V}</Version></PropertyGroup></Project>`,
    "app/packages.lock.json": json({ Core: "[1.0.0, )" }),
  }, { path: "core" }],
  "an example is searched if it is a member of the workspace": [{
    "package.json": json({ workspaces: ["core", "examples"] }),
    "core/package.json": json({ name: "core", version: V }),
    "examples/package.json": json({ dependencies: { old: "npm:core@1.0.0" } }),
  }, warns("examples/package.json")],
});
