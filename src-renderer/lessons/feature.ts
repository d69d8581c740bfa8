import { GraduationCap } from "lucide-react";
import { deferred } from "../shell/deferred.tsx";
import { drawn, type Feature } from "../shell/feature.ts";
import { addFolder, continueLessons, isLessonOpen, lessonView } from "./open.ts";
import { showSlides } from "./presenting.ts";

export const lessonsFeature: Feature = {
  views: [drawn(lessonView, { component: deferred(() => import("./LessonPanel.tsx")) })],
  sidebars: [
    { id: "lessons", title: "Lessons", icon: GraduationCap, component: deferred(() => import("./LessonList.tsx")) },
  ],
  commands: [
    { id: "lessons.continue", title: "Take the next lesson", menu: ["Help", 0], run: continueLessons },
    { id: "lessons.folder", title: "Open a folder of lessons…", menu: ["Help", 0], run: addFolder },
    {
      id: "lessons.present",
      title: "Present the lesson",
      keys: "F5",
      menu: ["View", 3],
      when: isLessonOpen,
      run: showSlides,
    },
  ],
  welcome: [
    {
      id: "lessons",
      title: "Take the lessons",
      description: "From a first recipe to bisimulation, with exercises",
      icon: GraduationCap,
      run: continueLessons,
    },
  ],
};
