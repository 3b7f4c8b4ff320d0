import { ParleyError, UpdateRejectedError } from "./errors.js";
import type { Plan } from "./generated/parley/v1/plan_pb.js";
import type { Open, Opened, Rejected, Update } from "./generated/parley/v1/planner_pb.js";
import { Replica } from "./replica.js";

export interface Question {
  update: Update;
  resolve(plan: Plan): void;
  reject(error: Error): void;
}

/** Matches a session's answers to its updates, over all its streams, so that each edit is applied exactly once. */
export class Ledger {
  lastPlan?: Plan;
  readonly #replica: Replica;
  #question?: Question;
  /** Changes that the old server accepted after the game was sent to the one that is being opened. */
  #missed?: Update[];
  /** Changes that the replica has and the present server lacks. They go ahead of the question. */
  #arrears: Update[] = [];
  #sequence = 0n;
  #inFlight = false;

  constructor(first: Open) {
    this.#replica = new Replica(first);
  }

  get waiting(): boolean {
    return this.#question !== undefined;
  }

  ask(question: Question): void {
    this.#question = question;
  }

  /** Numbers the next update to send, if there is one and it may go. */
  next(): Update | undefined {
    if (this.#inFlight) {
      return undefined;
    }
    if (this.#question) {
      this.#question.update = this.#replica.withOwedSightings(this.#question.update);
    }
    const update = this.#arrears[0] ?? this.#question?.update;
    if (!update) {
      return undefined;
    }
    this.#inFlight = true;
    return { ...update, sequence: ++this.#sequence };
  }

  reopen(): Open {
    this.#missed = [];
    return this.#replica.reopen();
  }

  opened(opened: Opened): void {
    this.#replica.resumeToken = opened.resumeToken;
    if (opened.resumed) {
      opened.rejected.forEach((rejected) => this.rejected(rejected));
      if (this.#inFlight && opened.lastSequence === this.#sequence) {
        this.#appliedWithoutAnswer();
      }
    } else {
      this.#arrears = this.#missed ?? [];
      this.#replica.sessionIsNew();
    }
    this.#missed = undefined;
    this.#inFlight = false;
  }

  planned(plan: Plan): void {
    if (!this.#settles(plan) || this.#arrears.shift() || !this.#question) {
      return;
    }
    const { update } = this.#question;
    this.#replica.apply(update);
    if (update.edit || Object.keys(update.parameters).length > 0) {
      this.#missed?.push(update);
    }
    // The caller is free to change its plan.
    this.lastPlan = structuredClone(plan);
    this.#replica.planned(this.lastPlan);
    this.#question.resolve(plan);
    this.#question = undefined;
  }

  /** @throws ParleyError if the server's game can no longer be the caller's */
  rejected(rejected: Rejected): void {
    if (!this.#settles(rejected)) {
      return;
    }
    const error = new UpdateRejectedError(rejected.field, rejected.message);
    if (this.#arrears.length > 0) {
      throw new ParleyError(
        "FAILED_PRECONDITION",
        `the new server rejected what the old one accepted: ${error.message}`,
      );
    }
    this.fail(error);
  }

  fail(error: Error): void {
    this.#question?.reject(error);
    this.#question = undefined;
  }

  #settles({ sequence }: Plan | Rejected): boolean {
    const settles = this.#inFlight && sequence === this.#sequence;
    this.#inFlight &&= !settles;
    return settles;
  }

  /** Only the plan was lost, so only the plan is asked for again. */
  #appliedWithoutAnswer(): void {
    if (!this.#arrears.shift() && this.#question) {
      this.#replica.apply(this.#question.update);
      this.#question.update = { ...this.#question.update, edit: undefined, states: [], sightings: undefined };
    }
  }
}
