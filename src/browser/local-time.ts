// Puts dates in the reader's own time zone, and offers a writer theirs.

const format = new Intl.DateTimeFormat(
  document.documentElement.lang === "en" ? "en-GB" : document.documentElement.lang,
  { dateStyle: "medium" },
);
for (const time of document.querySelectorAll<HTMLTimeElement>("time[data-local]")) {
  const at = new Date(time.dateTime);
  [time.textContent, time.title] = [format.format(at), at.toLocaleString()];
}

const zones = document.querySelector<HTMLSelectElement>("[data-guess-zone] select");
const own = format.resolvedOptions().timeZone;
if (zones && [...zones.options].some((option) => option.value === own)) zones.value = own;
