// For the suite that compares the languages' clients: one JSON command a line in, one answer a line out.
import { createInterface } from "node:readline";
import { fromJson, type JsonObject, toJson } from "@bufbuild/protobuf";
import {
  connect,
  GameSchema,
  ParleyError,
  PlanSchema,
  type Session,
  UpdateRejectedError,
  UpdateSchema,
} from "parley-client";

const client = connect(process.argv[2] ?? "", { timeoutSeconds: 120, reconnectForSeconds: 60 });
let session: Session | undefined;

async function perform(command: JsonObject): Promise<JsonObject> {
  if (command.open) {
    await session?.close();
    session = undefined;
    session = await client.open(fromJson(GameSchema, command.open));
    return { opened: true };
  }
  if (command.solve) {
    return { plan: toJson(PlanSchema, await client.solve(fromJson(GameSchema, command.solve))) };
  }
  if (!command.update) {
    throw new TypeError("command: expected open, update or solve");
  }
  if (!session) {
    throw new ParleyError("FAILED_PRECONDITION", "no session is open");
  }
  const update = fromJson(UpdateSchema, command.update);
  const { time, states, budgetSeconds, delaySeconds, edit, parameters } = update;
  const sightings = update.sightings?.items;
  const plan = await session.replan(time, states, { budgetSeconds, delaySeconds, edit, parameters, sightings });
  return { plan: toJson(PlanSchema, plan) };
}

function report(error: unknown): JsonObject {
  if (error instanceof UpdateRejectedError) {
    return { rejected: { field: error.field, message: error.details } };
  }
  if (error instanceof ParleyError) {
    return { error: error.code };
  }
  throw error;
}

for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
  console.log(JSON.stringify(await perform(JSON.parse(line) as JsonObject).catch(report)));
}
await session?.close();
client.close();
