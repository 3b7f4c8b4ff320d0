import { create, fromBinary } from "@bufbuild/protobuf";
import type { ClientDuplexStream, StatusObject } from "@grpc/grpc-js";
import { errorOf, ParleyError } from "./errors.js";
import {
  type Open,
  PlannerService,
  ReplanRequestSchema,
  type ReplanResponse,
  ReplanResponseSchema,
  type Update,
} from "./generated/parley/v1/planner_pb.js";
import { LARGEST_REQUEST_BYTES, type Transport } from "./transport.js";
import { encode, pathOf } from "./wire.js";

const FAREWELL_MS = 1000;

export interface StreamOwner {
  onResponse(stream: Stream, response: ReplanResponse["response"]): void;
  onEnd(stream: Stream, error: ParleyError): void;
}

/** One Replan call, on a connection of its own: the last one may be dead, or lead to a draining server. */
export class Stream {
  readonly #call: ClientDuplexStream<Buffer, ReplanResponse>;
  readonly #ended: Promise<void>;

  constructor(transport: Transport, routingKey: string, open: Open, owner: StreamOwner) {
    const channel = transport.dial();
    const headers = transport.headers();
    headers.set("parley-session", routingKey);
    this.#call = channel.makeBidiStreamRequest(
      pathOf(PlannerService.method.replan),
      (bytes: Buffer) => bytes,
      (bytes) => fromBinary(ReplanResponseSchema, bytes),
      headers,
    );
    this.#call.on("data", ({ response }: ReplanResponse) => owner.onResponse(this, response));
    this.#call.on("error", () => undefined); // The status says the same.
    this.#ended = new Promise((resolve) => {
      this.#call.on("status", (status: StatusObject) => {
        // Responses that came before the status may still be in the stream's buffer.
        setImmediate(() => {
          channel.close();
          const error = errorOf(status);
          owner.onEnd(
            this,
            error.code === "OK" ? new ParleyError("UNAVAILABLE", "the server ended the stream") : error,
          );
          resolve();
        });
      });
    });
    this.#call.write(encodeOpen(open));
  }

  send(update: Update): void {
    this.#call.write(
      encode(ReplanRequestSchema, create(ReplanRequestSchema, { request: { case: "update", value: update } })),
    );
  }

  /** Half-closes, so that the server frees the session at once. */
  async finish(): Promise<void> {
    const timer = setTimeout(() => this.cancel(), FAREWELL_MS);
    this.#call.end();
    await this.#ended;
    clearTimeout(timer);
  }

  cancel(): void {
    this.#call.cancel();
  }
}

function encodeOpen(open: Open): Buffer {
  const bytes = encode(ReplanRequestSchema, create(ReplanRequestSchema, { request: { case: "open", value: open } }));
  // A game near the limit leaves no room for the last plan, and a cold start is better than none.
  if (bytes.length > LARGEST_REQUEST_BYTES && open.resumeToken && open.initialGuess) {
    return encodeOpen({ ...open, initialGuess: undefined });
  }
  return bytes;
}
