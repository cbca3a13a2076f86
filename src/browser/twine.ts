// Saves what a Twine game's engine stores, and ignores any other message from the game.

import { part, post } from "./lib/page.ts";

const COMMAND = "/fn/keep_game_progress";
const REST = 1_000;

const frame = part<HTMLIFrameElement>("#twine");
const footer = part("footer");
const status = part("[role=status]", footer);
let game = footer.dataset.game;
let unsent: string | undefined;
let isSending = false;

const bodyOf = (progress: string): URLSearchParams =>
  new URLSearchParams([...new URLSearchParams(game), ["progress", progress]]);

async function send(): Promise<void> {
  if (isSending || unsent === undefined || !game) return;
  const body = bodyOf(unsent);
  [unsent, isSending] = [undefined, true];
  if (await post(COMMAND, body, status)) status.textContent = unsent === undefined ? (status.dataset.saved ?? "") : "";
  setTimeout(() => [(isSending = false), send()], REST);
}

addEventListener("message", ({ source, data }) => {
  if (source !== frame.contentWindow?.[0] || typeof data !== "string") return;
  [unsent, status.textContent] = [data, ""];
  void send();
});
addEventListener("pagehide", () => {
  if (unsent !== undefined && game) navigator.sendBeacon(COMMAND, bodyOf(unsent));
});
// A restart must not be undone by a save on the way out.
footer.addEventListener("submit", () => (game = undefined));
