import { HostError } from "../../src-main/protocol/contract.ts";
import { openText } from "../documents/documents.ts";
import { host } from "../host/client.ts";

/** Opens a copy of the example in the editor, and gives the document's id. */
export async function openExample(file: string): Promise<string> {
  const example = (await host.examples.list({})).find((other) => other.file === file);
  if (!example) throw new HostError("not-found", `There is no example called ${file}.`);
  return openText({ name: file, text: example.source, key: `example ${file}` });
}
