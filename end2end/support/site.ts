import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

export const PASSWORD = "forty lanterns at dusk";

export const binary = resolve(process.env.LOREHALL_BINARY ?? "target/debug/lorehall");

/** Such a server has no site inside it, and is told where one is. */
const BUILT_BY_CARGO_LEPTOS = process.env.LOREHALL_TEST_SITE && {
  LEPTOS_SITE_ROOT: process.env.LOREHALL_TEST_SITE,
  LEPTOS_OUTPUT_NAME: "lorehall",
};

export type Json = Record<string, unknown>;
export type Item = Json & { id: string };

/** The real binary, serving from an empty directory of its own. */
export class Site {
  readonly folder = mkdtempSync(join(tmpdir(), "lorehall-"));
  readonly env: Record<string, string> = { RUST_LOG: "warn", ...BUILT_BY_CARGO_LEPTOS };
  url = "";
  /** The lines that its servers have written to standard output. */
  readonly printed: string[] = [];
  protected readonly processes: ChildProcess[] = [];
  private readonly passwords = new Map<string, string>();
  private readonly tokens = new Map<string, string>();

  get pid(): number | undefined {
    return this.processes[0]?.pid;
  }

  async start(flags: string[] = []): Promise<void> {
    this.url = await this.serve(["--addr", this.url.replace("http://", "") || "127.0.0.1:0", ...flags]);
  }

  /** Kills the server. `start` brings it back at the same address. */
  async stop(): Promise<void> {
    await Promise.all(this.processes.splice(0).map((server) => server.kill("SIGKILL") && once(server, "exit")));
  }

  /** Kills the servers, and starts them again on the same data. */
  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  async remove(): Promise<void> {
    await this.stop();
    rmSync(this.folder, { recursive: true });
  }

  /** Answers the address that it prints. */
  protected async serve(flags: string[]): Promise<string> {
    const server = spawn(binary, ["serve", ...flags], {
      cwd: this.folder,
      env: this.env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    this.processes.push(server);
    const lines = createInterface(server.stdout).on("line", (line) => this.printed.push(line));
    const [line] = (await once(lines, "line")) as [string];
    return line.slice(line.indexOf("http"));
  }

  addUser(name: string, role: string): void {
    this.run(["user", "add", name, "--email", `${name}@example.org`, "--role", role], PASSWORD);
  }

  fillWithDemo(): void {
    for (const [, name, password] of this.run(["demo"]).matchAll(/^ {2}\S+ +(\S+) +(\S+)$/gm)) {
      this.passwords.set(name ?? "", password ?? "");
    }
  }

  passwordOf(name: string): string {
    return this.passwords.get(name) ?? PASSWORD;
  }

  /** The links on this site in the letters delivered to an address, oldest first. */
  linksMailedTo(email: string): string[] {
    const outbox = join(this.folder, "data", "outbox");
    const letters = existsSync(outbox) ? readdirSync(outbox).toSorted() : [];
    return letters
      .map((name) => readFileSync(join(outbox, name), "utf8"))
      .filter((letter) => letter.includes(`To: ${email}\r\n`))
      .flatMap((letter) => letter.split(/\s+/).filter((word) => word.startsWith(this.url)));
  }

  /** Calls the API as this person, and throws unless it succeeds. */
  async api<T = Item>(name: string, method: string, path: string, body?: Json): Promise<T> {
    return this.call(method, path, { authorization: `Bearer ${await this.tokenOf(name)}` }, body);
  }

  async tokenOf(name: string): Promise<string> {
    const login = { login: name, password: this.passwordOf(name) };
    const token = this.tokens.get(name) ?? (await this.call<{ token: string }>("POST", "/auth/login", {}, login)).token;
    this.tokens.set(name, token);
    return token;
  }

  async cookieOf(name: string): Promise<string> {
    const body = new URLSearchParams({ login: name, password: this.passwordOf(name) });
    const answer = await fetch(`${this.url}/login`, { method: "POST", body, redirect: "manual" });
    return answer.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  }

  /** Answers the items made. */
  async import(name: string, query: string, body: string | Uint8Array<ArrayBuffer>): Promise<Item[]> {
    const response = await fetch(`${this.url}/api/import?filename=${query}`, {
      method: "POST",
      headers: { authorization: `Bearer ${await this.tokenOf(name)}` },
      body,
    });
    if (!response.ok) throw new Error(`${query}: ${await response.text()}`);
    return ((await response.json()) as { items: Item[] }).items;
  }

  private async call<T>(method: string, path: string, headers: Record<string, string>, body?: Json): Promise<T> {
    const request: RequestInit = { method, headers, body: body && JSON.stringify(body) };
    const response = await fetch(`${this.url}/api${path}`, request);
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return (await response.json()) as T;
  }

  run(args: string[], input = ""): string {
    return execFileSync(binary, args, { cwd: this.folder, env: this.env, input, encoding: "utf8" });
  }
}
