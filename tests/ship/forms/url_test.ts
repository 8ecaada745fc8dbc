import assert from "node:assert/strict";
import { ROOT } from "../../../scripts/process.ts";
import { assertRefused, Sandbox } from "../../support/sandbox.ts";
import { execAsync, serveFolder } from "../programs.ts";

Deno.test("main.ts runs from a URL, with the permissions that docs/install.md gives for each job", async () => {
  await using server = serveFolder(ROOT);
  using box = new Sandbox({ git: false });
  // The machine's own settings say where the libraries come from.
  const env = { ...Deno.env.toObject(), GIT_CONFIG_GLOBAL: `${box.home}/.gitconfig` };
  const run = (permissions, args, stdin) =>
    execAsync(box, [
      Deno.execPath(),
      "run",
      "--quiet",
      "--no-prompt",
      ...permissions,
      `${server.url}/main.ts`,
      ...args,
    ], {
      stdin,
      env,
    });
  const page = Deno.readTextFileSync(`${ROOT}/docs/install.md`);
  /** The job succeeds with the page's flags, and is refused without any one of the `needed`. */
  const works = async (job, args, needed, stdin) => {
    const row = page.split("\n").find((line) => line.startsWith(`| ${job}`));
    const flags = row.split("|")[2].match(/--[\w=.,-]+/g) ?? [];
    for (const flag of needed) {
      assert.ok(flags.includes(flag), `${job} lacks ${flag}`);
      const { code, output } = await run(flags.filter((other) => other !== flag), args, stdin);
      assert.equal(code, 77, `${job} without ${flag}: ${output}`);
    }
    const result = await run(flags, args, stdin);
    assert.equal(result.code, 0, `${job}: ${result.output}`);
    return result;
  };

  // An earlier run may have had the same port.
  assert.equal((await run([`--reload=${server.url}`], ["--version"])).code, 0);
  await works("A message, with presets only", ["lint", "--stdin"], [], "feat: add paging\n");
  assert.match((await run([], ["lint", "--stdin"], "fet: add paging\n")).output, /did you mean "feat"/);
  assert.deepEqual([...Deno.readDirSync(box.path)], []);

  box.git("init", "--quiet");
  box.commit("wip: add paging", { "commitwright.yaml": "rules:\n  type-enum: [wip]\n" });
  await works("A message, with your config", ["lint", "--stdin"], [], "wip: add paging\n");
  await works("Commits, ranges", ["lint", "--to", "HEAD"], ["--allow-run=git"]);
  assert.equal((await works("Commits, ranges", ["next", "--bump", "minor"], [])).stdout, "0.1.0\n");
  await works("Reports", ["changelog", "--write"], ["--allow-write=."]);
  await works("Reports", ["lint", "--fix", "-f", box.write("message", "WIP: add paging\n")], []);
  await works("Everything", ["init"], ["--allow-write"]);
  await works("Reports", ["lint", "--report", "junit=report.xml"], ["--allow-write=."]);
  assert.match(box.read("report.xml"), /<testsuite/);
  const commit = await execAsync(box, ["git", "commit", "--allow-empty", "--message", "fet: add sorting"], {
    env,
  });
  assert.match(commit.stderr, /type-enum/);
  assertRefused(await run(["--allow-read"], ["lint"]), 77, /--allow-run/);
});
