// After a release of a random workspace, the real package manager accepts its lock file and would not change it.
import assert from "node:assert/strict";
import { homedir } from "node:os";
import * as fc from "npm:fast-check@5.0.1";
import { installTools } from "../../scripts/tools.ts";
import { condaProgram } from "../support/conda.ts";
import { fuzz } from "../support/fuzz.ts";
import { Sandbox } from "../support/sandbox.ts";
import { json } from "./tree.ts";

const TOOLS = installTools("workspaces");
const PNPM = ["node", `${TOOLS}/pnpm/bin/pnpm.cjs`, "install", "--offline"];
const YARN = ["node", `${TOOLS}/@yarnpkg/cli-dist/bin/yarn.js`, "install"];
const HELM = condaProgram("helm", "kubernetes-helm", "4.2.0");
const UV = condaProgram("uv", "uv", "0.12.21");
const ENV = {
  RUSTUP_HOME: Deno.env.get("RUSTUP_HOME") ?? `${homedir()}/.rustup`,
  YARN_ENABLE_NETWORK: "0",
  YARN_ENABLE_TELEMETRY: "0",
  YARN_NODE_LINKER: "node-modules",
  npm_config_update_notifier: "false",
};

const SIZE = 6;
const FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"];
const partial = (version) => version.replace(/\.\d+$/, "");
const NODE_RANGES = [
  (v) => `^${v}`,
  (v) => `~${v}`,
  (v) => v,
  (v) => `>=${v}`,
  (v) => `${partial(v)}.x`,
  () => "*",
];
const WORKSPACE_RANGES = [
  () => "workspace:*",
  () => "workspace:^",
  (v) => `workspace:^${v}`,
  (v) => `workspace:${v}`,
];
const CARGO_RANGES = [
  (v) => v,
  (v) => `=${v}`,
  (v) => `~${v}`,
  partial,
  (v) => `>=${v}, <${parseInt(v) + 1}`,
];

/** Each package depends on some of those before it. */
const graphs = fc.array(
  fc.record({
    version: fc.constantFrom("0.0.3", "0.4.1", "1.0.0", "2.7.9"),
    commit: fc.constantFrom("fix", "feat", "feat!", undefined),
    hidden: fc.constantFrom(false, false, false, true),
    inherits: fc.boolean(),
    edges: fc.array(fc.record({ to: fc.nat(SIZE), kind: fc.nat(11), range: fc.nat(29) }), { maxLength: 4 }),
  }),
  { minLength: SIZE, maxLength: SIZE },
).map((all) =>
  all.map((each, index) => ({
    ...each,
    name: `shop-p${index}`,
    ...index === 0 ? { commit: "feat!", hidden: false } : {},
    edges: index === 0 ? [] : [...new Map(each.edges.map((edge) => [edge.to % index, edge]))]
      .map(([to, edge]) => ({ ...edge, to })),
  }))
);

const pick = (list, index) => list[index % list.length];

/** With `catalogs`, the name of their file, some of the ranges are kept there. */
function nodeFiles(packages, ranges, catalogs, settings) {
  const listed = { catalog: {}, catalogs: { named: {} } };
  function rangeFor(to, kind, range) {
    const { name, version } = packages[to];
    if (catalogs === undefined || kind < 8) return pick(ranges, range)(version);
    (range % 2 ? listed.catalog : listed.catalogs.named)[name] ??= pick(NODE_RANGES, range)(version);
    return range % 2 ? "catalog:" : "catalog:named";
  }
  const manifests = packages.map(({ name, version, hidden, edges }) => {
    const manifest = { name, version, ...hidden ? { private: true } : {} };
    for (const { to, kind, range } of edges) {
      (manifest[pick(FIELDS, kind)] ??= {})[packages[to].name] = rangeFor(to, kind, range);
    }
    return [`${name}/package.json`, json(manifest)];
  });
  const devDependencies = { [packages[0].name]: `^${packages[0].version}` };
  return {
    "package.json": json({ name: "root", private: true, workspaces: ["shop-*"], devDependencies }),
    ...Object.fromEntries(manifests),
    ...catalogs && { [catalogs]: json({ ...settings, ...listed }) },
  };
}

function cargoFiles(packages) {
  const tables = [
    "dependencies",
    "dev-dependencies",
    "build-dependencies",
    "target.'cfg(unix)'.dependencies",
  ];
  const entry = (to, range, from) =>
    `package = "${packages[to].name}"\npath = "${from}${packages[to].name}"\n` +
    `version = "${pick(CARGO_RANGES, range)(packages[to].version)}"\n`;
  const offered = packages.map((_, index) =>
    `[workspace.dependencies.w${index}]\n${entry(index, index, "")}`
  );
  const crates = packages.flatMap(({ name, version, hidden, inherits, edges }) => {
    const own = inherits ? "version.workspace = true" : `version = "${version}"`;
    const dependencies = edges.map(({ to, kind, range }) =>
      kind % 3 === 0
        ? `[${pick(tables, kind)}.w${to}]\nworkspace = true\n`
        : `[${pick(tables, kind)}.d${to}]\n${entry(to, range, "../")}`
    );
    return [
      [
        `${name}/Cargo.toml`,
        `[package]\nname = "${name}"\n${own}\npublish = ${!hidden}\n${dependencies.join("")}`,
      ],
      [`${name}/src/lib.rs`, ""],
    ];
  });
  const root = '[workspace]\nmembers = ["shop-*"]\nresolver = "2"\n[workspace.package]\nversion = "0.4.1"\n';
  return { "Cargo.toml": root + offered.join(""), ...Object.fromEntries(crates) };
}

function denoFiles(packages) {
  const ranges = NODE_RANGES.filter((range) => !range("1.0.0").startsWith(">"));
  const members = packages.flatMap(({ name, version, edges }) => {
    const imports = edges.map((
      { to, range },
    ) => [`d${to}`, `jsr:@s/${packages[to].name}@${pick(ranges, range)(packages[to].version)}`]);
    return [
      [
        `${name}/deno.json`,
        json({ name: `@s/${name}`, version, exports: "./mod.ts", imports: Object.fromEntries(imports) }),
      ],
      [`${name}/mod.ts`, imports.map(([key]) => `import "${key}";\n`).join("")],
    ];
  });
  return { "deno.json": json({ workspace: ["./shop-*"] }), ...Object.fromEntries(members) };
}

function uvFiles(packages) {
  const ranges = [
    (v) => `==${v}`,
    (v) => `>=${v}`,
    (v) => `~=${v}`,
    (v) => ` >=${v}, <${parseInt(v) + 1}`,
    () => "",
  ];
  const members = packages.map(({ name, version, edges }) => {
    const list = (wanted) =>
      JSON.stringify(
        edges.filter(({ kind }) => kind % 2 === wanted)
          .map(({ to, range }) => packages[to].name + pick(ranges, range)(packages[to].version)),
      );
    return [
      `${name}/pyproject.toml`,
      `[project]\nname = "${name}"\nversion = "${version}"\nrequires-python = ">=3.8"\ndependencies = ${
        list(0)
      }\n` +
      `[dependency-groups]\ndev = ${list(1)}\n`,
    ];
  });
  const sources = packages.map(({ name }) => `${name} = { workspace = true }\n`).join("");
  return {
    "pyproject.toml": `[tool.uv.workspace]\nmembers = ["shop-*"]\n[tool.uv.sources]\n${sources}`,
    ...Object.fromEntries(members),
  };
}

function helmFiles(packages) {
  const extras = [
    { alias: "other", condition: "a.enabled" },
    { tags: ["a&b"], "import-values": ["data", { parent: "p", child: "c" }] },
    { enabled: true },
  ];
  const charts = packages.map(({ name, version, edges }) => {
    const dependencies = edges.map(({ to, kind, range }, at) => ({
      ...extras[at],
      name: packages[to].name,
      version: pick(NODE_RANGES, range + kind)(packages[to].version),
      repository: `file://../${packages[to].name}`,
    }));
    return [`${name}/Chart.yaml`, json({ apiVersion: "v2", name, version, dependencies })];
  });
  return { "commitwright.yaml": "packages: [shop-*]\n", ...Object.fromEntries(charts) };
}

/** Helm accepts a lock only if its digest fits, and `update` leaves a lock alone that is current. */
const helmDependency = (verb) => () => [
  "sh",
  "-ec",
  `for chart in shop-*; do "$0" dependency ${verb} --skip-refresh "$chart"; done`,
  HELM.path(),
];

const published = (packages) => packages.map((each) => ({ ...each, hidden: false }));

const MANAGERS = {
  npm: {
    files: (packages) => nodeFiles(packages, NODE_RANGES),
    lock: ["npm", "install", "--offline", "--no-audit", "--package-lock-only"],
    check: ["npm", "ci", "--offline", "--no-audit"],
  },
  pnpm: {
    files: (packages) =>
      nodeFiles(packages, [...NODE_RANGES, ...WORKSPACE_RANGES], "pnpm-workspace.yaml", {
        packages: ["shop-*"],
        linkWorkspacePackages: true,
      }),
    lock: [...PNPM, "--no-frozen-lockfile"],
    check: [...PNPM, "--frozen-lockfile"],
  },
  Yarn: {
    files: (packages) => nodeFiles(packages, [...NODE_RANGES, ...WORKSPACE_RANGES], ".yarnrc.yml"),
    lock: YARN,
    check: [...YARN, "--immutable"],
  },
  Cargo: {
    prepare: (packages) => packages.map((each) => each.inherits ? { ...each, version: "0.4.1" } : each),
    files: cargoFiles,
    lock: ["cargo", "generate-lockfile", "--offline"],
    check: ["cargo", "metadata", "--locked", "--offline", "--format-version=1"],
    runs: 6,
  },
  Deno: {
    prepare: published,
    files: denoFiles,
    lock: [Deno.execPath(), "install", "--entrypoint", "shop-p5/mod.ts"],
    check: [Deno.execPath(), "run", "--frozen", "--cached-only", "shop-p5/mod.ts"],
  },
  uv: {
    prepare: published,
    files: uvFiles,
    lock: () => [UV.path(), "lock", "--offline"],
    check: () => [UV.path(), "lock", "--offline", "--locked"],
    options: UV.needed,
  },
  Helm: {
    prepare: published,
    files: helmFiles,
    lock: helmDependency("update"),
    check: helmDependency("build"),
    options: HELM.needed,
    runs: 1,
  },
};

for (
  const [name, { prepare = (all) => all, files, lock, check, runs = 2, options = {} }] of Object.entries(
    MANAGERS,
  )
) {
  Deno.test(`${name} installs a workspace after its release`, options, () => {
    fc.assert(
      fc.property(graphs.map(prepare), (packages) => {
        using box = new Sandbox();
        const succeeds = (given) => {
          const command = typeof given === "function" ? given() : given;
          const { code, output } = box.exec(command, { env: ENV });
          assert.equal(code, 0, `${command.join(" ")}: ${output}`);
        };
        box.write(".gitignore", "node_modules\n.yarn\n*.tgz\n");
        for (const [path, text] of Object.entries(files(packages))) box.write(path, text);
        succeeds(lock);
        box.git("add", "--all");
        box.commit("feat: open the shop");
        for (const each of packages) if (!each.hidden) box.git("tag", `${each.name}@${each.version}`);
        for (const each of packages) {
          if (each.commit) box.commit(`${each.commit}: more`, { [`${each.name}/a`]: "" });
        }

        succeeds(["commitwright", "release"]);
        assert.match(box.git("tag", "--points-at", "HEAD"), /shop-p0@/);
        succeeds(check);
        succeeds(lock);
        assert.equal(box.git("diff"), "");
      }),
      { ...fuzz(runs), endOnFailure: true },
    );
  });
}
