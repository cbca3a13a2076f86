// Puts dates in the reader's own time zone, and offers a writer theirs. A redraw undoes both.

const format = new Intl.DateTimeFormat(
  document.documentElement.lang === "en" ? "en-GB" : document.documentElement.lang,
  { dateStyle: "medium" },
);
const own = format.resolvedOptions().timeZone;

function localize(): void {
  for (const time of document.querySelectorAll<HTMLTimeElement>("time[data-local]")) {
    const at = new Date(time.dateTime);
    Object.assign(time, { textContent: format.format(at), title: at.toLocaleString() });
  }
  for (const zones of document.querySelectorAll<HTMLSelectElement>("[data-guess-zone] select:not([data-typed])")) {
    if ([...zones.options].some((option) => option.value === own)) zones.value = own;
  }
}

addEventListener("lorehall:drawn", localize);
localize();
