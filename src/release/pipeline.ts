// The release engine. `release`, `next`, `changelog --release next` and `config replay` all start here, so they
// cannot disagree.
import { Failure } from "../failure.ts";
import { type ReleaseSettings, shareOneVersion } from "../project/settings.ts";
import { alternatives } from "../text/wording.ts";
import { decide } from "./decide/decide.ts";
import { type Plan, plan } from "./plan/plan.ts";
import { checkRequest, type VersionRequest } from "./request.ts";
import { readState, type StateRequest } from "./state/state.ts";

export interface ReleaseRequest extends VersionRequest, StateRequest {}

function requireOneVersion(settings: ReleaseSettings, { chosen, as }: ReleaseRequest): void {
  if (as === undefined || shareOneVersion(settings, chosen)) return;
  const names = alternatives(chosen.map(({ name }) => name!));
  throw new Failure("usage", `--as is one package's version; choose it with --package: ${names}`);
}

/** Writes nothing. `release` then turns the plan into a job, and applies that. */
export async function planRelease(settings: ReleaseSettings, request: ReleaseRequest): Promise<Plan> {
  checkRequest(request);
  requireOneVersion(settings, request);
  const state = await readState(settings, request);
  const others = request.purpose === "one package" ? state.packages.map(({ pkg }) => pkg) : [];
  const decisions = decide(state, { ...request, others });
  return await plan(state, decisions, request);
}
