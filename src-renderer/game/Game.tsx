import { Play, RotateCcw, Undo2 } from "lucide-react";
import { Group, Panel, Separator } from "react-resizable-panels";
import type { Opening } from "../../src-main/protocol/game.ts";
import type { Subject } from "../../src-main/protocol/subject.ts";
import { SubjectBadge } from "../documents/SubjectBadge.tsx";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { Prose } from "../simulator/Prose.tsx";
import { openSimulator } from "../simulator/view.ts";
import { Button, Empty, IconButton, Notice, Segmented, Spinner, Toolbar } from "../ui/index.ts";
import { Aside } from "./Aside.tsx";
import { Prompt } from "./Prompt.tsx";
import { Score } from "./Score.tsx";
import { Sides } from "./Sides.tsx";
import { type Match, useMatch } from "./useMatch.ts";
import type { GameParams } from "./view.ts";
import "../simulator/simulator.css";
import "./game.css";

const ROLES = [
  { value: "defend", label: "You defend" },
  { value: "attack", label: "You attack" },
] as const;

export default function Game({ params }: { readonly params: GameParams }) {
  const { value, error } = useCall((signal) => host.game.open(params.subject, signal), [params.subject]);
  if (value) return <Table params={params} opening={value} />;
  return error ? <Failure error={error} /> : <Waiting />;
}

function Table({ params, opening }: { readonly params: GameParams; readonly opening: Opening }) {
  const { match, error } = useMatch(params, opening);
  if (!match) return error ? <Failure error={error} /> : <Waiting />;
  const { attack } = opening;
  const replay = attack && (() => openSimulator({ ...params.subject, verdict: "attack", attack }));
  return (
    <div className="sim" aria-busy={match.isLoading}>
      <Header match={match} subject={params.subject} />
      {error && <Notice tone="error">{error.message}</Notice>}
      {attack?.kind === "trace" && replay && (
        <Notice
          actions={
            <Button icon={Play} onClick={replay}>
              Replay attack
            </Button>
          }
        >
          One trace wins this game, whatever the defender does. The answers to it are too many to draw.
        </Notice>
      )}
      <Group orientation="horizontal" className="sim-body">
        <Panel className="sim-main" minSize={420}>
          <Prompt match={match} />
          <Sides match={match} />
          <Score match={match} />
        </Panel>
        <Separator className="sash sash-horizontal" aria-label="Resize the game's side panel" />
        <Panel className="sim-aside" defaultSize="40%" minSize={240} collapsible>
          <Aside match={match} />
        </Panel>
      </Group>
    </div>
  );
}

function Header({ match, subject }: { readonly match: Match; readonly subject: Subject }) {
  const { opening, strategy, chosenRole, length, isLoading, rewind, setRole } = match;
  return (
    <Toolbar className="sim-header">
      <SubjectBadge subject={subject} standing={opening.attack ? "attack" : "holds"} />
      <h2 className="truncate" title={opening.text}>
        <code>{opening.text}</code>
      </h2>
      <span className="spacer" />
      {isLoading && (
        <span className="sim-slow">
          <Spinner label="The tool is thinking" />
        </span>
      )}
      <IconButton icon={Undo2} label="Take back a move" disabled={length === 0} onClick={() => rewind(length - 1)} />
      <IconButton icon={RotateCcw} label="Start again" disabled={length === 0} onClick={() => rewind(0)} />
      {strategy ? (
        <Segmented label="Your role" value={chosenRole} options={ROLES} onChange={setRole} />
      ) : (
        <span className="muted">You attack</span>
      )}
    </Toolbar>
  );
}

function Waiting() {
  return (
    <Empty>
      <Spinner label="Solving the game" />
    </Empty>
  );
}

function Failure({ error }: { readonly error: Error }) {
  return (
    <div className="sim sim-failed">
      <Notice tone="error">
        <Prose text={error.message} />
      </Notice>
    </div>
  );
}
