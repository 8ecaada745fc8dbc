import { NoSqlite } from "../../host/sqlite.ts";
import { reportFailure } from "../report_failure.ts";

/** Runs a hook's work so that nothing in it can fail git. A runtime without SQLite is not even mentioned. */
export async function neverFailing(work: () => Promise<void>): Promise<0> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof NoSqlite)) reportFailure(error);
  }
  return 0;
}
