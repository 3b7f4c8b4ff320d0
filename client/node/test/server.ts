import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type Client, connect, type ConnectOptions } from "parley-client";

// The tests' traffic must not go to a proxy of the environment.
process.env.no_grpc_proxy = "127.0.0.1,localhost";

/** A budget that a cold server on a busy machine still meets. */
export const unhurried = { budgetSeconds: 60 };

export function inRepository(path: string): string {
  return fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
}

export interface Server {
  port: number;
  address: string;
  /** Resolves when the process has ended. */
  stop(signal?: NodeJS.Signals): Promise<unknown>;
}

export async function startServer(...flags: string[]): Promise<Server> {
  const command = process.env.PARLEY_SERVER ?? inRepository("bin/parley-server");
  const child = spawn(command, ["--port", "0", "--warm-up", "0", "--log-level", "error", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  process.once("exit", () => child.kill("SIGKILL"));
  for await (const line of createInterface({ input: child.stdout })) {
    const [, address, port] = /^listening on (.+:(\d+))$/.exec(line) ?? [];
    if (address) {
      return { address, port: Number(port), stop: (signal = "SIGKILL") => (child.kill(signal), exited) };
    }
  }
  await exited;
  throw new Error(`${command} ended before it was ready`);
}

export function clientOf(t: TestContext, { address }: { address: string }, options?: ConnectOptions): Client {
  const client = connect(address, options);
  t.after(() => client.close());
  return client;
}

export async function until(condition: () => boolean): Promise<void> {
  for (let attempt = 0; !condition(); attempt++) {
    assert.ok(attempt < 6000, `never came true: ${condition.toString()}`);
    await sleep(10);
  }
}
