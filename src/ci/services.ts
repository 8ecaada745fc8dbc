// Which CI service this is.
import { runtime } from "../host/runtime.ts";
import { azure } from "./azure.ts";
import { bitbucket } from "./bitbucket.ts";
import { github } from "./github.ts";
import { gitlab } from "./gitlab.ts";
import { branchName, type CiService } from "./service.ts";

export const SERVICES: readonly CiService[] = [github, gitlab, bitbucket, azure];

/** Where CircleCI, Buildkite and Jenkins name the branch, which is all that we read of them. */
const OTHER_BRANCH_VARIABLES = ["CIRCLE_BRANCH", "BUILDKITE_BRANCH", "CHANGE_BRANCH", "BRANCH_NAME"];

/** Undefined outside the services that we know. */
export function currentService(): CiService | undefined {
  return SERVICES.find(({ detectedBy }) => detectedBy.some(runtime.env));
}

/** The branch that some service names. A container may be given that variable alone, so none is detected. */
export function branchFromCi(): string | undefined {
  return SERVICES.map((service) => service.branch()).find(Boolean) ??
    branchName(OTHER_BRANCH_VARIABLES.map(runtime.env).find(Boolean));
}

/** How to get a clone with all of history, as a clause, in the words of the service that this runs on. */
export function historyAdvice(): string {
  return `check out the whole history (${currentService()?.historyAdvice ?? "fetch-depth: 0"})`;
}
