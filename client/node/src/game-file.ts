import { readFile } from "node:fs/promises";
import { fromJsonString } from "@bufbuild/protobuf";
import { type Game, GameSchema } from "./generated/parley/v1/game_pb.js";

/** Reads a game file. Its form is checked here, and its meaning by the server. */
export async function readGame(file: string | URL): Promise<Game> {
  const text = await readFile(file, "utf8");
  try {
    return fromJsonString(GameSchema, text);
  } catch (cause) {
    throw new SyntaxError(`${String(file)}: ${(cause as Error).message}`, { cause });
  }
}
