import assert from "node:assert/strict";
import { Journal } from "../journal/support.ts";

/** A repository on the branch `topic`, which starts at the one commit of `main`. */
export class Topic extends Journal {
  constructor(options) {
    super(options);
    this.start = this.commit("chore: start", { "start.txt": "" });
    this.git("switch", "-qc", "topic");
  }

  get head() {
    return this.git("rev-parse", "HEAD");
  }

  /** Oldest first. */
  subjects(range = "main..") {
    return this.git("log", "--reverse", "--format=%s", range).split("\n");
  }

  reword(args = [], { code = 0, ...options } = {}) {
    const result = this.run(["reword", ...args], options);
    assert.equal(result.code, code, result.output);
    return result;
  }

  /** Adds a bare repository as `origin`, and pushes these to it. */
  publish(...refspecs) {
    if (!this.exists("../origin.git")) {
      this.git("init", "-q", "--bare", "../origin.git");
      this.git("remote", "add", "origin", this.file("../origin.git"));
    }
    this.git("push", "-q", "origin", ...refspecs);
  }

  /** Runs the command that the output gives after a label, such as "To undo". */
  follow({ stdout }, label) {
    const { code, output } = this.exec(["sh", "-c", new RegExp(`^${label}: (.*)`, "m").exec(stdout)[1]]);
    assert.equal(code, 0, output);
  }
}
