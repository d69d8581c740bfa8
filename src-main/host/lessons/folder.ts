/** A folder of lessons. Its files are untrusted: no name that they give, and no link among them, leads out of it. */
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { extname, isAbsolute, join, sep } from "node:path";
import { decodeText } from "../../../src-engine/language/encoding.ts";
import { HostError } from "../../protocol/contract.ts";
import { explain } from "../../storage/explain.ts";

/** The window shows these in an `<img>`, where not even an SVG can run a script or load anything. */
const IMAGE_TYPES = new Map([
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
  [".svg", "image/svg+xml"],
]);

const MAX_KILOBYTES = { lesson: 100, model: 500, image: 2000 } as const;

export class LessonFolder {
  readonly #root: string;

  private constructor(root: string) {
    this.#root = root;
  }

  static async open(path: string): Promise<LessonFolder> {
    try {
      if (!(await stat(path)).isDirectory()) throw new HostError("invalid", `${path} is not a folder.`);
      return new LessonFolder(await realpath(path));
    } catch (error) {
      throw explain(error, "open", path);
    }
  }

  /** In the order of their names, with 2 before 10. */
  async lessonFiles(): Promise<string[]> {
    const names = await readdir(this.#root).catch((error) => {
      throw explain(error, "list", this.#root);
    });
    return names
      .filter((name) => /^[^.].*\.md$/i.test(name) && name.toLowerCase() !== "readme.md")
      .sort(new Intl.Collator("en", { numeric: true }).compare);
  }

  lesson(name: string): Promise<string> {
    return this.#text(name, "lesson", ".md");
  }

  model(name: string): Promise<string> {
    return this.#text(name, "model", ".dps");
  }

  /** As a `data:` address. */
  async image(name: string): Promise<string> {
    const { bytes, extension } = await this.#read(name, "image", [...IMAGE_TYPES.keys()]);
    return `data:${IMAGE_TYPES.get(extension)};base64,${bytes.toString("base64")}`;
  }

  async #text(name: string, kind: "lesson" | "model", extension: string): Promise<string> {
    const decoded = decodeText((await this.#read(name, kind, [extension])).bytes);
    if (!decoded.ok) throw new HostError("invalid", `${name}: ${decoded.message}`);
    return decoded.text;
  }

  async #read(name: string, kind: keyof typeof MAX_KILOBYTES, extensions: readonly string[]) {
    const refuse = (why: string) => new HostError("forbidden", `${name} ${why}.`);
    const outside = refuse("is outside the lesson's folder");
    // Refused before the disk is asked, so that the answer tells nothing about what lies outside.
    if (isAbsolute(name) || /^[a-z][a-z\d+.-]*:|^[\\/]|\0/i.test(name) || name.split(/[\\/]/).includes(".."))
      throw outside;
    try {
      const path = await realpath(join(this.#root, name));
      if (!path.startsWith(join(this.#root, sep))) throw outside;
      const extension = extname(path).toLowerCase();
      if (!extensions.includes(extension))
        throw refuse(`is no ${kind}: its name must end in ${extensions.join(" or ")}`);
      const status = await stat(path);
      if (!status.isFile()) throw refuse("is not a plain file");
      if (status.size > MAX_KILOBYTES[kind] * 1000) throw refuse(`is larger than ${MAX_KILOBYTES[kind]} kB`);
      return { bytes: await readFile(path), extension };
    } catch (error) {
      throw explain(error, "read", name);
    }
  }
}
