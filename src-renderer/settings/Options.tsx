import { useState } from "react";
import { REDUCTIONS, type Reduction } from "../../src-engine/decide/job.ts";
import { SEMANTICS, type Semantics } from "../../src-engine/language/model.ts";
import { Field, Segmented } from "../ui/index.ts";
import { Cluster } from "./Cluster.tsx";
import { setOptions, setTheme, useSettings } from "./store.ts";
import { REDUCTION_NAMES } from "./words.ts";
import "./settings.css";

const SEMANTICS_HINTS: Record<Semantics, string> = {
  private: "Every message on a known channel passes through the attacker.",
  classic: "Roles may also talk directly on a known channel, unseen.",
  eavesdrop: "Roles may also talk directly on a known channel, overheard.",
};

const THEMES = [
  { value: "system", label: "System" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
] as const;

export function Options() {
  const { options, theme, cores, queue } = useSettings();
  const toggle = (reduction: Reduction, isOn: boolean) =>
    setOptions({
      reductions: REDUCTIONS.filter((other) => (other === reduction ? isOn : options.reductions.includes(other))),
    });
  return (
    <div className="options">
      <section>
        <h3>Semantics</h3>
        <Segmented
          label="Semantics"
          value={options.semantics}
          options={SEMANTICS.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }))}
          onChange={(semantics) => setOptions({ semantics })}
        />
        <p className="hint">
          {SEMANTICS_HINTS[options.semantics]} A model’s own <code>set semantics</code> wins.
        </p>
      </section>
      <section>
        <h3>Reductions</h3>
        <fieldset aria-label="Reductions">
          {REDUCTIONS.map((reduction) => (
            <label key={reduction} className="row">
              <input
                type="checkbox"
                checked={options.reductions.includes(reduction)}
                onChange={({ target }) => toggle(reduction, target.checked)}
              />
              {REDUCTION_NAMES[reduction]}
            </label>
          ))}
        </fieldset>
        <p className="hint">They change the time, never the verdict.</p>
      </section>
      <section>
        <h3>Proofs</h3>
        <fieldset aria-label="Proofs">
          <label className="row">
            <input
              type="checkbox"
              checked={options.certify}
              onChange={({ target }) => setOptions({ certify: target.checked })}
            />
            Check proofs in the background
          </label>
        </fieldset>
        <p className="hint">An independent checker confirms each “Holds”.</p>
      </section>
      <section>
        <h3>Limits for each query</h3>
        <Amount label="Workers" option="workers" least={queue ? 0 : 1} most={1024} unset={`All ${cores}`} />
        <Amount label="Time (s)" option="timeout" least={1} most={1_000_000} unset="No limit" />
        <Amount label="Memory (MB)" option="memory" least={1} most={10_000_000} unset="Automatic" />
      </section>
      <Cluster />
      <section>
        <h3>Theme</h3>
        <Segmented label="Theme" value={theme} options={THEMES} onChange={setTheme} />
      </section>
    </div>
  );
}

interface AmountProps {
  readonly label: string;
  readonly option: "workers" | "timeout" | "memory";
  readonly least: number;
  readonly most: number;
  /** What an empty field means. */
  readonly unset: string;
}

function Amount({ label, option, least, most, unset }: AmountProps) {
  const [text, setText] = useState(() => String(useSettings.getState().options[option] ?? ""));
  const isValid = (typed: string) => typed === "" || (/^\d+$/.test(typed) && least <= +typed && +typed <= most);
  const error = isValid(text) ? undefined : `Give a whole number from ${least} to ${most.toLocaleString("en")}.`;

  function change(typed: string): void {
    setText(typed);
    if (isValid(typed)) setOptions({ [option]: typed === "" ? undefined : Number(typed) });
  }

  return (
    <div className="options-amount">
      <Field label={label} error={error}>
        <input
          inputMode="numeric"
          value={text}
          placeholder={unset}
          aria-invalid={error !== undefined}
          onChange={({ target }) => change(target.value.trim())}
        />
      </Field>
    </div>
  );
}
