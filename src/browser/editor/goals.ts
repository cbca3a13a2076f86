// Word goals, and a chart of the last month. Days follow the browser's time zone.
import { call, element, fieldsOf, openItem, part } from "../lib/page.ts";

interface Progress {
  inAll: number;
  daily: number;
  words: number;
  written: [at: number, words: number][];
}

const DAYS = 30;

function byDay(written: Progress["written"]): { day: Date; words: number }[] {
  const now = new Date();
  const midnight = (back: number): Date => new Date(now.getFullYear(), now.getMonth(), now.getDate() - back);
  return Array.from({ length: DAYS }, (_, index) => {
    const [day, next] = [midnight(DAYS - 1 - index), midnight(DAYS - 2 - index)];
    return {
      day,
      words: Math.max(
        0,
        written.reduce((sum, [at, words]) => (at >= +day && at < +next ? sum + words : sum), 0),
      ),
    };
  });
}

function draw(dialog: HTMLDialogElement, { inAll, daily, words, written }: Progress): void {
  const [language, days] = [document.documentElement.lang, byDay(written)];
  const outOf = (done: number, goal: number): string =>
    (goal ? [done, goal] : [done]).map((count) => count.toLocaleString(language)).join(" / ");
  const today = days.at(-1)?.words ?? 0;
  for (const [name, done, goal] of [
    ["in_all", words, inAll],
    ["daily", today, daily],
  ] as const) {
    const field = part<HTMLInputElement>(`[name=${name}]`, dialog);
    if (!dialog.open) field.value = goal ? `${goal}` : "";
    part<HTMLProgressElement>(`[name=${name}] ~ progress`, dialog).value = goal ? done / goal : 0;
    part(`[name=${name}] ~ output`, dialog).textContent = outOf(done, goal);
  }
  const tallest = Math.max(1, daily, ...days.map((day) => day.words));
  const bar = ({ day, words: gained }: (typeof days)[number]): HTMLElement => {
    const label = `${day.toLocaleDateString(language, { day: "numeric", month: "short" })}: ${gained.toLocaleString(language)}`;
    const shown = element("li", { className: "goal-day", title: label, ariaLabel: label });
    shown.style.height = `${(100 * gained) / tallest}%`;
    shown.toggleAttribute("data-met", gained > 0 && gained >= daily);
    return shown;
  };
  part("#goal-chart").replaceChildren(...days.map(bar));
  part("#goal-today").textContent = daily
    ? `${dialog.dataset.today} ${outOf(today, daily)}`
    : inAll
      ? `${Math.floor((100 * words) / inAll)}%`
      : "";
}

export function showGoals(stepForm: HTMLFormElement): void {
  const dialog = part<HTMLDialogElement>("#goals");
  const [form, alert] = [part<HTMLFormElement>("form", dialog), part("[role=alert]", dialog)];
  async function look(): Promise<void> {
    const progress = await fetch(`/items/${openItem()}/goals`)
      .then((answer) => (answer.ok ? (answer.json() as Promise<Progress>) : undefined))
      .catch(() => undefined);
    if (progress && dialog.isConnected) draw(dialog, progress);
  }
  part("#show-goals").addEventListener("click", () => void look().then(() => dialog.showModal()));
  stepForm.addEventListener("lorehall:saved", () => part("#goal-today").textContent && void look());
  form.addEventListener("submit", async (submit) => {
    if (submit.submitter?.getAttribute("value") !== "yes") return;
    submit.preventDefault();
    const progress = await call<Progress>("set_word_goals", Object.fromEntries(fieldsOf(form)), alert);
    if (!progress) return;
    dialog.close();
    draw(dialog, progress);
  });
  void look();
}
