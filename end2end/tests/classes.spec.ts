import { expect, follow, hydrated, manuscript, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

/** As Excel saves it in France: its own code page, semicolons, and a title above the headings. */
const ROSTER = Buffer.from(
  "Classe de 5e;;\r\n;;\r\nNOM;Prénom;Parent email\r\nMüller;Zoë;mum@example.org\r\nO'Neil;Bram;\r\n",
  "latin1",
);

async function signInByCard(page, [username, password]) {
  await page.goto("/login");
  await page.getByLabel("Username or email").fill(username);
  await page.getByLabel("Password").fill(password);
  await press(page, "Sign in");
  await page.goto("/library");
  await expect(page.getByRole("heading", { name: "Choose your own password" })).toBeVisible();
  await page.getByLabel("New password").fill(PASSWORD);
  await page.getByLabel("The same again").fill(PASSWORD);
  await press(page, "Save and go on");
}

test("a class goes from a roster to returned work", async ({ site, open, audit, javaScriptEnabled }) => {
  site.addUser("reed", "TEACHER");
  const teacher = await open("reed");
  await teacher.goto("/dashboard/writer");
  await follow(teacher, "New class");
  await teacher.getByLabel("Name of the class").fill("5e B");
  await teacher.getByLabel("Or a CSV file").setInputFiles({ name: "5e.csv", mimeType: "text/csv", buffer: ROSTER });
  await press(teacher, "Preview");
  await expect(teacher.getByLabel("Name, row 1", { exact: true })).toHaveValue("Zoë Müller");
  await audit(teacher);
  await press(teacher, "Make the accounts");
  const cards = teacher.getByRole("list", { name: "Sign-in cards" }).getByRole("listitem");
  await expect(cards).toHaveCount(2);
  const logins = await Promise.all(
    [0, 1].map(async (index) => (await cards.nth(index).locator("dd").allInnerTexts()).slice(1)),
  );
  await audit(teacher);

  await follow(teacher, "New assignment");
  await teacher.getByLabel("Title").fill("A door");
  await teacher.getByLabel("Brief").fill("Stop before it opens.");
  await teacher.getByLabel("Due").fill("2090-05-01T18:00");
  await press(teacher, "Set the assignment");
  const assignment = teacher.url().split("?")[0];

  const pupils = [await open(undefined, { viewport: { width: 390, height: 844 } }), await open()];
  for (const [index, pupil] of pupils.entries()) {
    await signInByCard(pupil, logins[index]);
    await pupil.goto("/dashboard/writer");
    await follow(pupil, "A door");
    await audit(pupil);
    await press(pupil, "Begin writing");
    await hydrated(pupil);
    await manuscript(pupil).fill(`Door ${index} was warm.`);
    await audit(pupil);
    await press(pupil, "Hand in");
    await expect(pupil.getByText("Your teachers can read it")).toBeVisible();
  }

  await teacher.goto("/dashboard/writer");
  await expect(teacher.getByRole("row", { name: /Zoë Müller/ })).toContainText(/Handed in.*Not yet given/s);
  await audit(teacher);
  await teacher.goto(assignment);
  await follow(teacher, "Begin marking");
  for (const [text, note] of [
    ["Door 1 was warm.", "Good."],
    ["Door 0 was warm.", "How warm?"],
  ]) {
    await hydrated(teacher);
    await expect(teacher.getByRole("main")).toContainText(text);
    await audit(teacher);
    await teacher.getByLabel("Note to the pupil").fill(note);
    await press(teacher, "Return and go on");
  }
  await expect(teacher.getByRole("row", { name: /Returned/ })).toHaveCount(2);

  const [zoe] = pupils;
  await zoe.goto(assignment);
  await expect(zoe.getByText("How warm?")).toBeVisible();
  await follow(zoe, "Go on writing");
  await hydrated(zoe);
  await manuscript(zoe).fill("Door 0 was scalding.");
  await press(zoe, "Hand in again");
  await expect(zoe.getByText("Your teachers can read it")).toBeVisible();
  await teacher.goto(assignment);
  await follow(teacher, "Begin marking");
  await expect(teacher.locator("main ins")).toContainText("scalding");
  await expect(teacher.getByLabel("Note to the pupil")).toHaveValue("");

  // The teacher's page stays open through one more hand-in.
  await hydrated(teacher);
  await follow(zoe, "Go on writing");
  await hydrated(zoe);
  await manuscript(zoe).fill("Door 0 was molten.");
  await press(zoe, "Hand in again");
  await expect(zoe.getByText("Your teachers can read it")).toBeVisible();
  if (javaScriptEnabled) await expect(teacher.locator("main ins")).toContainText("molten");
  await press(teacher, "Return and go on");
  await expect(teacher.getByText("has handed in a newer text").first()).toBeVisible();

  await teacher.goto(assignment);
  await follow(teacher, "5e B");
  await follow(teacher, /^Pupils/);
  await teacher.getByLabel("Guardian of Bram O'Neil").fill("dad@example.org");
  await audit(teacher);
  await press(teacher, "Ask all guardians");
  await expect
    .poll(() => ["mum", "dad"].map((name) => site.linksMailedTo(`${name}@example.org`).length > 0))
    .toEqual([true, true]);

  await press(zoe, "Take it back…");
  await zoe.getByRole("button", { name: "Take it back", exact: true }).click();
  await expect(zoe.getByText("Your teachers cannot read it")).toBeVisible();
  await teacher.goto(assignment);
  await expect(teacher.getByRole("row", { name: /Zoë Müller/ })).toContainText("Taken back");
});

test("someone with an account joins by the class's code", async ({ site, open, audit }) => {
  site.addUser("reed", "TEACHER");
  site.addUser("odile", "WRITER");
  const { id } = await site.api("reed", "POST", "/guilds", { name: "Evening class" });
  const [teacher, writer] = [await open("reed"), await open("odile")];
  await teacher.goto(`/classes/${id}?tab=pupils`);
  await press(teacher, "Make a code");

  await writer.goto("/classes");
  await writer.getByLabel("Class code").fill(await teacher.getByTestId("code").innerText());
  await press(writer, "Continue");
  await audit(writer);
  await press(writer, "Join the class");
  await expect(writer.getByRole("heading", { name: "Evening class" })).toBeVisible();
});

test("a teacher says which column is what, unticks a row, and corrects a pupil's record", async ({
  site,
  open,
  audit,
}) => {
  site.addUser("reed", "TEACHER");
  const { id } = await site.api("reed", "POST", "/guilds", { name: "7B" });
  const teacher = await open("reed");
  const name = (row) => teacher.getByLabel(`Name, row ${row}`, { exact: true });
  const preview = async () => {
    await teacher.goto(`/classes/${id}/roster`);
    await teacher
      .getByLabel("Pupils’ names")
      .fill("Vezetéknév\tKeresztnév\tSzülő\nKiss\tAnna\tmmu@example.org\nNagy\tBéla\tdad@example.org");
    await press(teacher, "Preview");
    for (const [column, holds] of ["Last name", "First name", "Guardian’s email"].entries())
      await teacher.getByLabel(`Column ${column + 1}`).selectOption(holds);
    // The rows are shown again before anything is made of them.
    await press(teacher, "Make the accounts");
    await expect(name(2)).toHaveValue("Anna Kiss");
  };
  await preview();
  await audit(teacher);
  await teacher.getByLabel("Make an account for row 3").uncheck();
  await press(teacher, "Make the accounts");
  const cards = teacher.getByRole("list", { name: "Sign-in cards" }).getByRole("heading");
  await expect(cards).toHaveText(["Anna Kiss"]);
  await preview();
  await press(teacher, "Make the accounts");
  await expect(cards).toHaveText(["Béla Nagy"]);

  await teacher.goto(`/classes/${id}?tab=pupils`);
  await follow(teacher, /Anna Kiss.*mmu@example.org/);
  await teacher.getByLabel("Guardian’s email").fill("mum@example.org");
  await press(teacher, "Save changes");
  await audit(teacher);
  await press(teacher, "Remove from the class…");
  await press(teacher, "Yes, go ahead");
  await expect(teacher.getByRole("link", { name: /^Pupils/ })).toContainText("1");
  await press(teacher, "New cards…");
  await press(teacher, "For those with no password of their own (1)");
  await expect(cards).toHaveText(["Béla Nagy"]);
});
