import { X509Certificate } from "node:crypto";
import { isIPv6 } from "node:net";
import { type ChannelCredentials, Client as Channel, credentials, Metadata } from "@grpc/grpc-js";
import { ParleyError } from "./errors.js";
import { requireKnownKeys } from "./input.js";

/** Each is PEM text, as for `node:tls`, and not the name of a file. */
export interface TlsOptions {
  /** The only authorities to trust. Default: Node's. */
  ca?: string | Buffer;
  /** A client certificate chain. */
  cert?: string | Buffer;
  /** The key of `cert`. */
  key?: string | Buffer;
}

export interface ConnectOptions {
  /** Default: plaintext. */
  tls?: boolean | TlsOptions;
  /** A bearer token. Without TLS, anyone on the path can read it. */
  token?: string;
  /** The longest wait for any one answer. Default: 60. */
  timeoutSeconds?: number;
  /** How long a session tries for a new stream; 0 for not at all. Default: 60. */
  reconnectForSeconds?: number;
}

/** @internal */
export const LARGEST_REQUEST_BYTES = 16 * 1024 * 1024;
/** A plan of 4 MiB, with room for the message around it. */
const LARGEST_RESPONSE_BYTES = 5 * 1024 * 1024;
const KEEPALIVE_MS = 10_000;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** @internal How a client's calls reach the server, and how they are all cut off. */
export class Transport {
  readonly timeoutMs: number;
  readonly reconnectMs: number;
  readonly #target: string;
  readonly #credentials: ChannelCredentials;
  readonly #headers = new Metadata();
  readonly #users = new Set<(error: ParleyError) => void>();
  #closed = false;

  constructor(address: string, options: ConnectOptions) {
    requireKnownKeys(options, ["tls", "token", "timeoutSeconds", "reconnectForSeconds"], "options");
    const { tls = false, token, timeoutSeconds = 60, reconnectForSeconds = 60 } = options;
    if (typeof timeoutSeconds !== "number" || !(timeoutSeconds > 0)) {
      throw new TypeError("timeoutSeconds: expected a positive number");
    }
    if (typeof reconnectForSeconds !== "number" || !(reconnectForSeconds >= 0)) {
      throw new TypeError("reconnectForSeconds: expected a number that is not negative");
    }
    if (token !== undefined) {
      if (typeof token !== "string" || !/^[!-~]+$/.test(token)) {
        throw new TypeError("token: expected ASCII characters, and no spaces");
      }
      this.#headers.set("authorization", `Bearer ${token}`);
    }
    this.timeoutMs = Math.min(1000 * timeoutSeconds, LONGEST_TIMER_MS);
    this.reconnectMs = Math.min(1000 * reconnectForSeconds, LONGEST_TIMER_MS);
    this.#target = targetOf(address);
    this.#credentials = tls === false ? credentials.createInsecure() : secure(tls === true ? {} : tls);
  }

  /** A channel that shares no connection, and so no backoff, with any other. */
  dial(): Channel {
    return new Channel(this.#target, this.#credentials, {
      "grpc.use_local_subchannel_pool": 1,
      "grpc.keepalive_time_ms": KEEPALIVE_MS,
      "grpc.keepalive_timeout_ms": KEEPALIVE_MS,
      "grpc.max_send_message_length": LARGEST_REQUEST_BYTES,
      "grpc.max_receive_message_length": LARGEST_RESPONSE_BYTES,
      // Only the session knows what is safe to send again.
      "grpc.enable_retries": 0,
      "grpc.service_config_disable_resolution": 1,
    });
  }

  headers(): Metadata {
    return this.#headers.clone();
  }

  /** Returns the function that takes `cutOff` off the list again. Throws if the client is closed. */
  onClose(cutOff: (error: ParleyError) => void): () => void {
    if (this.#closed) {
      throw closedError();
    }
    this.#users.add(cutOff);
    return () => this.#users.delete(cutOff);
  }

  close(): void {
    this.#closed = true;
    this.#users.forEach((cutOff) => cutOff(closedError()));
    this.#users.clear();
  }
}

function closedError(): ParleyError {
  return new ParleyError("UNAVAILABLE", "the client is closed");
}

function targetOf(address: string): string {
  const [, ipv6, port] = /^(?:[\w.-]+|\[(.+)\]):(\d{1,5})$/.exec(address) ?? [];
  if (!(Number(port) >= 1 && Number(port) <= 65535) || (ipv6 !== undefined && !isIPv6(ipv6))) {
    throw new TypeError("address: expected HOST:PORT, such as 127.0.0.1:50051 or [::1]:50051");
  }
  // Or a host named `unix` would be taken for a scheme.
  return `dns:${address}`;
}

function secure(tls: TlsOptions): ChannelCredentials {
  requireKnownKeys(tls, ["ca", "cert", "key"], "tls");
  if ((tls.cert === undefined) !== (tls.key === undefined)) {
    throw new TypeError("tls: expected both cert and key, or neither");
  }
  // Node takes anything as a list of authorities, and then trusts nobody.
  for (const field of ["ca", "cert"] as const) {
    const pem = tls[field];
    if (pem !== undefined) {
      explained(`tls.${field}: expected certificates as PEM text`, () => new X509Certificate(pem.toString()));
    }
  }
  const bytes = (pem?: string | Buffer): Buffer | null => (pem === undefined ? null : Buffer.from(pem));
  return explained("tls.key: expected the certificate's key as PEM text", () =>
    credentials.createSsl(bytes(tls.ca), bytes(tls.key), bytes(tls.cert)),
  );
}

function explained<T>(message: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw new TypeError(message, { cause });
  }
}
