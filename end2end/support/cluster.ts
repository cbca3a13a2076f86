import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { Site } from "./site.ts";

/** A new database on the server that `LOREHALL_TEST_POSTGRES` names. */
export function freshDatabase(): string {
  const [server, name] = [process.env.LOREHALL_TEST_POSTGRES ?? "", `test_${randomUUID().replaceAll("-", "")}`];
  execFileSync("psql", [server, "--quiet", "--command", `CREATE DATABASE ${name}`]);
  return server.replace(/[^/]*$/, name);
}

export async function freeAddresses(count: number): Promise<string[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const addresses = servers.map((server) => `127.0.0.1:${(server.address() as AddressInfo).port}`);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return addresses;
}

export async function untilAnswering(url: string): Promise<void> {
  while (!(await fetch(url).catch(() => undefined))?.ok) await new Promise((waited) => setTimeout(waited, 100));
}

/** Two servers that start together on one empty PostgreSQL, behind nginx, which sends requests to each in turn. */
export class Cluster extends Site {
  private nodes: string[] = [];

  override async restart(): Promise<void> {
    const proxy = this.processes.splice(this.nodes.length);
    await this.stop();
    await Promise.all(this.nodes.map((node) => this.serve(["--addr", node])));
    this.processes.push(...proxy);
    await untilAnswering(`${this.url}/healthz`);
  }

  override async start(): Promise<void> {
    const [front, ...nodes] = await freeAddresses(3);
    [this.url, this.nodes] = [`http://${front}`, nodes];
    Object.assign(this.env, {
      DATABASE_URL: freshDatabase(),
      LOREHALL_PUBLIC_URL: this.url,
      LOREHALL_TRUSTED_PROXIES: "127.0.0.1",
    });
    await Promise.all(nodes.map((node) => this.serve(["--addr", node])));
    const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
      .map((kind) => `${kind}_temp_path ${kind};`)
      .join(" ");
    const settings = `daemon off; master_process off; pid nginx.pid; events {}
      http {
        ${scratch} log_format node $upstream_addr; access_log nodes.log node; client_max_body_size 65m;
        upstream lorehall { ${nodes.map((node) => `server ${node} max_fails=0;`).join(" ")} }
        server {
          listen ${front};
          location / { proxy_pass http://lorehall; proxy_set_header Host $http_host; proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for; }
        }
      }`;
    writeFileSync(join(this.folder, "nginx.conf"), settings);
    this.processes.push(spawn("nginx", ["-p", this.folder, "-c", "nginx.conf", "-e", "stderr"], { stdio: "inherit" }));
    await untilAnswering(`${this.url}/healthz`);
  }

  /** How many requests each node has answered. One that nginx tried on both, during a restart, counts for neither. */
  shares(): number[] {
    const log = readFileSync(join(this.folder, "nodes.log"), "utf8").trim().split("\n");
    return this.nodes.map((node) => log.filter((line) => line === node).length);
  }
}
