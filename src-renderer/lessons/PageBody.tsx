import type { Exercise } from "../../src-main/protocol/exercises.ts";
import type { Page } from "../../src-main/protocol/lessons.ts";
import { Notice } from "../ui/index.ts";
import { ExerciseCard, type ExerciseState } from "./ExerciseCard.tsx";
import { Prose } from "./Prose.tsx";

export function exercisesOf({ blocks }: Page): Exercise[] {
  return blocks.flatMap((block) => (block.kind === "exercise" ? block.exercise : []));
}

export function PageBody({ page, stateOf }: { readonly page: Page; stateOf(exercise: Exercise): ExerciseState }) {
  return [...page.blocks.entries()].map(([i, block]) =>
    block.kind === "text" ? (
      <Prose key={i} markdown={block.markdown} />
    ) : block.kind === "exercise" ? (
      <ExerciseCard key={i} exercise={block.exercise} source={block.source} {...stateOf(block.exercise)} />
    ) : (
      <Notice key={i} tone="error">
        {block.message}
      </Notice>
    ),
  );
}
