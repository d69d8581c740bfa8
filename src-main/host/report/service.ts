import type { report } from "../../protocol/report.ts";
import { reportOf } from "../../report/page.ts";
import type { Service } from "../service.ts";

/** It replays every attack, so the host runs it in a thread of its own. */
export function createReport(): Service<typeof report> {
  return {
    render: ({ run }) =>
      reportOf([run], { title: run.title, date: run.startedAt, isImported: run.origin === "imported" }),
  };
}
