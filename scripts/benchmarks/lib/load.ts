// Load from wrk on the second core, against a server on the first.

import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import type { Site } from "../../../end2end/support/site.ts";

const run = promisify(execFile);

/** Starts afresh, on the first core. A child inherits its parent's cores. */
export async function startPinned(site: Site, flags: string[] = []): Promise<void> {
  await site.stop();
  await run("taskset", ["-apc", "0", `${process.pid}`]);
  await site.start(["--rate-limits", "off", ...flags]);
  await run("taskset", ["-apc", "1", `${process.pid}`]);
}

/** Requests a second. */
export async function load(url: string, cookie: string, seconds: number, connections = 16): Promise<number> {
  return Number(/Requests\/sec: +([\d.]+)/.exec(await wrk(url, cookie, seconds, connections))?.[1]);
}

/** Requests a second, and the 99th percentile in milliseconds. */
export async function loadWithTail(
  url: string,
  cookie: string,
  seconds: number,
  connections: number,
): Promise<[number, number]> {
  const report = await wrk(url, cookie, seconds, connections);
  return [Number(/Requests\/sec: +([\d.]+)/.exec(report)?.[1]), Number(/tail (\d+)/.exec(report)?.[1]) / 1000];
}

/** In milliseconds, one request at a time. */
export async function medianTime(url: string, cookie: string): Promise<number> {
  return Number(/median (\d+)/.exec(await wrk(url, cookie, 3, 1))?.[1]) / 1000;
}

/** It throws unless every answer was whole, with status 200. */
async function wrk(url: string, cookie: string, seconds: number, connections: number): Promise<string> {
  const headers = cookie ? ["--header", `Cookie: ${cookie}`] : [];
  const options = [
    "-t1",
    `-c${connections}`,
    `-d${seconds}s`,
    "--timeout",
    "30s",
    "--script",
    "scripts/benchmarks/lib/whole.lua",
  ];
  const { stdout } = await run("taskset", ["-c", "1", "wrk", ...options, ...headers, url]);
  if (!stdout.includes("unsound 0\n") || stdout.includes("Socket errors") || stdout.includes(" 0 requests in"))
    throw new Error(`${url}\n${stdout}`);
  return stdout;
}

/** In megabytes: `VmRSS` now, or `VmHWM` at its peak. */
export function memoryOf(site: Site, field: "VmRSS" | "VmHWM"): number {
  return Math.round(
    Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${site.pid}/status`, "utf8"))?.[1]) / 1024,
  );
}
