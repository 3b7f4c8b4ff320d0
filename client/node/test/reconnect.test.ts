import assert from "node:assert/strict";
import { after, test, type TestContext } from "node:test";
import { create, toBinary } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { Client as Channel, credentials } from "@grpc/grpc-js";
import { type ConnectOptions, type Plan, readGame, ReplanRequestSchema, SolveStatus } from "parley-client";
import { Relay } from "./relay.js";
import { clientOf, inRepository, startServer, unhurried, until } from "./server.js";
import { REPLAN, same, Tap } from "./tap.js";

const game = { ...(await readGame(inRepository("examples/ramp-merge-mpc.json"))), parameters: { top_speed: 2 } };
const [server, doomed, draining] = await Promise.all([startServer(), startServer(), startServer("--grace", "300")]);
after(() => Promise.all([server.stop(), doomed.stop(), draining.stop()]));

/** A second application would be rejected, and none would leave the player in the plan. */
const removeLead = { ...unhurried, edit: { removePlayers: ["lead"] } };

function idsOf(plan: Plan): string[] {
  return plan.players.map(({ id }) => id);
}

/** A session with one plan, by way of a relay and then a tap. */
async function underWay(t: TestContext, port: number, options?: ConnectOptions) {
  const tap = await Tap.start(t, port);
  const relay = await Relay.start(t, tap.port);
  const session = await clientOf(t, relay, options).open(game);
  await session.replan(0, {}, unhurried);
  return { tap, relay, session };
}

test("an edit that never reached the server is sent again, as it was given", async (t) => {
  const { tap, relay, session } = await underWay(t, server.port);
  relay.freeze();
  const options = structuredClone(removeLead);
  const answer = session.replan(0.1, {}, options);
  options.edit.removePlayers[0] = "merger";
  relay.cut();
  assert.deepEqual(idsOf(await answer), ["follower", "merger"]);
  assert.equal(tap.stream(1).opened?.resumed, true);
  assert.match(String(tap.stream(0).routingKey), /^[0-9a-f]{32}$/);
  assert.equal(tap.stream(1).routingKey, tap.stream(0).routingKey);
});

test("an edit whose plan was lost is not applied twice, and is kept", async (t) => {
  const { tap, relay, session } = await underWay(t, server.port);
  tap.stream(0).held = [];
  const answer = session.replan(0.1, {}, removeLead);
  await until(() => tap.stream(0).held?.length === 1);
  relay.cut();
  assert.deepEqual(idsOf(await answer), ["follower", "merger"]);
  assert.equal(tap.stream(1).opened?.lastSequence, 2n);
  relay.cut();
  await session.replan(0.2, {}, unhurried);
  assert.deepEqual(
    tap.stream(2).open?.game?.players.map(({ id }) => id),
    ["follower", "merger"],
  );
});

test("a rejection that was lost is still reported", async (t) => {
  const { tap, relay, session } = await underWay(t, server.port);
  tap.stream(0).held = [];
  const answer = session.replan(0.1, { merger: [] }, removeLead);
  await until(() => tap.stream(0).held?.length === 1);
  relay.cut();
  await assert.rejects(answer, { field: "states[0].state" });
  assert.deepEqual(tap.stream(1).updates, []);
  assert.equal((await session.replan(0.1, {}, unhurried)).players.length, 3);
});

test("a new server gets the edited game, the last states and the last plan", async (t) => {
  const { tap, session } = await underWay(t, doomed.port);
  const [lead, , merger] = game.players;
  assert.ok(lead && merger);
  const state = [-0.85, -0.29, 0.26, 0.63];
  await session.replan(0.1, { merger: state }, { ...removeLead, parameters: { top_speed: 3 } });
  const edit = {
    putPlayers: [
      { ...merger, state: [], radius: 0.07 },
      { ...lead, id: "far", state: [5, -0.05, 0, 0.6] },
    ],
    boundaries: { items: [] },
    obstacles: { items: [{ shape: { case: "sphere" as const, value: { center: { y: 9 }, radius: 1 } } }] },
    constraints: { items: [{ expression: "merger.speed <= top_speed + slack" }] },
    putParameters: { slack: 1 },
  };
  const last = await session.replan(0.1, {}, { ...unhurried, edit });
  await assert.rejects(session.replan(0.1, { far: [] }, { edit: { removePlayers: ["follower"] } }), {
    field: "states[0].state",
  });

  await doomed.stop();
  await until(() => tap.streams.length > 3);
  assert.equal(session.connected, false);
  assert.deepEqual(session.controlAt("merger", 0.1), last.players[1]?.control);
  const answer = session.replan(0.1, {}, { ...unhurried, edit: { removePlayers: ["far"] } });
  tap.target = server.port;
  const plan = await answer;

  assert.deepEqual(
    [plan.status, plan.stats?.warmStarted, idsOf(plan)],
    [SolveStatus.CONVERGED, true, ["follower", "merger"]],
  );
  const { open, opened } = tap.stream(-1);
  assert.equal(opened?.resumed, false);
  assert.deepEqual(open?.initialGuess, last);
  assert.deepEqual(open.game?.players[1], { ...merger, state, radius: 0.07 });
  assert.deepEqual(open.game.parameters, { top_speed: 3, slack: 1 });
  assert.deepEqual([open.game.boundaries.length, open.game.obstacles.length, open.game.constraints.length], [0, 1, 1]);
});

test("stays with a draining server until another accepts, and brings along the edits made meanwhile", async (t) => {
  const { tap, session } = await underWay(t, draining.port);
  const exited = draining.stop("SIGTERM");
  await until(() => tap.streams.length > 2);
  await session.replan(0.1, {}, unhurried);

  const refused = tap.streams.length;
  tap.target = server.port;
  tap.holdNewStreams = true;
  await until(() => tap.streams.length > refused && tap.stream(-1).opened !== undefined);
  await session.replan(0.2, {}, removeLead);
  assert.equal(tap.stream(0).updates.length, 3);
  tap.stream(0).held = [];
  const answer = session.replan(0.3, {}, { ...unhurried, edit: { removePlayers: ["follower"] } });
  await until(() => tap.stream(0).held?.length === 1);
  tap.stream(-1).release();

  assert.deepEqual(idsOf(await answer), ["merger"]);
  assert.deepEqual(
    tap.stream(-1).updates.map(({ edit }) => edit?.removePlayers),
    [["lead"], ["follower"]],
  );
  assert.deepEqual(await exited, [0, null]);
});

test("does not come back when another stream has taken the session", async (t) => {
  const { tap, session } = await underWay(t, server.port);
  const channel = new Channel(server.address, credentials.createInsecure());
  const successor = channel.makeBidiStreamRequest(REPLAN, same, same).on("error", () => undefined);
  t.after(() => {
    successor.cancel();
    channel.close();
  });
  const request = { case: "open" as const, value: { resumeToken: tap.stream(0).opened?.resumeToken } };
  successor.write(Buffer.from(toBinary(ReplanRequestSchema, create(ReplanRequestSchema, { request }))));
  await until(() => !session.connected);
  await assert.rejects(session.replan(1, {}), { code: "ABORTED" });
  assert.equal(tap.streams.length, 1);
});

test("gives up after reconnectForSeconds, or at once if that is 0", async (t) => {
  for (const reconnectForSeconds of [0.3, 0]) {
    const { relay, session } = await underWay(t, server.port, { reconnectForSeconds });
    relay.target = undefined;
    relay.cut();
    await assert.rejects(
      session.replan(1, {}),
      reconnectForSeconds > 0 ? /UNAVAILABLE: could not reconnect/ : /UNAVAILABLE/,
    );
    assert.equal(relay.connections > 1, reconnectForSeconds > 0);
    assert.ok(relay.connections < 12, "the pauses grow");
  }
});

test("times out when no answer comes", async (t) => {
  const tap = await Tap.start(t, server.port);
  tap.holdNewStreams = true;
  await assert.rejects(clientOf(t, tap, { timeoutSeconds: 0.1 }).open(game), { code: "DEADLINE_EXCEEDED" });

  const { relay, session } = await underWay(t, server.port);
  relay.freeze();
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const answer = session.replan(1, {});
  t.mock.timers.tick(60_000);
  t.mock.timers.reset();
  await assert.rejects(answer, { code: "DEADLINE_EXCEEDED" });
  await assert.rejects(session.replan(2, {}), { code: "DEADLINE_EXCEEDED" });
});

test("resumes a game that fills a request, and refuses a larger one", async (t) => {
  const relay = await Relay.start(t, server.port);
  const client = clientOf(t, relay);
  const ofSize = (bytes: number) => ({ ...game, ...padding(bytes) });
  await assert.rejects(client.open(ofSize(16 << 20)), { code: "RESOURCE_EXHAUSTED" });
  const session = await client.open(ofSize((16 << 20) - 2000));
  await session.replan(0, {}, unhurried);
  relay.cut();
  assert.equal((await session.replan(0.1, {}, unhurried)).stats?.warmStarted, true);
});

/** A field that the server does not know, since its limits on the known ones are reached sooner. */
function padding(bytes: number) {
  const data = new BinaryWriter().bytes(new Uint8Array(bytes)).finish();
  return { $unknown: [{ no: 1000, wireType: WireType.LengthDelimited, data }] };
}
