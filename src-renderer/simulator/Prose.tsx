export const quote = (code: string) => `\`${code}\``;

/** A sentence in which backquotes mark code. */
export function Prose({ text }: { readonly text: string }) {
  // biome-ignore lint/suspicious/noArrayIndexKey: the pieces of a sentence have no other identity.
  return text.split("`").map((piece, i) => (i % 2 === 0 ? piece : <RecipeText key={i} text={piece} />));
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What is wrong with something typed. */
export function Problem({ text }: { readonly text: string }) {
  return (
    <p className="hint" role="alert">
      <Prose text={text} />
    </p>
  );
}

/** Wraps after commas and brackets, so that no word is split. */
export function RecipeText({ text, className }: { readonly text: string; readonly className?: string }) {
  const pieces = text.split(/(?<=[,(])(?!\d)/);
  // biome-ignore lint/suspicious/noArrayIndexKey: the pieces of a text have no other identity.
  const parts = pieces.flatMap((piece, i) => (i === 0 ? piece : [<wbr key={i} />, piece]));
  return <code className={className}>{parts}</code>;
}
