/**
 * A lesson's Markdown, which is untrusted. HTML in it is shown as text, and no address in it reaches the page: links
 * and images work only through the attachments that the host has read from the lesson's folder.
 */
import { createContext, type ReactNode, useContext } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import type { Attachment, Lesson, LessonRef } from "../../src-main/protocol/lessons.ts";
import { attempt } from "../shell/notify.ts";
import { Highlighted } from "./Code.tsx";
import { Diagram } from "./Diagram.tsx";
import { followLink } from "./tools.ts";

export const LessonContext = createContext<LessonRef & Pick<Lesson, "attachments">>({ file: "", attachments: [] });

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

function useAttachment(address: string): Attachment | undefined {
  return useContext(LessonContext).attachments.find((other) => decoded(other.address) === decoded(address));
}

function Link({ href = "", children }: { readonly href?: string; readonly children?: ReactNode }) {
  const { folder } = useContext(LessonContext);
  const [address, fragment = ""] = href.split("#");
  const model = useAttachment(address);
  if (model && "content" in model && /\.dps$/i.test(address)) {
    const follow = () => followLink({ folder, path: decoded(address), source: model.content }, fragment);
    return (
      <button type="button" className="lesson-link" onClick={() => attempt(follow)}>
        {children}
      </button>
    );
  }
  const remark = model && "problem" in model ? model.problem : href;
  return (
    <>
      {children}
      {address && remark !== children && <span className="muted"> ({remark})</span>}
    </>
  );
}

function Picture({ src = "", alt = "" }: { readonly src?: string; readonly alt?: string }) {
  const image = useAttachment(src.split("#")[0]);
  if (image && "content" in image && !/\.dps(#|$)/i.test(src)) return <img src={image.content} alt={alt} />;
  return (
    <span className="muted">[{[alt, image && "problem" in image && image.problem].filter(Boolean).join(": ")}]</span>
  );
}

const COMPONENTS: Components = {
  a: ({ href, children }) => <Link href={href}>{children}</Link>,
  img: ({ src, alt }) => <Picture src={src} alt={alt} />,
  h1: "h3",
  h2: "h3",
  pre({ node }) {
    const [code] = node?.children ?? [];
    if (code?.type !== "element") return null;
    const text = code.children
      .map((child) => (child.type === "text" ? child.value : ""))
      .join("")
      .trimEnd();
    const language = String(code.properties.className);
    if (language === "language-protocol") return <Diagram source={text} />;
    return <pre>{language === "language-dps" ? <Highlighted text={text} /> : text}</pre>;
  },
};

export function Prose({ markdown }: { readonly markdown: string }) {
  return (
    <div className="prose">
      <Markdown remarkPlugins={[remarkGfm]} components={COMPONENTS} urlTransform={(address) => address}>
        {markdown}
      </Markdown>
    </div>
  );
}
