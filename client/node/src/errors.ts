import { status, type StatusObject } from "@grpc/grpc-js";

/** The name of a gRPC status, such as `"UNAVAILABLE"`. */
export type StatusName = keyof typeof status;

/** A call that failed, with its gRPC status. */
export class ParleyError extends Error {
  override readonly name = "ParleyError";

  constructor(
    readonly code: StatusName,
    readonly details: string,
  ) {
    super(`${code}: ${details}`);
  }
}

/** A bad update. Nothing of it was applied, and the session goes on. */
export class UpdateRejectedError extends Error {
  override readonly name = "UpdateRejectedError";

  constructor(
    /** The path of the field at fault, such as `states[1].state[2]`. */
    readonly field: string,
    /** What was wrong with it. */
    readonly details: string,
  ) {
    super(`${field}: ${details}`);
  }
}

/** @internal */
export function errorOf({ code, details }: StatusObject): ParleyError {
  return new ParleyError(code in status ? (status[code] as StatusName) : "UNKNOWN", details);
}
