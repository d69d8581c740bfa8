/** What the student has done. A change shows at once, and is stored by the host. */
import { useEffect } from "react";
import { create } from "zustand";
import {
  changeProgress,
  isLesson,
  type LessonRef,
  NO_PROGRESS,
  type Progress,
  type ProgressChange,
} from "../../src-main/protocol/lessons.ts";
import { host } from "../host/client.ts";
import { notify, notifyError } from "../shell/notify.ts";

const useStore = create<{ readonly progress?: Progress }>(() => ({}));
let loading: Promise<void> | undefined;

export async function loadProgress(): Promise<Progress> {
  loading ??= host.lessons.progress({}).then(
    ({ progress, problems }) => {
      useStore.setState({ progress });
      for (const problem of problems) notify(problem, "warning");
    },
    (error) => {
      useStore.setState({ progress: NO_PROGRESS });
      notifyError(error);
    },
  );
  await loading;
  return useStore.getState().progress ?? NO_PROGRESS;
}

/** Undefined until it has been read. */
export function useProgress(): Progress | undefined {
  useEffect(() => void loadProgress(), []);
  return useStore(({ progress }) => progress);
}

export function record(change: ProgressChange): void {
  void loadProgress();
  useStore.setState(({ progress }) => ({ progress: progress && changeProgress(progress, change) }));
  host.lessons.record(change).catch(notifyError);
}

export function progressIn({ lessons }: Progress, lesson: LessonRef): Progress["lessons"][number] {
  return lessons.find((other) => isLesson(other, lesson)) ?? { ...lesson, page: 0, attempts: [] };
}

export function countSolved(progress: Progress, lesson: LessonRef, titles: readonly string[]): number {
  return progressIn(progress, lesson).attempts.filter(({ solved, title }) => solved && titles.includes(title)).length;
}
