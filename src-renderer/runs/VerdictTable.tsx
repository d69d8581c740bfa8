import { BadgeCheck, ChevronDown, ChevronUp, Play, RotateCw, StepForward } from "lucide-react";
import { type MouseEvent, memo, type PropsWithChildren, useState } from "react";
import { isChecked } from "../../src-main/protocol/checked.ts";
import { METHOD_NAMES } from "../../src-main/protocol/meanings.ts";
import { isLive, type RunRecord } from "../../src-main/protocol/record.ts";
import { isSuspect } from "../../src-main/protocol/suspect.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { Guarded } from "../shell/Guarded.tsx";
import { attempt } from "../shell/notify.ts";
import { Button, count, duration, IconButton, Menu, type MenuItem, VerdictBadge } from "../ui/index.ts";
import { AttackDetail } from "./AttackDetail.tsx";
import { checkProof } from "./actions.ts";
import { CheckNote } from "./CheckNote.tsx";
import { LiveProgress } from "./LiveProgress.tsx";
import { meaningOf, standingOf } from "./meaning.ts";
import { actionsFor } from "./queryActions.ts";
import type { Row } from "./rows.ts";

interface TableProps {
  readonly rows: readonly Row[];
  /** Whether the first attack starts unfolded. */
  readonly isUnfolded?: boolean;
  /** Given only beside an editor. */
  onVerify?(row: Row): unknown;
  /** For a verdict that cannot be relied on. */
  onVerifyAgain(run: RunRecord, row: Row): unknown;
  onResume(run: RunRecord, row: Row): unknown;
  moreItems?(row: Row): MenuItem[];
}

export const VerdictTable = memo(function VerdictTable({ rows, isUnfolded = true, ...handlers }: TableProps) {
  const firstAttack = rows.find(({ subject }) => subject.attack);
  return (
    <table className="verdicts" aria-label="Verdicts">
      <thead className="visually-hidden">
        <tr>
          <th>Verdict</th>
          <th>Query</th>
          <th>Settled by</th>
          <th>Actions</th>
        </tr>
      </thead>
      {rows.map((row) => (
        <VerdictRow key={row.index} row={row} isUnfolded={isUnfolded && row === firstAttack} {...handlers} />
      ))}
    </table>
  );
});

type RowProps = Omit<TableProps, "rows"> & { readonly row: Row };

function VerdictRow({ row, isUnfolded, ...handlers }: RowProps) {
  const { last, isStale, subject } = row;
  const [chosen, setChosen] = useState<boolean>();
  const isOpen = chosen ?? isUnfolded;
  const standing = last ? standingOf(last.run, last.query) : "unverified";
  const result = last?.query.result;
  const undecided = !result || result.verdict === "unknown";
  return (
    <tbody>
      <tr>
        <td className="verdict-standing">
          <VerdictBadge verdict={standing} isChecked={last && isChecked(last.query)} isStale={isStale} />
        </td>
        <td className="verdict-query">
          <code>{row.text}</code>
          {last && standing === "running" ? (
            <LiveProgress id={last.run.id} />
          ) : (
            last && (
              <p className="muted">
                {isStale && <strong className="stale">Stale: the model has changed. </strong>}
                {last.run.origin === "imported" && <strong className="stale">Imported, not checked here. </strong>}
                {meaningOf(last.run, last.query)}
                {!isLive(last.run) && undecided && <OutdatedSave run={last.run} />}
              </p>
            )
          )}
          {last && <CheckNote {...last} />}
        </td>
        <td className="verdict-method muted">
          {result && result.verdict !== "unknown" && <p>{METHOD_NAMES[result.method]}</p>}
          {result && result.seconds > 0 && (
            <p>
              {duration(result.seconds)}
              {result.nodes > 0 && ` · ${count(result.nodes, "node")}`}
            </p>
          )}
        </td>
        <td className="verdict-actions">
          <RowActions row={row} isUnfolded={isUnfolded} {...handlers}>
            {subject.attack && (
              <IconButton
                icon={isOpen ? ChevronUp : ChevronDown}
                className="verdict-fold"
                label="Attack details"
                aria-expanded={isOpen}
                onClick={() => setChosen(!isOpen)}
              />
            )}
          </RowActions>
        </td>
      </tr>
      {isOpen && subject.attack && (
        <tr>
          <td colSpan={4}>
            <div className="attack">
              <Guarded key={last?.run.id}>
                <AttackDetail attack={subject.attack} />
              </Guarded>
            </div>
          </td>
        </tr>
      )}
    </tbody>
  );
}

/** Why there is no Resume. */
function OutdatedSave({ run }: { readonly run: RunRecord }) {
  const { value } = useCall((signal) => host.runs.hasOutdatedSave({ id: run.id }, signal), [run]);
  return value && " It cannot be resumed: its progress was saved by another version of Tellapart.";
}

/** For a button that goes away once its run starts: the keyboard's focus stays in its row. */
function starting(action: () => unknown) {
  return ({ currentTarget }: MouseEvent) => {
    currentTarget.parentElement?.querySelector<HTMLElement>("[aria-haspopup]")?.focus();
    void attempt(action);
  };
}

type Last = NonNullable<Row["last"]>;

/** Any other proof that is not checked has a note, with its own button. */
function isNeverChecked({ run, query }: Last): boolean {
  const { result } = query;
  return result?.verdict === "holds" && result.checked === undefined && !isSuspect(query) && run.origin !== "imported";
}

function checkItem({ run, query }: Last): MenuItem {
  const check = () => checkProof({ id: run.id, query: query.index });
  return { title: "Check the proof", icon: BadgeCheck, run: () => attempt(check) };
}

function RowActions({
  row,
  isUnfolded,
  onVerify,
  onVerifyAgain,
  onResume,
  moreItems,
  children,
}: PropsWithChildren<RowProps>) {
  const { last, subject, kind, isStale } = row;
  const suspect = last && isSuspect(last.query) ? last.run : undefined;
  const isDecided = subject.verdict === "holds" || subject.verdict === "attack";
  const isWaiting = last !== undefined && isLive(last.run) && !last.query.result;
  const stopped = last && !isDecided && !isLive(last.run) ? last.run : undefined;
  const canResume = useCall(async (signal) => stopped && host.runs.canResume({ id: stopped.id }, signal), [stopped]);
  const { primary, others } = actionsFor(row);
  const shown = isDecided && !suspect ? primary : undefined;
  const items: MenuItem[] = [
    ...(primary && !shown ? [primary, ...others] : others).map(({ title, icon, run }) => ({
      title,
      icon,
      run: () => attempt(() => run(subject, kind)),
    })),
    ...(last && isNeverChecked(last) ? [checkItem(last)] : []),
    ...(moreItems?.(row) ?? []),
  ];
  return (
    <div>
      {stopped && canResume.value && (
        <Button icon={StepForward} onClick={starting(() => onResume(stopped, row))}>
          Resume
        </Button>
      )}
      {suspect && (
        <Button variant="primary" icon={RotateCw} onClick={starting(() => onVerifyAgain(suspect, row))}>
          Verify again
        </Button>
      )}
      {shown && (
        <Button
          variant={isUnfolded && !isStale ? "primary" : "secondary"}
          icon={shown.icon}
          onClick={() => attempt(() => shown.run(subject, kind))}
        >
          {shown.title}
        </Button>
      )}
      {onVerify && !isWaiting && !suspect && (!isDecided || isStale) && (
        <IconButton icon={Play} label={`Verify query ${row.index + 1}`} onClick={starting(() => onVerify(row))} />
      )}
      {children}
      {items.length > 0 && <Menu label={`More for query ${row.index + 1}`} items={items} />}
    </div>
  );
}
