import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";

import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";

import { expect, follow, press, test } from "../support/fixtures.ts";
import { binary } from "../support/site.ts";

const WARNING = "MCP currently cannot hard-delete published levels.";

const TRANSPORTS = {
  HTTP: (url, token) =>
    new StreamableHTTPClientTransport(new URL(`${url}/mcp`), {
      requestInit: { headers: token ? { authorization: `Bearer ${token}` } : {} },
    }),
  "standard input": (url, token = "") =>
    new StdioClientTransport({
      command: binary,
      args: ["mcp"],
      env: { LOREHALL_PUBLIC_URL: url, LOREHALL_TOKEN: token },
    }),
};

for (const [name, transport] of Object.entries(TRANSPORTS)) {
  test(`an assistant drafts, publishes, unpublishes and restores over ${name} @js-only`, async ({ site }) => {
    for (const [user, role] of [
      ["odile", "WRITER"],
      ["teodor", "ADMIN"],
    ])
      site.addUser(user, role);
    const clients = [];
    const connect = async (user, read_only = false) => {
      const client = new Client({ name: "test", version: "1" });
      await client.connect(
        transport(site.url, user && (await site.api(user, "POST", "/tokens", { name: "Assistant", read_only })).token),
      );
      clients.push(client);
      return async (tool, input = {}) => {
        const { content, structuredContent, isError } = await client.callTool({ name: tool, arguments: input });
        expect(Boolean(isError)).toBe("error" in structuredContent);
        return { ...structuredContent, said: content[0].text, code: structuredContent.error?.code };
      };
    };
    const [odile, admin, nobody, reader] = [
      await connect("odile"),
      await connect("teodor"),
      await connect(),
      await connect("odile", true),
    ];
    const decide = async (id, action, reason) => {
      const { submission_id } = await site.api("teodor", "GET", `/items/${id}`);
      await site.api("teodor", "POST", `/items/${id}/review`, { action, reason, submission_id });
    };
    const catalog = async () =>
      (await site.api("teodor", "GET", "/catalog?type=story")).items.map((item) => item.title);

    const world = await odile("create_draft", { type: "world", name: "Brynn", content: "One road." });
    await odile("create_draft", { type: "npc", world_id: world.id, name: "Maren", content: "She counts lanterns." });
    const { id: levelId } = await odile("create_draft", { type: "story", world_id: world.id, title: "Tide" });
    await odile("write_chapter", { id: levelId, title: "One", content: "The eels came." });
    expect(await odile("edit_draft", { id: levelId, revision: 1, genre: "Sea" })).toMatchObject({
      code: "EDIT_CONFLICT",
    });
    expect(await odile("edit_draft", { id: levelId, visibility: "public" })).toMatchObject({
      code: "INVALID_ARGUMENT",
    });
    expect((await reader("search", { q: "eels" })).said).toContain(levelId);
    expect((await reader("read_item", { id: levelId })).said).toContain("The eels came.");
    expect((await reader("list_world_items", { world_id: world.id })).items).toHaveLength(2);
    const { resources } = await clients[0].listResources();
    expect((await clients[0].readResource(resources[0])).contents[0].text).toMatch(
      /One road\.[^]*She counts lanterns\./,
    );
    await expect(clients[2].readResource(resources[0])).rejects.toThrow("NOT_AUTHENTICATED");

    expect(await odile("check_publish_readiness", { levelId })).toMatchObject({ ready: false, warning: WARNING });
    expect((await odile("publish_level", { levelId })).said).toContain(
      "To publish Tide, first publish its world Brynn.",
    );
    await odile("publish_level", { levelId: world.id });
    await decide(world.id, "approve");
    expect(await odile("check_publish_readiness", { levelId })).toMatchObject({ ready: true });
    await odile("publish_level", { levelId });
    await decide(levelId, "request_changes", "More eels.");
    expect((await reader("get_feedback", { id: levelId })).said).toContain("More eels.");
    expect((await odile("publish_level", { levelId })).said).toContain(WARNING);
    await decide(levelId, "approve");
    expect((await odile("list_my_published_levels", { statusFilter: "Active" })).items[0]).toMatchObject({
      levelId,
      name: "Tide",
    });
    expect(await catalog()).toEqual(["Tide"]);

    for (const tool of ["unpublish_level", "restore_published_level", "publish_level", "delete_draft"]) {
      const refusals = [
        await admin(tool, { levelId }),
        await nobody(tool, { levelId }),
        await reader(tool, { levelId }),
      ];
      expect(refusals.map(({ code }) => code)).toEqual(["FORBIDDEN_NOT_AUTHOR", "NOT_AUTHENTICATED", "FORBIDDEN"]);
    }
    for (const reason of ["Too soon", undefined]) {
      const said = expect.stringContaining("restore_published_level");
      expect(await odile("unpublish_level", { levelId, reason })).toMatchObject({
        success: true,
        levelId,
        status: "UNPUBLISHED",
        said,
      });
    }
    expect(await catalog()).toEqual([]);
    expect((await odile("list_my_published_levels")).items[0]).toMatchObject({ levelId, status: "UNPUBLISHED" });
    expect(await odile("delete_draft", { levelId })).toMatchObject({ code: "INVALID_STATE" });
    expect(await odile("restore_published_level", { levelId })).toMatchObject({ success: true, status: "ACTIVE" });
    expect(await catalog()).toEqual(["Tide"]);

    const spare = await odile("create_draft", { type: "world", name: "Spare" });
    expect(await odile("delete_draft", { levelId: spare.id })).toMatchObject({ success: true });
    expect((await odile("list_my_worlds")).items).toHaveLength(1);

    // A tool is marked read-only exactly if a read-only token may call it.
    for (const tool of (await clients[0].listTools()).tools) {
      expect((await reader(tool.name)).code !== "FORBIDDEN", tool.name).toBe(tool.annotations.readOnlyHint);
    }
    await Promise.all(clients.map((client) => client.close()));
  });
}

test("the local command says why it cannot start @js-only", async ({ site }) => {
  const { status, stderr } = spawnSync(binary, ["mcp"], {
    env: { LOREHALL_PUBLIC_URL: site.url, LOREHALL_TOKEN: "wrong" },
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("does not accept LOREHALL_TOKEN")]);
});

test("every command in the API and MCP docs runs, and prints what they say @js-only", async ({ site }) => {
  const blocks = ["api", "mcp"].flatMap((page) =>
    [...readFileSync(`docs/${page}.md`, "utf8").matchAll(/```sh\n([^]*?)```/g)].map(([, code]) => code),
  );
  const script = blocks.join("").replaceAll("http://127.0.0.1:3000", site.url);
  const env = { PATH: `${dirname(binary)}:${process.env.PATH}` };
  const printed = execFileSync("bash", ["-euo", "pipefail", "-c", script], { env, encoding: "utf8", cwd: site.folder });
  expect(printed.trim().split("\n")).toEqual([...script.matchAll(/# → (.*)/g)].map(([, output]) => output));
});

test("a token is made, used and revoked on the account page", async ({ site, open, audit }) => {
  site.addUser("odile", "WRITER");
  const page = await open("odile", { viewport: { width: 390, height: 844 } });
  await page.goto("/account");
  await follow(page, "Manage tokens");
  await page.getByLabel("Name", { exact: true }).fill("Assistant");
  await press(page, "Create token");
  const token = await page.getByTestId("link").innerText();
  await expect(page.getByText(`Bearer ${token}`)).toBeVisible();
  await audit(page);

  const status = async () =>
    (await fetch(`${site.url}/api/me`, { headers: { authorization: `Bearer ${token}` } })).status;
  expect(await status()).toBe(200);
  await page.goto("/account/tokens");
  expect(await page.content()).not.toContain(token);
  await expect(page.getByRole("row", { name: /Assistant/ })).toContainText(/Read only\s*just now/);
  await press(page, "Revoke");
  await press(page, "Yes, go ahead");
  await expect(page.getByText("The token is revoked.")).toBeVisible();
  expect(await status()).toBe(401);

  await follow(page, "API reference");
  await page.getByText("Unpublish your own item").click();
  await follow(page, "LevelChangeJson");
  await expect(page.getByRole("heading", { name: "LevelChangeJson", exact: true })).toBeInViewport();
});
