// A sandbox with short ways to write a history and to ask about its releases.
import assert from "node:assert/strict";
import MarkdownIt from "npm:markdown-it@15.0.3";
import { Sandbox } from "../support/sandbox.ts";

export class Project extends Sandbox {
  constructor(steps = [], options = {}) {
    super(options);
    this.add(...steps);
  }

  /** Each step is a message, which may end in tags: "feat: soup [v1.0.0]". Returns the last hash. */
  add(...steps) {
    let sha;
    for (const step of steps) {
      const [, message, tags] = /^(.*?)((?: \[\S+\])*)$/s.exec(step);
      sha = this.commit(message, { [`files/${message.replace(/\W+/g, "-").slice(0, 40)}`]: `${message}\n` });
      for (const tag of tags.match(/[^ [\]]+/g) ?? []) this.git("tag", tag);
    }
    return sha;
  }

  /** The config is JSON, and git does not see it. */
  configure(config) {
    this.write(".git/info/exclude", "/commitwright.json\n");
    this.write("commitwright.json", JSON.stringify(config));
  }

  merge(branch, ...args) {
    this.git("merge", "--quiet", "--no-ff", "--no-edit", ...args, branch);
    return this.git("rev-parse", "HEAD");
  }

  revert(sha, ...args) {
    this.git("revert", "--no-edit", ...args, sha);
    return this.git("rev-parse", "HEAD");
  }

  /** Runs a command that must succeed. */
  ok(args, options) {
    const result = this.run(args, options);
    assert.equal(result.code, 0, result.output);
    return result;
  }

  next(...args) {
    return this.ok(["next", ...args]).stdout.replace(/\n$/, "");
  }

  markdown(...args) {
    return this.ok(["changelog", ...args]).stdout;
  }

  releases(...args) {
    return JSON.parse(this.markdown("--format", "json", ...args)).releases;
  }

  /** The descriptions under each version. */
  notes(...args) {
    return Object.fromEntries(
      this.releases(...args).map((
        { version, entries },
      ) => [version ?? "unreleased", entries.map((each) => each.description)]),
    );
  }

  /** HEAD, the refs, the index and every file. */
  state() {
    const files = "find . -name .git -prune -o -type f -exec cksum {} + | sort; ls .git | grep commitwright";
    return [
      this.git("show-ref", "--head"),
      this.git("ls-files", "--stage"),
      this.exec(["sh", "-c", files]).stdout,
    ].join("\n");
  }

  hook(name, script) {
    return this.write(`.git/hooks/${name}`, `#!/bin/sh\n${script}\n`, 0o755);
  }

  /** Returns the options that run a command in the clone. */
  shallowClone(depth, ...args) {
    const cwd = `../clone-${depth}`;
    this.git("clone", "--quiet", `--depth=${depth}`, ...args, `file://${this.path}`, cwd);
    return { cwd };
  }
}

const markdown = new MarkdownIt({ html: true });

export const html = (text) => markdown.render(text);

/** What a reader sees of some HTML. */
export const visible = (page) =>
  page.replace(/<[^>]*>/g, "").replace(
    /&(lt|gt|quot|amp);/g,
    (_, name) => ({ lt: "<", gt: ">", quot: '"', amp: "&" })[name],
  );

export const count = (text, piece) => text.split(piece).length - 1;
