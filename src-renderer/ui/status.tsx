import {
  BadgeCheck,
  Ban,
  CircleDashed,
  CircleHelp,
  CircleX,
  Clock,
  Info,
  LoaderCircle,
  type LucideIcon,
  ShieldAlert,
  ShieldCheck,
  TriangleAlert,
  Unplug,
} from "lucide-react";
import type { ReactNode } from "react";
import { CHECKED_MEANING } from "../../src-main/protocol/checked.ts";
import { SUSPECT_WARNING } from "../../src-main/protocol/suspect.ts";
import { classes } from "./controls.tsx";

const STATES = {
  holds: { label: "Holds", icon: ShieldCheck, tone: "holds" },
  attack: { label: "Attack", icon: ShieldAlert, tone: "attack" },
  unknown: { label: "Unknown", icon: CircleHelp, tone: "unknown" },
  suspect: { label: "Unconfirmed", icon: TriangleAlert, tone: "unknown" },
  running: { label: "Running", icon: LoaderCircle, tone: "info" },
  queued: { label: "Queued", icon: Clock, tone: "neutral" },
  cancelling: { label: "Cancelling…", icon: Ban, tone: "neutral" },
  cancelled: { label: "Cancelled", icon: Ban, tone: "neutral" },
  interrupted: { label: "Interrupted", icon: Unplug, tone: "unknown" },
  error: { label: "Errors", icon: CircleX, tone: "error" },
  unverified: { label: "Not verified", icon: CircleDashed, tone: "neutral" },
} as const;

/** A verdict, or why there is none. */
export type Standing = keyof typeof STATES;

const CHECKED = { label: "Holds, checked", icon: BadgeCheck, tone: "holds" } as const;

interface VerdictProps {
  readonly verdict: Standing;
  /** Of a `holds`: the checker has accepted its proof. */
  readonly isChecked?: boolean;
}

const stateOf = ({ verdict, isChecked }: VerdictProps) =>
  verdict === "holds" && isChecked ? CHECKED : STATES[verdict];

/** A stale verdict loses its colour: it must not be read as true of the present text. */
export function VerdictBadge({ verdict, isChecked, isStale }: VerdictProps & { readonly isStale?: boolean }) {
  const state = stateOf({ verdict, isChecked });
  const { label, icon: Icon, tone } = state;
  return (
    <span
      className={`badge tone-${isStale ? "neutral" : tone}`}
      title={verdict === "suspect" ? SUSPECT_WARNING : state === CHECKED ? CHECKED_MEANING : undefined}
    >
      <Icon className={classes(verdict === "running" && "spinner")} />
      {label}
    </span>
  );
}

export function VerdictIcon({ verdict, isChecked }: VerdictProps) {
  const { label, icon: Icon, tone } = stateOf({ verdict, isChecked });
  return <Icon role="img" aria-label={label} className={classes(`tone-${tone}`, verdict === "running" && "spinner")} />;
}

export function Spinner({ label = "Loading" }: { readonly label?: string }) {
  return <LoaderCircle role="img" aria-label={label} className="spinner muted" />;
}

export const TONE_ICONS = {
  info: Info,
  warning: TriangleAlert,
  error: CircleX,
  holds: ShieldCheck,
  attack: ShieldAlert,
};

interface NoticeProps {
  readonly tone?: keyof typeof TONE_ICONS;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Notice({ tone = "info", actions, children }: NoticeProps) {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`notice tone-${tone}`} role={tone === "error" ? "alert" : "status"}>
      <Icon />
      <div className="notice-text">{children}</div>
      {actions}
    </div>
  );
}

interface EmptyProps {
  readonly icon?: LucideIcon;
  readonly title?: string;
  readonly children?: ReactNode;
}

export function Empty({ icon: Icon, title, children }: EmptyProps) {
  return (
    <div className="empty">
      {Icon && <Icon />}
      {title && <strong>{title}</strong>}
      {children}
    </div>
  );
}
