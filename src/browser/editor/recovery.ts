// Saves a copy that an earlier visit left, without opening it.
import type { Copy } from "./copies.ts";
import { type Asked, type Failure, type Post, Room } from "./room.ts";

type Outcome = "recovered" | "set-aside" | Failure["status"];

/** If the copy conflicts with a later change, the later one stands, and the history keeps the copy. */
export async function saveLeft(copy: Copy, post: Post): Promise<Outcome> {
  if (copy.from === undefined) return saveByHash(copy);
  let content = copy.content;
  const room = new Room(
    post,
    copy.chapter,
    { read: () => content, write: (text) => (content = text), isComposing: () => false },
    copy.from,
  );
  room.resume({ from: copy.from, sending: copy.sending });
  const ask = async (keep?: Asked["keep"]): Promise<Outcome> => {
    const answer = await room.exchange({
      title: copy["chapters.title"],
      baseTitle: copy.base_title,
      settle: "now",
      isLeaving: true,
      keep,
    });
    if (answer.status === "clash") return ask(["theirs", answer.key]);
    if (answer.status !== "shared") return answer.status;
    if (!room.isShared()) return ask(keep);
    return keep ? "set-aside" : "recovered";
  };
  return ask();
}

async function saveByHash({
  chapter,
  content,
  base = "",
  base_title,
  "chapters.title": title,
}: Copy): Promise<Outcome> {
  const body = new URLSearchParams({ chapter, content, base, base_title, "chapters.title": title });
  const response = await fetch("../autosave", { method: "POST", body }).catch(() => undefined);
  if (!response) return "offline";
  return (
    ({ 200: "recovered", 401: "signed-out", 409: "set-aside" } as Record<number, Outcome>)[response.status] ?? "refused"
  );
}
