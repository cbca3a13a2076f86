// Saves a copy that an earlier visit left, without opening it.
import { spliceOf } from "../lib/splices.ts";
import type { Copy } from "./copies.ts";
import { type Asked, type Failure, type Post, randomId, send } from "./protocol.ts";

type Outcome = "recovered" | "set-aside" | Failure["status"];

/** If the copy clashes with a later change, the later one stands, and the history keeps the copy. */
export async function saveLeft(copy: Copy, post: Post): Promise<Outcome> {
  const { chapter, from, sending, content } = copy;
  if (from === undefined) return saveByHash(copy);
  const asked = { chapter, seat: randomId(), title: copy["chapters.title"], baseTitle: copy.base_title };
  const merge = async (id: string, base: string, text: string, keep?: Asked["keep"]): Promise<Outcome> => {
    const change = spliceOf(base, text);
    const answer = await send(post, { ...asked, id, base, change, keep, settle: "now", isLeaving: true });
    if (answer.status === "clash") return merge(id, base, text, ["theirs", answer.key]);
    if (answer.status !== "shared") return answer.status;
    return keep ? "set-aside" : "recovered";
  };
  // The room knows by its id whether it took the exchange that was under way.
  const first = sending ? await merge(sending.id, from, sending.text) : "recovered";
  if (first !== "recovered" && first !== "set-aside") return first;
  const rest = await merge(randomId(), sending?.text ?? from, content);
  return rest === "recovered" ? first : rest;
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
