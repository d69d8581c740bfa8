import { showRecipe } from "../../src-engine/terms/syntax.ts";
import type { Suggestion } from "../../src-main/protocol/simulator.ts";
import { host } from "../host/client.ts";
import { useCall } from "../host/useCall.ts";
import { Spinner } from "../ui/index.ts";
import { Problem, RecipeText } from "./Prose.tsx";
import { useScene } from "./scene.ts";

/** Recipes that reach each branch of the thread's input. */
export function Suggestions({ thread, onPick }: { readonly thread: number; onPick(text: string): void }) {
  const { model, position } = useScene();
  const { side } = position;
  const moves = position.moves[side - 1];
  const { value, error } = useCall(
    (signal) => host.suggestions.inputs({ model, side, moves, thread }, signal),
    [model, side, moves, thread],
  );
  if (error) return <Problem text={`No suggestions: ${error.message}`} />;
  return (
    <fieldset className="sim-suggestions" aria-label="Suggestions">
      <span className="eyebrow">Suggestions {!value && <Spinner label="Solving the thread's tests" />}</span>
      {value?.map(({ recipe, branches }) => {
        const text = showRecipe(recipe);
        return (
          <button type="button" className="row" key={text} onClick={() => onPick(text)}>
            <RecipeText text={text} />
            <span className="muted">{describeBranches(branches)}</span>
          </button>
        );
      })}
    </fieldset>
  );
}

function describeBranches(branches: Suggestion["branches"]): string {
  const lines = (wanted: string) => [
    ...new Set(branches.filter(({ branch }) => branch === wanted).map(({ line }) => line)),
  ];
  const part = (verb: string, list: number[]) =>
    list.length > 0 ? `${verb} line${list.length > 1 ? "s" : ""} ${list.join(", ")}` : [];
  return [part("passes", lines("then")), part("fails", lines("else"))].flat().join("; ") || "meets no test";
}
