import { create, fromBinary, type MessageInitShape } from "@bufbuild/protobuf";
import { type Client as Channel, connectivityState } from "@grpc/grpc-js";
import { errorOf, ParleyError } from "./errors.js";
import { GameSchema } from "./generated/parley/v1/game_pb.js";
import type { Plan } from "./generated/parley/v1/plan_pb.js";
import {
  PlanFilterSchema,
  PlannerService,
  type SolveRequest,
  SolveRequestSchema,
  SolveResponseSchema,
} from "./generated/parley/v1/planner_pb.js";
import { checkedCopy, requireKnownKeys } from "./input.js";
import { type OpenOptions, Session } from "./session.js";
import { type ConnectOptions, Transport } from "./transport.js";
import { encode, pathOf } from "./wire.js";

/**
 * A client of the server at `host:port`. Nothing is sent before its first call.
 *
 * @throws TypeError for a bad address or option
 */
export function connect(address: string, options: ConnectOptions = {}): Client {
  return new Client(new Transport(address, options));
}

/** Serves any number of solves and sessions at once. */
export class Client {
  readonly #transport: Transport;
  #solveChannel?: Channel;

  /** @internal */
  constructor(transport: Transport) {
    this.#transport = transport;
  }

  /** Solves a game once, from cold. Check the plan's status. */
  async solve(game: MessageInitShape<typeof GameSchema>, options: Pick<OpenOptions, "planFilter"> = {}): Promise<Plan> {
    requireKnownKeys(options, ["planFilter"], "options");
    const request = create(SolveRequestSchema, {
      game: checkedCopy(GameSchema, game, "game"),
      planFilter: checkedCopy(PlanFilterSchema, options.planFilter ?? {}, "planFilter"),
    });
    return new Promise((resolve, reject) => {
      const forget = this.#transport.onClose((error) => {
        reject(error);
        call.cancel();
      });
      const call = this.#channel().makeUnaryRequest(
        pathOf(PlannerService.method.solve),
        (message: SolveRequest) => encode(SolveRequestSchema, message),
        (bytes) => fromBinary(SolveResponseSchema, bytes),
        request,
        this.#transport.headers(),
        { deadline: Date.now() + this.#transport.timeoutMs },
        (error, response) => {
          forget();
          if (response?.plan) {
            resolve(response.plan);
          } else {
            reject(error ? errorOf(error) : new ParleyError("INTERNAL", "the answer has no plan"));
          }
        },
      );
    });
  }

  /** Opens a session, and resolves once the server has accepted the game. */
  open(game: MessageInitShape<typeof GameSchema>, options: OpenOptions = {}): Promise<Session> {
    return Session.open(this.#transport, game, options);
  }

  /** Cuts off everything at once. Calls under way, and later ones, fail with UNAVAILABLE. */
  close(): void {
    this.#transport.close();
    this.#solveChannel?.close();
    this.#solveChannel = undefined;
  }

  /** A channel that failed to connect would refuse calls until its own backoff is over. */
  #channel(): Channel {
    if (this.#solveChannel?.getChannel().getConnectivityState(false) === connectivityState.TRANSIENT_FAILURE) {
      this.#solveChannel.close();
      this.#solveChannel = undefined;
    }
    return (this.#solveChannel ??= this.#transport.dial());
  }
}
