// A file dropped on the library or the import page is previewed, with progress, before it is imported.

import { all, element, noticeOf, part } from "./lib/page.ts";
import { keepCopy } from "./screen/copies.ts";

let sending: XMLHttpRequest | undefined;

/** The server holds this file from the last preview. */
let held: File | undefined;

function send(form: HTMLFormElement, button?: HTMLElement | null): void {
  const report = part("#import-report");
  const progress = part<HTMLProgressElement>("progress", form);
  const { mostBytes, tooLarge, reading, offline } = part("[data-most-bytes]", form).dataset;
  const chooser = part<HTMLInputElement>("[type=file]", form);
  const file = chooser.files?.[0];
  // The site's own exports may be larger, and only the server can recognize one.
  if (file && file.size > Number(mostBytes) && !/\.(json|md|zip)$/i.test(file.name))
    return report.replaceChildren(noticeOf(tooLarge));
  const body = new FormData(form, button);
  const isImport = body.has("intent");
  const isHeld = file === held && body.has("held");
  const focused = document.activeElement;
  const nextFocus = [
    ...(button?.dataset.then?.split(" ") ?? []),
    focused?.id,
    button?.closest("li")?.previousElementSibling?.querySelector("[id]")?.id,
  ];
  if (isHeld) body.delete("file");
  sending?.abort();
  const request = (sending = new XMLHttpRequest());
  const setBusy = (isBusy: boolean): void => {
    progress.hidden = !isBusy;
    report.inert = isBusy;
    report.classList.toggle("opacity-60", isBusy);
    // A preview may be overtaken by the import; an import may not be sent twice.
    for (const control of all<HTMLButtonElement>("button, select, input", form)) control.disabled = isBusy && isImport;
  };
  request.upload.addEventListener("progress", (sent) => (progress.value = sent.loaded / sent.total));
  request.upload.addEventListener("load", () => {
    progress.removeAttribute("value");
    if (!isHeld) say(reading, "meta mt-5");
  });
  request.addEventListener("progress", () => {
    const [, share, words] = [...request.responseText.matchAll(/<!--([\d.]+) (.*?)-->/g)].at(-1) ?? [];
    if (!share) return;
    progress.value = Number(share);
    say(words, "meta mt-5");
  });
  request.addEventListener("abort", () => setBusy(false));
  request.addEventListener("loadend", () => {
    if (request !== sending) return;
    setBusy(false);
    // After a lost answer the key stays, so that the same form imports only once.
    if (request.status !== 200) return say(offline, "notice mt-5");
    const key = part<HTMLInputElement>("[name=_key]", form);
    key.value = `${key.value.split(".")[0]}.${crypto.getRandomValues(new Uint32Array(3)).join("")}`;
    const typed = all<HTMLInputElement>("[data-typed]", report).map((field) => field.value);
    report.innerHTML = request.responseText;
    for (const field of all<HTMLInputElement>("[maxlength]", report))
      field.toggleAttribute("data-typed", typed.includes(field.value));
    const isRefused = Boolean(report.querySelector("[role=alert]"));
    if (!isRefused) held = file;
    // Another node, or a restarted one, does not hold the file.
    if (isHeld && file && report.querySelector("[data-lost]")) return resend(form, button);
    if (report.querySelector("[data-imported]")) chooser.value = "";
    keepCopy(form);
    if (!isHeld || isImport || isRefused) return report.querySelector("div")?.scrollIntoView({ block: "nearest" });
    nextFocus
      .map((id) => (id ? document.getElementById(id) : null))
      .find(Boolean)
      ?.focus();
  });
  request.open("POST", "/import?fragment=true");
  request.send(body);
  setBusy(true);
}

/** The message goes above the preview, so that what was typed there stays. */
function say(text = "", className: string): void {
  document.getElementById("import-said")?.remove();
  part("#import-report").prepend(element("p", { id: "import-said", className }, text));
}

/** The button that was pressed may have gone with the preview. */
function resend(form: HTMLFormElement, pressed?: HTMLElement | null): void {
  const button = pressed?.cloneNode() as HTMLElement | undefined;
  held = undefined;
  if (button) form.append(button);
  send(form, button);
  button?.remove();
}

/** A file cannot be handed to another page, so the library becomes the import page. */
async function importForm(): Promise<HTMLFormElement> {
  if (!document.querySelector("#import")) {
    const page = new DOMParser().parseFromString(await (await fetch("/import")).text(), "text/html");
    part("main").replaceWith(part("main", page));
    document.title = page.title;
    history.pushState(null, "", "/import");
    addEventListener("popstate", () => location.reload());
    delete part("#screen").dataset.scope;
  }
  return part<HTMLFormElement>("#import");
}

function formOf({ target }: Event): HTMLFormElement | null {
  const form = target instanceof HTMLInputElement || target instanceof HTMLSelectElement ? target.form : target;
  return form instanceof HTMLFormElement && form.id === "import" ? form : null;
}

document.addEventListener("change", (event) => {
  const form = formOf(event);
  // A title is sent with whatever is pressed next.
  if (form && !(event.target as Element).matches("[data-quiet]")) send(form);
});
document.addEventListener("submit", (event) => {
  const form = formOf(event);
  if (!form) return;
  event.preventDefault();
  send(form, event.submitter);
});
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.dataset.dragging = "";
});
document.addEventListener("dragleave", () => delete document.body.dataset.dragging);
document.addEventListener("drop", async (event) => {
  delete document.body.dataset.dragging;
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  const form = await importForm();
  const chosen = new DataTransfer();
  chosen.items.add(file);
  part<HTMLInputElement>("[type=file]", form).files = chosen.files;
  send(form);
});
