/** A form's fields as the browser would post them, had this button sent it. */
export function fieldsOf(form: HTMLFormElement, button: HTMLElement | null = null): URLSearchParams {
  return new URLSearchParams([...new FormData(form, button)].filter((field): field is [string, string] => typeof field[1] === "string"));
}

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

export function noticeOf(text = ""): HTMLElement {
  return element("p", { className: "notice" }, text);
}

/** Calls `work` once `delay` milliseconds pass without another call. */
export function debounced(delay: number, work: () => unknown): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(work, delay);
  };
}
