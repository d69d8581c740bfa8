import { SubjectBadge } from "../documents/SubjectBadge.tsx";
import { Segmented, Toolbar } from "../ui/index.ts";
import { recordedAttack } from "./recorded.ts";
import { useScene, useSimulator } from "./scene.ts";
import type { Mode } from "./view.ts";

export function Header() {
  const { subject, position, store } = useScene();
  const mode = useSimulator((state) => state.mode);
  const asTrace = useSimulator((state) => state.asTrace);
  const { setMode, setAsTrace } = store.getState();
  const recorded = recordedAttack(subject);
  const modes: { value: Mode; label: string }[] = [
    ...(recorded ? [{ value: "replay", label: "Replay the attack" } as const] : []),
    ...(recorded?.canBeDefended ? [{ value: "defend", label: "Try to defend" } as const] : []),
    { value: "play", label: subject.isProved ? "Explore the proof" : "Play the attacker" },
  ];
  return (
    <Toolbar className="sim-header">
      <SubjectBadge subject={subject} />
      <h2 className="truncate" title={position.text}>
        <code>{position.text}</code>
      </h2>
      <span className="spacer" />
      {recorded?.breaks === "traces" && mode !== "play" && (
        <Segmented
          label="Kind of attack"
          value={asTrace ? "trace" : "session"}
          options={[
            { value: "session", label: "By session" },
            { value: "trace", label: "As a trace" },
          ]}
          onChange={(kind) => setAsTrace(kind === "trace")}
        />
      )}
      {modes.length > 1 ? (
        <Segmented label="Mode" value={mode} options={modes} onChange={setMode} />
      ) : (
        <span className="muted">{modes[0].label}</span>
      )}
    </Toolbar>
  );
}
