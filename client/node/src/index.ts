export { type Client, connect } from "./client.js";
export { ParleyError, type StatusName, UpdateRejectedError } from "./errors.js";
export { readGame } from "./game-file.js";
export { beliefOf, escapeOf } from "./plans.js";
export type { OpenOptions, ReplanOptions, Session, States } from "./session.js";
export type { ConnectOptions, TlsOptions } from "./transport.js";

export * from "./generated/parley/v1/game_pb.js";
export * from "./generated/parley/v1/plan_pb.js";
export * from "./generated/parley/v1/planner_pb.js";
