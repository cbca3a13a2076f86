// A button that prints its page. Without a script it stays hidden, and the browser's own command serves.

for (const button of document.querySelectorAll<HTMLButtonElement>("[data-prints]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}
