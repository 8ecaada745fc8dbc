// Tables of histories, with the versions that `next` gives or the words that it refuses with.
import assert from "node:assert/strict";
import { assertRefused } from "../support/sandbox.ts";
import { Project } from "./project.ts";

/** A step is a message that may end in tags, or that and the files to write, or a function of the project. */
export function projectWith(steps, config) {
  const project = new Project();
  for (const step of steps) {
    if (typeof step === "function") step(project);
    else if (typeof step === "string") project.add(step);
    else {
      const [, message, tags] = /^(.*?)((?: \[\S+\])*)$/s.exec(step[0]);
      project.commit(message, step[1]);
      for (const tag of tags.match(/[^ [\]]+/g) ?? []) project.git("tag", tag);
    }
  }
  if (config) project.configure(config);
  return project;
}

/** Each row: what it shows, the steps, for each command line the tags or a refusal's pattern, and a config. */
export function testChoices(area, rows) {
  for (const [name, steps, expected, config] of rows) {
    Deno.test(`${area}: ${name}`, () => {
      using project = projectWith(steps, config);
      for (const [flags, wanted] of Object.entries(expected)) {
        const result = project.run([
          "next",
          "--all",
          "--format",
          "json",
          ...flags.split(" ").filter(Boolean),
        ]);
        if (wanted instanceof RegExp) assertRefused(result, 65, wanted);
        else {
          assert.equal(result.code, 0, result.output);
          assert.equal(JSON.parse(result.stdout).releases.map(({ tag }) => tag).join(" "), wanted, flags);
        }
      }
    });
  }
}

/** Steps on a branch that is not merged. */
export const aside = (...steps) => (project) => {
  project.git("switch", "--quiet", "--create", "aside");
  project.add(...steps);
  project.git("switch", "--quiet", "main");
};

export const onBranch = (name) => (project) => project.git("switch", "--quiet", "--create", name);

export const switchTo = (branch) => (project) => project.git("switch", "--quiet", branch);

/** A commit that adds a file to a folder. */
export const change = (message, folder) => [message, { [`${folder}/${message.replace(/\W+/g, "-")}`]: "\n" }];
