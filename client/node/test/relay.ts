import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import type { TestContext } from "node:test";

/** Passes TCP connections on to a port of loopback, until it is told to fail. */
export class Relay {
  address = "";
  connections = 0;
  /** Where new connections go. With none, they are dropped. */
  target?: number;
  readonly #sockets = new Set<Socket>();

  static async start(t: TestContext, target?: number): Promise<Relay> {
    const relay = new Relay();
    relay.target = target;
    const server = createServer({ noDelay: true }, (socket) => relay.#accept(socket)).listen(0, "127.0.0.1");
    await once(server, "listening");
    relay.address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    t.after(() => {
      server.close();
      relay.cut();
    });
    return relay;
  }

  cut(): void {
    this.#sockets.forEach((socket) => socket.destroy());
    this.#sockets.clear();
  }

  /** The present connections stay open, and carry nothing more. */
  freeze(): void {
    this.#sockets.forEach((socket) => socket.unpipe());
  }

  #accept(near: Socket): void {
    this.connections++;
    if (this.target === undefined) {
      near.destroy();
      return;
    }
    const far = connect({ port: this.target, host: "127.0.0.1", noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      this.#sockets.add(from);
      from.on("error", () => to.destroy()).pipe(to);
    }
  }
}
