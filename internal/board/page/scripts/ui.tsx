// What every screen is made of.

import { t } from "@report/language.js";
import { h, type ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { address, Refusal, type DayKey } from "./api";
import { otherLanguage, switchLanguage } from "./words";

export type Parent = { children?: ComponentChildren };

export const dayAddress = ({ name, namespace }: Partial<DayKey>, view?: string) => address("/", { day: name, namespace, view });

export function Bar({ title, children }: Parent & { title?: string }) {
  useEffect(() => void (document.title = title ? `${title} · Atoll` : "Atoll"), [title]);
  return (
    <header class="bar">
      <h1><a class="brand" href="/" title={t`All days`}>Atoll</a> <bdi title={title}>{title}</bdi></h1>
      {children}
    </header>
  );
}

export const LanguageButton = () => <button id="language" type="button" class="quiet" onClick={switchLanguage}>{otherLanguage()}</button>;

/** An element that one of the report's components fills. */
export function Host({ tag = "section", mount, ...attributes }: { tag?: string; id?: string; class?: string; mount: (element: HTMLElement) => void }) {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => void mount(ref.current!), []);
  return h(tag, { ...attributes, ref });
}

export function Trouble({ error }: { error?: Error }) {
  if (!error) return null;
  const faults = error instanceof Refusal ? error.faults.slice(0, 5) : [];
  return <div class="trouble" role="alert">{(faults.length > 0 ? faults : [error]).map(({ message }) => <p><bdi>{message}</bdi></p>)}</div>;
}

export type Answer<T> = { value?: T; error?: Error; waiting: boolean };

/** Asks whenever the key changes, once it has rested. The last answer stays while the next is awaited. */
export function useAnswer<T>(question: (signal: AbortSignal) => Promise<T>, key: string | number = "", rest = 0): Answer<T> {
  const [answer, setAnswer] = useState<{ key?: string | number; value?: T; error?: Error }>({});
  useLayoutEffect(() => {
    const asking = new AbortController();
    const timer = setTimeout(async () => {
      const outcome = await question(asking.signal).then((value) => ({ value }), (error: Error) => ({ error }));
      if (!asking.signal.aborted) setAnswer({ key, ...outcome });
    }, rest);
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [key]);
  return { ...answer, waiting: answer.key !== key };
}

/** Runs one action at a time, and keeps the error of the last. */
export function useAction() {
  const [state, setState] = useState<{ busy?: boolean; error?: Error }>({});
  const running = useRef(false);
  const run = async (action: () => Promise<unknown>) => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    setState(await action().then(() => ({}), (error: Error) => ({ error })));
    running.current = false;
  };
  return { ...state, run };
}

type DialogProps = Parent & { title: string; close: () => void; action?: string; disabled?: boolean; submit?: () => Promise<unknown> };

/** Closes once what it submits has succeeded. */
export function Dialog({ title, close, action, disabled, submit, children }: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null);
  const { busy, error, run } = useAction();
  useLayoutEffect(() => ref.current!.showModal(), []);
  // The browser reports a closing late, and by then another dialog may be open. So the page is told at once, and only once.
  const isShut = useRef(false);
  const shut = () => {
    if (isShut.current || !ref.current) return;
    isShut.current = true;
    ref.current.close();
    close();
  };
  const onSubmit = (event: Event) => {
    event.preventDefault();
    if (submit) run(() => submit().then(shut));
  };
  // The page's own keys, such as Escape to clear the selection, rest while a dialog is open.
  return (
    <dialog ref={ref} aria-labelledby="dialog-title" onClose={shut} onKeyDown={(event) => event.stopPropagation()}>
      <form onSubmit={onSubmit}>
        <h2 id="dialog-title"><bdi>{title}</bdi></h2>
        <div class="body">{children}</div>
        <Trouble error={error} />
        <footer>
          <button type="button" class="cancel" onClick={shut}>{action ? t`Cancel` : t`Close`}</button>
          {action && <button class="primary" disabled={busy || disabled}>{action}</button>}
        </footer>
      </form>
    </dialog>
  );
}

/** A list that grows on request, so that a long one costs nothing until it is read. */
export function Some<T>({ of, first = 50, children }: { of: T[]; first?: number; children: (item: T, index: number) => ComponentChildren }) {
  const [limit, setLimit] = useState(first);
  return (
    <>
      {of.slice(0, limit).map(children)}
      {of.length > limit && <button type="button" class="more" onClick={() => setLimit(4 * limit)}>{t`Show more (${String(of.length - limit)} left)`}</button>}
    </>
  );
}
