// A file dropped on the library or the import page is previewed, with progress, before it is imported.

import { all, noticeOf, part } from "./lib/page.ts";

let sending: XMLHttpRequest | undefined;

/** The file that the server holds from its last preview. */
let held: File | undefined;

function send(form: HTMLFormElement, button?: HTMLElement | null): void {
  const [report, progress] = [part("#import-report"), part<HTMLProgressElement>("progress", form)];
  const chooser = part<HTMLInputElement>("[type=file]", form);
  const file = chooser.files?.[0];
  // The server knows whether it is one of its own exports, which may be larger.
  if (file && file.size > Number(form.dataset.mostBytes) && !/\.(json|md|zip)$/i.test(file.name))
    return report.replaceChildren(noticeOf(form.dataset.tooLarge));
  const body = new FormData(form, button);
  const [isImport, isHeld] = [body.get("intent") === "import", file === held && body.has("held")];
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
    if (!isHeld) say(report, Object.assign(noticeOf(form.dataset.reading), { className: "meta mt-5" }));
  });
  request.addEventListener("progress", () => {
    const [, share, words] = [...request.responseText.matchAll(/<!--([\d.]+) (.*?)-->/g)].at(-1) ?? [];
    if (!share) return;
    progress.value = Number(share);
    say(report, Object.assign(noticeOf(words), { className: "meta mt-5" }));
  });
  request.addEventListener("abort", () => setBusy(false));
  request.addEventListener("loadend", () => {
    if (request !== sending) return;
    setBusy(false);
    if (request.status !== 200) return say(report, noticeOf(form.dataset.offline));
    report.innerHTML = request.responseText;
    held = file;
    // Another node, or one that has started again, does not hold the file.
    if (isHeld && file && report.querySelector("[data-lost]")) return resend(form, body);
    if (report.querySelector("[data-imported]")) chooser.value = "";
    if (!isHeld || isImport || report.querySelector("[role=alert]"))
      return report.firstElementChild?.nextElementSibling?.scrollIntoView({ block: "nearest" });
    nextFocus
      .map((id) => (id ? document.getElementById(id) : null))
      .find(Boolean)
      ?.focus();
  });
  request.open("POST", "/import?fragment=true");
  request.send(body);
  setBusy(true);
}

/** Above the preview, so that what was typed into that stays. */
function say(report: HTMLElement, notice: HTMLElement): void {
  report.querySelector("[data-said]")?.remove();
  notice.dataset.said = "";
  report.prepend(notice);
}

function resend(form: HTMLFormElement, sent: FormData): void {
  const name = ["join", "open", "split", "intent"].find((pressed) => sent.has(pressed)) ?? "intent";
  const button = Object.assign(document.createElement("button"), {
    name,
    value: sent.get(name) ?? "preview",
    hidden: true,
  });
  held = undefined;
  form.append(button);
  send(form, button);
  button.remove();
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
  const [form, chosen] = [await importForm(), new DataTransfer()];
  chosen.items.add(file);
  part<HTMLInputElement>("[type=file]", form).files = chosen.files;
  send(form);
});
