// Print and copy buttons. Without JavaScript they are hidden, and the browser's own commands serve.

const SAYS_SO_FOR = 2_000;

/** A site without HTTPS has no clipboard API, so it needs `execCommand`. */
async function copy(text: string): Promise<void> {
  if (window.isSecureContext) return navigator.clipboard.writeText(text);
  const field = Object.assign(document.createElement("textarea"), { value: text, className: "fixed top-0 opacity-0" });
  document.body.append(field);
  field.select();
  document.execCommand("copy");
  field.remove();
}

document.addEventListener("click", async ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (button?.dataset.prints !== undefined) window.print();
  const label = button?.querySelector("span");
  if (!button?.dataset.copies || !label) return;
  await copy(button.dataset.copies);
  button.focus();
  const usual = (label.dataset.usual ??= label.textContent ?? "");
  label.textContent = button.dataset.copied ?? usual;
  setTimeout(() => (label.textContent = usual), SAYS_SO_FOR);
});

// A page to be printed is shown only once, so the browser asks before it is left unprinted.
if (document.querySelector("[data-prints]")) {
  const printed = new AbortController();
  addEventListener("beforeunload", (leaving) => leaving.preventDefault(), { signal: printed.signal });
  addEventListener("afterprint", () => printed.abort());
}
