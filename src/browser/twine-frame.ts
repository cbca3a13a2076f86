// Runs in a Twine game's sandbox, before its engine. It guards nothing: it only stands in for what a sandbox lacks.

/** This is the JSON that the engine last stored. The server passes it to a function around this script. */
declare const stored: string;

interface Progress {
  local?: Record<string, string>;
  session?: Record<string, string>;
  snowman?: string;
}

interface Snowman {
  history?: unknown[];
  saveHash?: () => string;
  restore?: (hash: string) => void;
}

const PAUSE = 200;

function parsed(json: string): Progress | undefined {
  try {
    return JSON.parse(json) as Progress;
  } catch {
    return undefined;
  }
}

// A restarting engine reloads the frame, and the frame's name survives that.
const progress: Progress = parsed(window.name) ?? parsed(stored) ?? {};
let isTelling = false;

/** The page is told at once, so that the last move before leaving is kept. The page paces the saves. */
function changed(): void {
  if (isTelling) return;
  isTelling = true;
  queueMicrotask(() => {
    [window.name, isTelling] = [JSON.stringify(progress), false];
    top?.postMessage(window.name, "*");
  });
}

function storageOf(entries: Record<string, string>): Storage {
  const methods = {
    getItem: (key: string) => (Object.hasOwn(entries, key) ? entries[key] : null),
    setItem: (key: string, value: unknown) => void [(entries[key] = `${value}`), changed()],
    removeItem: (key: string) => void [delete entries[key], changed()],
    clear: () => Object.keys(entries).forEach(methods.removeItem),
    key: (index: number) => Object.keys(entries)[index] ?? null,
  };
  return new Proxy(entries, {
    get: (_, key: string) =>
      key === "length" ? Object.keys(entries).length : (Reflect.get(methods, key) ?? entries[key]),
    set: (_, key: string, value) => [methods.setItem(key, value)].length > 0,
    deleteProperty: (_, key: string) => [methods.removeItem(key)].length > 0,
  }) as unknown as Storage;
}

Object.defineProperties(window, {
  localStorage: { value: storageOf((progress.local ??= {})) },
  sessionStorage: { value: storageOf((progress.session ??= {})) },
});

// Chromium kills a sandboxed page that tries WebRTC where it is forbidden, so the engine must not find it.
for (const name of ["RTCPeerConnection", "webkitRTCPeerConnection"]) Reflect.deleteProperty(window, name);

// A link that was followed would be blocked, and take the game with it.
addEventListener("click", (click) => {
  if (click.target instanceof Element && click.target.closest("a[href]:not([href^='javascript:'])"))
    click.preventDefault();
});
addEventListener("submit", (submit) => submit.preventDefault());

// Snowman stores nothing by itself.
addEventListener("load", () => {
  setTimeout(() => {
    const story = Reflect.get(window, "story") as Snowman | undefined;
    if (!story?.saveHash || !story.restore) return;
    if (progress.snowman) story.restore(progress.snowman);
    addEventListener("click", () => setTimeout(() => [(progress.snowman = story.saveHash?.()), changed()]), true);
  }, PAUSE);
});
