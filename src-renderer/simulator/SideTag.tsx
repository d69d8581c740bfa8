import type { Side } from "../../src-engine/concrete/witness.ts";
import type { Position } from "../../src-main/protocol/simulator.ts";

export function SideTag({ side }: { readonly side: Side }) {
  return <span className={`sim-tag sim-side-${side}`}>{side === 1 ? "Left" : "Right"}</span>;
}

/** The arguments of the query, as written. */
export function argumentsOf({ text }: Position): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text.slice(text.indexOf("(") + 1, text.lastIndexOf(")"))) {
    depth += Number("([".includes(character)) - Number(")]".includes(character));
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}
