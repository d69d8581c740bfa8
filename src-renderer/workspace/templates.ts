import { FilePlus } from "lucide-react";
import { openText } from "../documents/documents.ts";
import { allDocuments } from "../documents/store.ts";
import { pick } from "../shell/pick.tsx";
import minimal from "./templates/minimal.dps?raw";
import privacy from "./templates/privacy.dps?raw";
import secrecy from "./templates/secrecy.dps?raw";
import unlinkability from "./templates/unlinkability.dps?raw";

const TEMPLATES = [
  { title: "Privacy", detail: "Which of two messages was sent?", text: privacy },
  { title: "Secrecy", detail: "Can the attacker learn a term?", text: secrecy },
  { title: "Unlinkability", detail: "One device twice, or two devices?", text: unlinkability },
  { title: "Minimal", detail: "Two empty processes and a query", text: minimal },
];

function freeName(): string {
  const taken = new Set(allDocuments().map(({ name }) => name));
  let name = "untitled.dps";
  for (let n = 2; taken.has(name); n++) name = `untitled-${n}.dps`;
  return name;
}

export function askForTemplate(): Promise<void> {
  return pick({
    label: "Start a model from a template",
    choices: TEMPLATES.map(({ title, detail, text }) => ({
      id: title,
      title,
      detail,
      icon: FilePlus,
      run: () => openText({ name: freeName(), text }),
    })),
  });
}
