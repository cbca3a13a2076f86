// Hears from the server that something has changed. Of the tabs in view, one holds the stream and tells the others,
// since a browser has only six connections to a site. A tab that comes back into view catches up.

const FIRST_RETRY = 250;
const LAST_RETRY = 5_000;
/** The server sends a heartbeat every 20 seconds, so a stream that is silent for this long is dead. */
const SILENCE = 50_000;

/** Words typed in a room concern only its editors, and any other change concerns them too. */
type News = "changed" | "typed";

function listen(stop: AbortSignal, changed: (news?: News) => void): void {
  let [source, timer, delay] = [undefined as EventSource | undefined, 0, FIRST_RETRY];
  const connectIn = (wait: number): void => {
    clearTimeout(timer);
    timer = window.setTimeout(connect, wait);
  };
  const close = (): void => {
    source?.close();
    clearTimeout(timer);
  };
  function connect(): void {
    close();
    source = new EventSource("/live");
    connectIn(SILENCE);
    source.addEventListener("beat", () => connectIn(SILENCE));
    source.addEventListener("typed", () => changed("typed"));
    source.addEventListener("changed", () => {
      delay = FIRST_RETRY;
      connectIn(SILENCE);
      changed();
    });
    source.addEventListener("signed-out", () => {
      close();
      changed();
      addEventListener("focus", connect, { once: true, signal: stop });
    });
    source.addEventListener("error", () => {
      close();
      connectIn(delay * (1 + Math.random()));
      delay = Math.min(2 * delay, LAST_RETRY / 2);
    });
  }
  addEventListener("online", connect, { signal: stop });
  stop.addEventListener("abort", close);
  connect();
}

export function followChanges(redraw: () => void): void {
  const changed = (news?: News): void => {
    dispatchEvent(new Event("lorehall:signal"));
    if (news !== "typed") redraw();
  };
  let inView: AbortController | undefined;

  function begin(): void {
    if (inView || document.hidden) return;
    const { signal } = (inView = new AbortController());
    const tabs = new BroadcastChannel("lorehall:changes");
    tabs.addEventListener("message", ({ data }: MessageEvent<News>) => changed(data));
    signal.addEventListener("abort", () => tabs.close());
    const lead = (): Promise<unknown> => {
      // oxlint-disable-next-line unicorn/require-post-message-target-origin -- A channel has no target.
      if (!signal.aborted) listen(signal, (news) => [tabs.postMessage(news), changed(news)]);
      return new Promise((ended) => (signal.aborted ? ended(null) : signal.addEventListener("abort", ended)));
    };
    // A site on plain HTTP has no locks, and there each tab in view holds a stream.
    if (!("locks" in navigator)) return void lead();
    void navigator.locks.request("lorehall:stream", { ifAvailable: true }, (lock) => {
      if (lock) return lead();
      changed();
      return navigator.locks.request("lorehall:stream", { signal }, lead).catch(() => undefined);
    });
  }

  function end(): void {
    inView?.abort();
    inView = undefined;
  }

  document.addEventListener("visibilitychange", () => (document.hidden ? end() : begin()));
  addEventListener("pagehide", end);
  addEventListener("pageshow", begin);
  begin();
}
