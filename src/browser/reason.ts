// Keeps a reviewer's reason, in this tab alone, while they comment or look at the submission's other sections.

import { part } from "./lib/page.ts";

const field = part<HTMLTextAreaElement>("#decision textarea[name=reason]");
const key = `reason ${location.pathname}`;
const keep = (): void => sessionStorage.setItem(key, field.value);

field.value ||= sessionStorage.getItem(key) ?? "";
keep();
field.addEventListener("input", keep);
// A refused decision comes back from the server with its reason.
field.form?.addEventListener("submit", () => sessionStorage.removeItem(key));
field.dataset.kept = "";
