import { randomBytes } from "node:crypto";
import { create, type MessageInitShape } from "@bufbuild/protobuf";
import { Conversation } from "./conversation.js";
import { GameSchema } from "./generated/parley/v1/game_pb.js";
import { type Plan, PlanSchema } from "./generated/parley/v1/plan_pb.js";
import {
  type EditSchema,
  OpenSchema,
  PlanFilterSchema,
  type PlayerStateSchema,
  type SightingSchema,
  UpdateSchema,
} from "./generated/parley/v1/planner_pb.js";
import { checkedCopy, requireKnownKeys, requireObject } from "./input.js";
import { escapeOf, partOf } from "./plans.js";
import type { Transport } from "./transport.js";

export interface OpenOptions {
  /** Asks for smaller plans, or for multipliers. */
  planFilter?: MessageInitShape<typeof PlanFilterSchema>;
  /** Starts from this plan, and not from cold. */
  initialGuess?: MessageInitShape<typeof PlanSchema>;
  /** The header `parley-session` of all the session's streams, for proxies to hash. Default: 32 random hex digits. */
  routingKey?: string;
}

export interface ReplanOptions {
  /** How soon the answer is due. Default: the server's. */
  budgetSeconds?: number;
  /** From the measurement until the answer takes effect. */
  delaySeconds?: number;
  /** A change to the game, applied before the states. */
  edit?: MessageInitShape<typeof EditSchema>;
  /** New values for some of the game's parameters. */
  parameters?: Record<string, number>;
  /**
   * All the road users that are seen now, besides the game's players. An empty list says that nobody is seen.
   * Default: those of the last list go on as predicted.
   */
  sightings?: readonly MessageInitShape<typeof SightingSchema>[];
}

type PlayerStateInit = MessageInitShape<typeof PlayerStateSchema>;
type Vector = readonly number[] | Float64Array;

/** States by player id, or a list of `{id, state, lastControl}`. */
export type States = Readonly<Record<string, Vector>> | ReadonlyMap<string, Vector> | readonly PlayerStateInit[];

/** Keeps rounding from moving a time at the start of a step into the step before it. */
const ROUNDING_SECONDS = 1e-6;

/** One game on the server, replanned from each measurement. It replaces a lost stream by itself. */
export class Session {
  readonly #conversation: Conversation;
  readonly #dt: number;

  private constructor(conversation: Conversation, dt: number) {
    this.#conversation = conversation;
    this.#dt = dt;
  }

  /** @internal */
  static async open(
    transport: Transport,
    init: MessageInitShape<typeof GameSchema>,
    options: OpenOptions,
  ): Promise<Session> {
    requireKnownKeys(options, ["planFilter", "initialGuess", "routingKey"], "options");
    const { planFilter, initialGuess, routingKey = randomBytes(16).toString("hex") } = options;
    // HTTP/2 forbids a space at either end of a header.
    if (typeof routingKey !== "string" || !/^(?! )[ -~]{1,128}(?<! )$/.test(routingKey)) {
      throw new TypeError("routingKey: expected 1 to 128 printable ASCII characters, with no space at either end");
    }
    const game = checkedCopy(GameSchema, init, "game");
    const first = create(OpenSchema, {
      game,
      planFilter: planFilter && checkedCopy(PlanFilterSchema, planFilter, "planFilter"),
      initialGuess: initialGuess && checkedCopy(PlanSchema, initialGuess, "initialGuess"),
    });
    const conversation = new Conversation(transport, routingKey, first);
    await conversation.opened;
    return new Session(conversation, game.dt);
  }

  /** Whether the session has a stream that it does not know to be lost. */
  get connected(): boolean {
    return this.#conversation.connected;
  }

  /**
   * Sends a measurement, and resolves to the plan. Check its status. The arguments are copied at once.
   * A call made while another waits sends nothing, and fails with FAILED_PRECONDITION.
   *
   * @param time when the states were measured, in seconds from any epoch; it may not run backward
   * @param states a player left out is advanced along the last plan
   * @throws UpdateRejectedError for a bad update; the session goes on
   */
  async replan(time: number, states: States, options: ReplanOptions = {}): Promise<Plan> {
    requireTime(time);
    requireKnownKeys(options, ["budgetSeconds", "delaySeconds", "edit", "parameters", "sightings"], "options");
    const items = options.sightings as MessageInitShape<typeof SightingSchema>[] | undefined;
    const update = { ...options, time, states: listOf(states), sightings: items === undefined ? items : { items } };
    return this.#conversation.send(checkedCopy(UpdateSchema, update, "update"));
  }

  /**
   * A player's control at a time, by the last plan. It never waits, so it can steer a vehicle while
   * the connection is down. A time before the plan's start gets its first control. Among strangers a
   * steered player follows the plan's escape, since the game's controls may need the others to give way.
   *
   * @returns undefined if that plan has run out by then, lacks the player, or has yet to come
   */
  controlAt(id: string, time: number): number[] | undefined {
    requireTime(time);
    const plan = this.#conversation.lastPlan;
    const player = plan && (escapeOf(plan, id) ?? partOf(plan, id));
    if (!plan || !player) {
      return undefined;
    }
    const since = time - plan.time - plan.delaySeconds + Math.min(ROUNDING_SECONDS, this.#dt / 1000);
    const size = player.control.length;
    const start = size * Math.max(0, Math.floor(since / this.#dt));
    return start + size <= player.controls.length ? player.controls.slice(start, start + size) : undefined;
  }

  /** Ends the session, once an update under way has its answer. It never rejects. */
  close(): Promise<void> {
    return this.#conversation.close();
  }
}

function requireTime(time: unknown): void {
  if (typeof time !== "number") {
    throw new TypeError("time: expected a number");
  }
}

function listOf(states: States): PlayerStateInit[] {
  if (Array.isArray(states)) {
    return states as PlayerStateInit[];
  }
  if (!(states instanceof Map)) {
    requireObject(states, "states");
  }
  const entries = (states instanceof Map ? [...states] : Object.entries(states)) as [string, number[] | Float64Array][];
  return entries.map(([id, state]) => ({ id, state: state instanceof Float64Array ? [...state] : state }));
}
