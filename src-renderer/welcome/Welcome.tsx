/** The first screen, which is also what an empty window shows. */
import { FilePlus, FolderOpen, Play } from "lucide-react";
import { useWorkspace } from "../documents/folder.ts";
import { openExample } from "../examples/open.ts";
import { verifyDocument } from "../runs/actions.ts";
import { runCommand, shortcut } from "../shell/commands.ts";
import { contributed, type WelcomeEntry } from "../shell/feature.ts";
import logo from "../shell/logo.svg";
import { attempt } from "../shell/notify.ts";
import { Button } from "../ui/index.ts";
import { choiceOf } from "../workspace/opening.ts";
import "./welcome.css";

const FIRST_EXAMPLE = "private-authentication-no-decoy.dps";
const MOST_RECENT = 6;

const STARTS: readonly WelcomeEntry[] = [
  {
    id: "new",
    title: "New model",
    description: "From a template that already verifies",
    icon: FilePlus,
    run: () => runCommand("file.new"),
  },
  {
    id: "open",
    title: "Open a file",
    description: "Any .dps model, DeepSec’s included",
    icon: FolderOpen,
    run: () => runCommand("file.open"),
  },
];

export function Welcome() {
  const version = useWorkspace((workspace) => workspace.version);
  return (
    <div className="welcome">
      <div className="welcome-column">
        <header className="welcome-header">
          <img src={logo} alt="" />
          <h1>Tellapart</h1>
          <p className="muted">Can an attacker on the network tell two systems apart?</p>
        </header>
        <FirstAttack />
        <div className="welcome-entries">
          {[...STARTS, ...contributed("welcome")].map(({ id, title, description, icon: Icon, run }) => (
            <button key={id} type="button" className="welcome-entry" onClick={() => attempt(run)}>
              <Icon />
              <strong>{title}</strong>
              <span className="muted">{description}</span>
            </button>
          ))}
        </div>
        <Recent />
        <p className="hint welcome-foot">
          <span>
            <kbd>{shortcut("palette")}</kbd> finds every command
          </span>
          <span>Version {version}</span>
        </p>
      </div>
    </div>
  );
}

function FirstAttack() {
  return (
    <section className="welcome-first" aria-labelledby="welcome-first">
      <div>
        <p className="eyebrow">Start here</p>
        <h2 id="welcome-first">Private Authentication</h2>
        <p>Every message is encrypted, yet an attacker learns whom Bob talks with. See how.</p>
        <div className="welcome-buttons">
          <Button
            variant="primary"
            icon={Play}
            onClick={() => attempt(async () => verifyDocument(await openExample(FIRST_EXAMPLE)))}
          >
            Find the attack
          </Button>
          <Button onClick={() => attempt(() => openExample(FIRST_EXAMPLE))}>Read the model</Button>
        </div>
      </div>
      <svg
        viewBox="0 0 240 124"
        role="img"
        aria-label="The attacker sends one request to two systems. Only one answers."
      >
        {[
          { x: 30, name: "Left", part: "left" },
          { x: 120, name: "Attacker", part: "attacker" },
          { x: 210, name: "Right", part: "right" },
        ].map(({ x, name, part }) => (
          <g key={part} className={`sketch-${part}`}>
            <path className="sketch-life" d={`M${x} 24V122`} />
            <rect x={x - 29} y="1" width="58" height="22" rx="6" />
            <text x={x} y="16">
              {name}
            </text>
          </g>
        ))}
        <path className="sketch-arrow" d="M114 54H34l6-4m-6 4 6 4M126 54h80l-6-4m6 4-6 4M36 96h80l-6-4m6 4-6 4" />
        <path className="sketch-silence" d="M204 96h-76" />
        <g className="sketch-words">
          <text x="75" y="47">
            request
          </text>
          <text x="165" y="47">
            request
          </text>
          <text x="75" y="89">
            answer
          </text>
          <text x="165" y="89" className="sketch-tell">
            silence
          </text>
        </g>
      </svg>
    </section>
  );
}

function Recent() {
  const recent = useWorkspace((workspace) => workspace.recent);
  if (recent.length === 0) return null;
  return (
    <section className="welcome-recent" aria-label="Recent">
      <h2 className="eyebrow">Recent</h2>
      {recent
        .slice(0, MOST_RECENT)
        .map(choiceOf)
        .map(({ id, title, detail, icon: Icon, run }) => (
          <button key={id} type="button" className="row" title={id} onClick={() => attempt(run)}>
            {Icon && <Icon />}
            <span className="truncate">
              {title} <span className="hint">{detail}</span>
            </span>
          </button>
        ))}
    </section>
  );
}
