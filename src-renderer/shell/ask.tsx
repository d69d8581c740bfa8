/** Questions to the user, as promises. A question asked from another's dialog is shown over it. */
import { type FormEvent, Fragment, type ReactNode, useId, useState } from "react";
import { flushSync } from "react-dom";
import { create } from "zustand";
import { messageOf } from "../../src-main/protocol/contract.ts";
import { Button, Dialog, Field } from "../ui/index.ts";

const useQuestions = create<{ open: readonly { id: string; node: ReactNode }[] }>(() => ({ open: [] }));

/** Shows a dialog until it calls `answer`, which it does with nothing when dismissed. */
export function ask<T>(render: (answer: (value?: T) => void) => ReactNode): Promise<T | undefined> {
  const id = crypto.randomUUID();
  return new Promise((resolve) => {
    const node = render((value) => {
      // The dialog gives the focus back as it closes, which must come before whatever the answer does with it.
      flushSync(() => useQuestions.setState(({ open }) => ({ open: open.filter((other) => other.id !== id) })));
      resolve(value);
    });
    useQuestions.setState(({ open }) => ({ open: [...open, { id, node }] }));
  });
}

/** The last of the choices is the default. */
export function choose<const Choice extends string>(
  title: string,
  text: string,
  choices: readonly Choice[],
): Promise<Choice | undefined> {
  return ask<Choice>((answer) => (
    <Dialog
      title={title}
      onClose={answer}
      actions={
        <>
          <Button onClick={() => answer()}>Cancel</Button>
          {choices.map((choice) => (
            <Button
              key={choice}
              {...(choice === choices.at(-1) && { variant: "primary", "data-autofocus": true })}
              onClick={() => answer(choice)}
            >
              {choice}
            </Button>
          ))}
        </>
      }
    >
      <p className="muted">{text}</p>
    </Dialog>
  ));
}

interface TextQuestion {
  readonly title: string;
  readonly label: string;
  readonly initial?: string;
  readonly action: string;
  /** Its failure is shown under the field, and the question stays. */
  accept(text: string): Promise<void>;
}

export function askText(question: TextQuestion): Promise<void> {
  return ask<void>((close) => <TextDialog {...question} close={close} />);
}

function TextDialog({ title, label, initial = "", action, accept, close }: TextQuestion & { close(): void }) {
  const [text, setText] = useState(initial);
  const [error, setError] = useState<string>();
  const form = useId();

  function submit(event: FormEvent): void {
    event.preventDefault();
    accept(text.trim()).then(close, (failure) => setError(messageOf(failure)));
  }

  const actions = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button variant="primary" type="submit" form={form} disabled={text.trim() === ""}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={close} actions={actions}>
      <form id={form} onSubmit={submit} onChange={() => setError(undefined)}>
        <Field label={label} error={error}>
          <NameInput value={text} onChange={setText} />
        </Field>
      </form>
    </Dialog>
  );
}

/** Takes a dialog's focus, with all but the extension selected. */
export function NameInput({ value, onChange }: { readonly value: string; onChange(value: string): void }) {
  return (
    <input
      value={value}
      spellCheck={false}
      data-autofocus
      onFocus={({ target }) => target.setSelectionRange(0, value.replace(/\.[^.]*$/, "").length)}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function Questions() {
  return useQuestions(({ open }) => open).map(({ id, node }) => <Fragment key={id}>{node}</Fragment>);
}
