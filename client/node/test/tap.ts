import type { TestContext } from "node:test";
import { promisify } from "node:util";
import { fromBinary } from "@bufbuild/protobuf";
import {
  Client,
  credentials,
  Server,
  ServerCredentials,
  type ServerDuplexStream,
  type StatusObject,
} from "@grpc/grpc-js";
import { type Open, type Opened, ReplanRequestSchema, ReplanResponseSchema, type Update } from "parley-client";

export const REPLAN = "/parley.v1.PlannerService/Replan";
export const same = (bytes: Buffer): Buffer => bytes;

export interface TappedStream {
  routingKey: unknown;
  open?: Open;
  opened?: Opened;
  updates: Update[];
  /** The kinds of the server's responses, held back or not. */
  responses: (string | undefined)[];
  /** While this is set, responses collect in it. */
  held?: Buffer[];
  status?: number;
  release(): void;
}

/** A gRPC proxy in front of a real server, which shows each stream's messages and can hold them back. */
export class Tap {
  port = 0;
  readonly streams: TappedStream[] = [];
  holdNewStreams = false;

  private constructor(public target: number) {}

  static async start(t: TestContext, target: number): Promise<Tap> {
    const tap = new Tap(target);
    const server = new Server({ "grpc.max_receive_message_length": -1 });
    server.register(REPLAN, (call: ServerDuplexStream<Buffer, Buffer>) => tap.#accept(call), same, same, "bidi");
    tap.port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", ServerCredentials.createInsecure());
    t.after(() => server.forceShutdown());
    return tap;
  }

  get address(): string {
    return `127.0.0.1:${this.port}`;
  }

  stream(index: number): TappedStream {
    const stream = this.streams.at(index);
    if (!stream) {
      throw new Error(`there is no stream ${index}`);
    }
    return stream;
  }

  #accept(near: ServerDuplexStream<Buffer, Buffer>): void {
    const channel = new Client(`127.0.0.1:${this.target}`, credentials.createInsecure(), {
      "grpc.use_local_subchannel_pool": 1,
    });
    const far = channel.makeBidiStreamRequest(REPLAN, same, same);
    const stream: TappedStream = {
      routingKey: near.metadata.get("parley-session")[0],
      updates: [],
      responses: [],
      held: this.holdNewStreams ? [] : undefined,
      release() {
        stream.held?.forEach((bytes) => near.write(bytes));
        stream.held = undefined;
      },
    };
    this.streams.push(stream);
    near.on("data", (bytes: Buffer) => {
      const { request } = fromBinary(ReplanRequestSchema, bytes);
      if (request.case === "open") {
        stream.open = request.value;
      } else if (request.case === "update") {
        stream.updates.push(request.value);
      }
      far.write(bytes);
    });
    // A lost connection also ends the readable side, and must not reach the server as a half-close.
    near.on("end", () => setTimeout(() => near.cancelled || far.end(), 100));
    near.on("cancelled", () => far.cancel());
    far.on("data", (bytes: Buffer) => {
      const { response } = fromBinary(ReplanResponseSchema, bytes);
      stream.responses.push(response.case);
      if (response.case === "opened") {
        stream.opened = response.value;
      }
      if (stream.held) {
        stream.held.push(bytes);
      } else {
        near.write(bytes);
      }
    });
    far.on("error", (error) => near.emit("error", error));
    far.on("status", ({ code }: StatusObject) => {
      stream.status = code;
      near.end();
      channel.close();
    });
  }
}
