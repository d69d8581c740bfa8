import { useEffect, useState } from "react";
import { isChecked } from "../../src-main/protocol/checked.ts";
import { type Subject, standingOfSubject } from "../../src-main/protocol/subject.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { type Standing, VerdictBadge } from "../ui/index.ts";

interface BadgeProps {
  readonly subject: Subject;
  /** For a view that has decided the query itself. */
  readonly standing?: Standing;
}

/** A view's verdict. The check of a proof may end after the view has opened, so this follows the subject's run. */
export function SubjectBadge({ subject, standing = standingOfSubject(subject) }: BadgeProps) {
  const { run: id } = subject;
  const stored = useCall(async (signal) => (id === undefined ? id : host.history.get({ id }, signal)), [id]).value;
  const [heard, setHeard] = useState(stored);
  useEffect(() => host.runs.on("updated", (run) => run.id === id && setHeard(run)), [id]);

  const run = [heard, stored].find((each) => each && each.id === id);
  const query = standing === "holds" ? run?.queries.find(({ index }) => index === subject.query) : undefined;
  if (query?.result?.verdict === "unknown") return <VerdictBadge verdict="unknown" />;
  return <VerdictBadge verdict={standing} isChecked={query && isChecked(query)} />;
}
