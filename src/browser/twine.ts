// Saves what a Twine game's engine stores. Nothing else that the game says is heard.

import { fieldsOf, part, post } from "./lib/page.ts";

const REST = 1_000;

const [frame, form] = [part<HTMLIFrameElement>("#twine"), part<HTMLFormElement>("footer form")];
const status = part("[role=status]", form);
let [unsent, isSending] = [undefined as string | undefined, false];

async function send(): Promise<void> {
  if (isSending || unsent === undefined || !form.dataset.progress) return;
  const body = fieldsOf(form);
  body.set("progress", unsent);
  [unsent, isSending] = [undefined, true];
  if (await post(form.dataset.progress, body, status))
    status.textContent = unsent === undefined ? (status.dataset.saved ?? "") : "";
  setTimeout(() => [(isSending = false), send()], REST);
}

addEventListener("message", ({ source, data }) => {
  if (source !== frame.contentWindow?.[0] || typeof data !== "string") return;
  [unsent, status.textContent] = [data, ""];
  void send();
});
addEventListener("pagehide", () => {
  if (unsent !== undefined && form.dataset.progress)
    navigator.sendBeacon(form.dataset.progress, new URLSearchParams([...fieldsOf(form), ["progress", unsent]]));
});
// A restart must not be undone by a save on the way out.
form.addEventListener("submit", () => delete form.dataset.progress);
