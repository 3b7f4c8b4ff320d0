import { ParleyError, type StatusName } from "./errors.js";
import type { Plan } from "./generated/parley/v1/plan_pb.js";
import type { Open, Opened, ReplanResponse, Update } from "./generated/parley/v1/planner_pb.js";
import { Ledger } from "./ledger.js";
import { Stream, type StreamOwner } from "./stream.js";
import type { Transport } from "./transport.js";

const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 1000;
const REOPEN_MS = 10_000;
/** A stream that lasted this long was no failed attempt. */
const SETTLED_MS = 5000;
/** How a lost connection, a proxy's reset or a failed server ends a stream. */
const PASSING = new Set<StatusName>(["UNAVAILABLE", "CANCELLED", "INTERNAL", "UNKNOWN", "DEADLINE_EXCEEDED"]);

/** Keeps a session going over one stream after another. */
export class Conversation implements StreamOwner {
  /** Settles when a server first accepts the game, or fails to. */
  readonly opened: Promise<void>;
  readonly #transport: Transport;
  readonly #routingKey: string;
  readonly #ledger: Ledger;
  readonly #leaveTransport: () => void;
  #firstOpen?: { resolve(): void; reject(error: ParleyError): void };
  /** The stream that carries updates, and the one that is being opened to take its place. */
  #active?: Stream;
  #opening?: Stream;
  #activeSince = 0;
  #pauseMs = 0;
  #reopenMs = REOPEN_MS;
  #lastFailure = "";
  #retryTimer?: NodeJS.Timeout;
  #openingTimer?: NodeJS.Timeout;
  #outageTimer?: NodeJS.Timeout;
  #lastAnswer?: Promise<Plan>;
  /** Why no more updates are taken. */
  #refusal?: ParleyError;
  #closed?: Promise<void>;

  constructor(transport: Transport, routingKey: string, first: Open) {
    this.#transport = transport;
    this.#routingKey = routingKey;
    this.#ledger = new Ledger(first);
    this.#leaveTransport = transport.onClose((error) => this.#end(error));
    this.opened = this.#withinTimeout(new Promise((resolve, reject) => (this.#firstOpen = { resolve, reject })));
    this.#opening = new Stream(transport, routingKey, first, this);
  }

  get connected(): boolean {
    return this.#active !== undefined;
  }

  get lastPlan(): Plan | undefined {
    return this.#ledger.lastPlan;
  }

  send(update: Update): Promise<Plan> {
    if (this.#refusal) {
      return Promise.reject(this.#refusal);
    }
    if (this.#ledger.waiting) {
      return Promise.reject(
        new ParleyError("FAILED_PRECONDITION", "not sent: the last update still waits for its answer"),
      );
    }
    this.#lastAnswer = new Promise((resolve, reject) => this.#ledger.ask({ update, resolve, reject }));
    this.#flush();
    return this.#withinTimeout(this.#lastAnswer);
  }

  close(): Promise<void> {
    const refusal = (this.#refusal ??= new ParleyError("FAILED_PRECONDITION", "the session is closed"));
    return (this.#closed ??= Promise.allSettled([this.#lastAnswer]).then(() => {
      const last = this.#active;
      this.#active = undefined;
      this.#end(refusal);
      return last?.finish();
    }));
  }

  onResponse(stream: Stream, response: ReplanResponse["response"]): void {
    try {
      if (stream === this.#opening && response.case === "opened") {
        this.#adopt(stream, response.value);
      } else if (stream === this.#active) {
        this.#receive(response);
      }
      this.#flush();
    } catch (error) {
      if (!(error instanceof ParleyError)) {
        throw error;
      }
      this.#end(error);
    }
  }

  onEnd(stream: Stream, error: ParleyError): void {
    let passing = PASSING.has(error.code);
    if (stream === this.#active) {
      this.#active = undefined;
      this.#beginOutage();
    } else if (stream === this.#opening) {
      this.#opening = undefined;
      clearTimeout(this.#openingTimer);
      passing ||= error.code === "RESOURCE_EXHAUSTED" || (this.connected && error.code !== "ABORTED");
    } else {
      return;
    }
    this.#lastFailure = error.message;
    if (passing && !this.#firstOpen && this.#transport.reconnectMs > 0) {
      this.#reopenSoon();
    } else {
      this.#end(error);
    }
  }

  #adopt(stream: Stream, opened: Opened): void {
    clearTimeout(this.#openingTimer);
    clearTimeout(this.#outageTimer);
    this.#active?.cancel();
    this.#active = stream;
    this.#activeSince = performance.now();
    this.#opening = undefined;
    this.#reopenMs = REOPEN_MS;
    this.#ledger.opened(opened);
    this.#firstOpen?.resolve();
    this.#firstOpen = undefined;
  }

  #receive(response: ReplanResponse["response"]): void {
    if (response.case === "plan") {
      // While a draining server answers, the attempts to leave it must still slow down.
      if (!this.#opening && !this.#retryTimer) {
        this.#pauseMs = 0;
      }
      this.#ledger.planned(response.value);
    } else if (response.case === "rejected") {
      this.#ledger.rejected(response.value);
    } else if (response.case === "draining" && this.#transport.reconnectMs > 0) {
      this.#reopenSoon();
    }
  }

  #flush(): void {
    const update = this.#active && this.#ledger.next();
    if (update) {
      this.#active?.send(update);
    }
  }

  #beginOutage(): void {
    if (performance.now() - this.#activeSince > SETTLED_MS) {
      this.#pauseMs = 0;
    }
    this.#outageTimer = setTimeout(
      () => this.#end(new ParleyError("UNAVAILABLE", `could not reconnect: ${this.#lastFailure}`)),
      this.#transport.reconnectMs,
    );
  }

  /** No pause at first, then doubling, with jitter so that a fleet does not come back all at once. */
  #reopenSoon(): void {
    if (!this.#opening && !this.#retryTimer) {
      this.#retryTimer = setTimeout(() => this.#reopen(), (this.#pauseMs * (1 + Math.random())) / 2);
      this.#pauseMs = Math.min(LONGEST_PAUSE_MS, Math.max(FIRST_PAUSE_MS, 2 * this.#pauseMs));
    }
  }

  #reopen(): void {
    this.#retryTimer = undefined;
    const stream = new Stream(this.#transport, this.#routingKey, this.#ledger.reopen(), this);
    this.#opening = stream;
    this.#openingTimer = setTimeout(() => {
      // The server may only be slow to set up a large game.
      this.#reopenMs *= 2;
      stream.cancel();
      this.onEnd(stream, new ParleyError("UNAVAILABLE", "the server is silent"));
    }, this.#reopenMs);
  }

  /** Past the timeout nobody knows what the server has applied, so the session ends. */
  #withinTimeout<T>(answer: Promise<T>): Promise<T> {
    const { timeoutMs } = this.#transport;
    const timer = setTimeout(
      () => this.#end(new ParleyError("DEADLINE_EXCEEDED", `no answer within ${timeoutMs / 1000} s`)),
      timeoutMs,
    );
    return answer.finally(() => clearTimeout(timer));
  }

  #end(error: ParleyError): void {
    this.#refusal ??= error;
    [this.#retryTimer, this.#openingTimer, this.#outageTimer].forEach(clearTimeout);
    this.#active?.cancel();
    this.#opening?.cancel();
    this.#active = this.#opening = undefined;
    this.#leaveTransport();
    this.#firstOpen?.reject(error);
    this.#ledger.fail(error);
  }
}
