// Puts CodeMirror over the script's text area, which still holds what the form sends, and keeps the
// play-test, the map and the marked error in step with it.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { mentionCopies } from "./editor/alerts.ts";
import { Autosave } from "./editor/autosave.ts";
import { saveBeforeLeaving } from "./editor/leaving.ts";
import { sharedScript, sharing } from "./editor/script.ts";
import { ink } from "./lib/ink-language.ts";
import { debounced, fieldsOf, noticeOf, part, whileShown } from "./lib/page.ts";

interface Trial {
  remarks: { line: number | null; severity: "error" | "warning"; message: string }[];
  pane: string;
  map: string;
}

const theme = EditorView.theme({
  "&": { border: "1px solid var(--color-edge)", borderRadius: "var(--radius-control)", overflow: "clip" },
  "&.cm-focused": { outline: "2px solid var(--color-accent)", outlineOffset: "-1px" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.7" },
  ".cm-content": { minHeight: "60vh", padding: "0.75rem 0", caretColor: "var(--color-ink)" },
  ".cm-gutters, .cm-panels, .cm-tooltip": {
    background: "var(--color-paper)",
    color: "var(--color-ink-3)",
    borderColor: "var(--color-line)",
  },
  ".cm-textfield, .cm-button": { background: "var(--color-surface)", color: "var(--color-ink)" },
});

function mount(textarea: HTMLTextAreaElement, gone: AbortSignal): void {
  const [form, pane, map] = [part<HTMLFormElement>("#screen form"), part("#trial"), part("#map")];
  let latest: AbortController | undefined;
  const trySoon = debounced(400, tryScript);
  const view = new EditorView({
    doc: textarea.value,
    extensions: [
      ink,
      theme,
      sharing,
      history(),
      lineNumbers(),
      lintGutter(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.lineWrapping,
      EditorView.cspNonce.of(document.querySelector<HTMLElement>("script[nonce]")?.nonce ?? ""),
      EditorView.contentAttributes.of({ "aria-label": textarea.ariaLabel ?? "" }),
      EditorView.scrollMargins.of(() => ({ bottom: 80 })),
      EditorState.readOnly.of(textarea.matches(":disabled")),
      EditorView.updateListener.of((update) => {
        if (update.selectionSet || update.focusChanged) autosave?.moved();
        if (!update.docChanged) return;
        textarea.value = update.state.doc.toString();
        if (!update.transactions.every((change) => change.annotation(Transaction.remote))) autosave?.changed();
        trySoon();
      }),
    ],
  });
  const opened = {
    writer: textarea.dataset.writer ?? "",
    item: textarea.dataset.scriptOf ?? "",
    chapter: "script",
    text: textarea.defaultValue,
  };
  const autosave: Autosave | undefined = view.state.readOnly
    ? undefined
    : new Autosave(form, sharedScript(view), opened, gone);
  const lineAt = (number: number) => view.state.doc.line(Math.min(number, view.state.doc.lines));

  async function tryScript(button: HTMLElement | null = null): Promise<void> {
    latest?.abort();
    if (gone.aborted) return;
    const { signal } = (latest = new AbortController());
    const body = fieldsOf(form, button);
    body.set("script", textarea.value);
    try {
      const trial = (await (await fetch(textarea.dataset.try ?? "", { method: "POST", body, signal })).json()) as Trial;
      const marks = trial.remarks.map(({ line, severity, message }) => ({
        from: lineAt(line ?? 1).from,
        to: lineAt(line ?? 1).to,
        severity,
        message,
      }));
      view.dispatch(setDiagnostics(view.state, marks));
      pane.innerHTML = trial.pane;
      map.innerHTML = trial.map;
      pane.scrollTop = pane.scrollHeight;
      if (button) pane.querySelector("button")?.focus({ preventScroll: true });
    } catch {
      if (!signal.aborted && !pane.querySelector(":scope > .notice")) pane.append(noticeOf(textarea.dataset.offline));
    }
  }

  function onClick(click: MouseEvent): void {
    const target = click.target instanceof Element ? click.target.closest<HTMLElement>("button, [data-line]") : null;
    if (target?.dataset.line) {
      view.dispatch({ selection: { anchor: lineAt(Number(target.dataset.line)).from }, scrollIntoView: true });
      view.focus();
    } else if (target) {
      click.preventDefault();
      void tryScript(target);
    }
  }

  pane.addEventListener("click", onClick);
  map.addEventListener("click", onClick);
  gone.addEventListener("abort", () => [latest?.abort(), view.destroy()]);
  textarea.classList.add("hidden");
  textarea.after(view.dom);
  if (pane.querySelector("[data-line]")) void tryScript();
  if (!autosave) return void mentionCopies(opened.writer, opened.item);
  saveBeforeLeaving(form, autosave, gone, () => form.setAttribute("action", textarea.dataset.leaves ?? ""));
  void autosave.begin();
}

whileShown("textarea[data-try]", mount);
