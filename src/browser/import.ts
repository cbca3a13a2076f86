// A file dropped on the library or the import page is previewed, with progress, before it is imported.

import { all, noticeOf, part } from "./lib/page.ts";

let sending: XMLHttpRequest | undefined;

function send(form: HTMLFormElement, intent: string): void {
  const [report, progress] = [part("#import-report"), part<HTMLProgressElement>("progress", form)];
  const file = part<HTMLInputElement>("[type=file]", form).files?.[0];
  if (!file) return;
  // The server knows whether it is one of its own exports, which may be larger.
  if (file.size > Number(form.dataset.mostBytes) && !/\.(json|md|zip)$/i.test(file.name)) return report.replaceChildren(noticeOf(form.dataset.tooLarge));
  const body = new FormData(form);
  body.set("intent", intent);
  sending?.abort();
  const request = (sending = new XMLHttpRequest());
  const setBusy = (isBusy: boolean): void => {
    progress.hidden = !isBusy;
    // A preview may be overtaken by the import; an import may not be sent twice.
    for (const control of all<HTMLButtonElement>("button, select, input", form)) control.disabled = isBusy && intent === "import";
  };
  request.upload.addEventListener("progress", (sent) => (progress.value = sent.loaded / sent.total));
  request.upload.addEventListener("load", () => {
    progress.removeAttribute("value");
    report.replaceChildren(Object.assign(noticeOf(form.dataset.reading), { className: "meta mt-5" }));
  });
  request.addEventListener("error", () => report.replaceChildren(noticeOf(form.dataset.offline)));
  request.addEventListener("loadend", () => setBusy(false));
  request.addEventListener("load", () => {
    if (request.status !== 200) return report.replaceChildren(noticeOf(form.dataset.offline));
    report.innerHTML = request.responseText;
    if (report.querySelector("[data-imported]")) part<HTMLInputElement>("[type=file]", form).value = "";
    report.scrollIntoView({ block: "nearest" });
  });
  request.open("POST", "/import?fragment=true");
  request.send(body);
  setBusy(true);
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

const formOf = (event: Event): HTMLFormElement | null => (event.target instanceof Element ? event.target.closest<HTMLFormElement>("#import") : null);

document.addEventListener("change", (event) => {
  const form = formOf(event);
  if (form) send(form, "preview");
});
document.addEventListener("submit", (event) => {
  const form = formOf(event);
  if (!form) return;
  event.preventDefault();
  send(form, event.submitter?.getAttribute("value") ?? "preview");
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
  send(form, "preview");
});
