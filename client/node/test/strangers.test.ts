import assert from "node:assert/strict";
import { after, test } from "node:test";
import { create } from "@bufbuild/protobuf";
import { beliefOf, escapeOf, type Plan, PlanSchema, readGame, type Session } from "parley-client";
import { Relay } from "./relay.js";
import { clientOf, inRepository, startServer, unhurried } from "./server.js";

const game = await readGame(inRepository("client/interop/among-strangers.json"));
const [server, other] = await Promise.all([startServer(), startServer()]);
after(() => Promise.all([server.stop(), other.stop()]));

const states = (time: number) => ({ ego: [10 * time, 0, 0, 10], lorry: [-60 + 8 * time, 3.6, 0, 8] });
const van = (time: number) => ({ id: "van", x: 25 + 10 * time, speed: 10, length: 5, width: 2 });
const idsOf = (plan: Plan) => plan.players.map(({ id }) => id);

function see(session: Session, time: number): Promise<Plan> {
  return session.replan(time, states(time), { ...unhurried, sightings: [van(time)] });
}

test("an empty list says that nobody is seen, and no list says nothing", async (t) => {
  const session = await clientOf(t, server).open(game);
  assert.deepEqual(idsOf(await see(session, 0)), ["ego", "lorry", "van"]);
  assert.deepEqual(idsOf(await session.replan(0.1, states(0.1), unhurried)), ["ego", "lorry", "van"]);
  assert.deepEqual(idsOf(await session.replan(0.2, states(0.2), { ...unhurried, sightings: [] })), ["ego", "lorry"]);
});

test("a bad sighting is named", async (t) => {
  const session = await clientOf(t, server).open(game);
  const sightings = [van(0), { id: "bad", radius: 1, speed: NaN }];
  await assert.rejects(session.replan(0, states(0), { sightings }), { field: "sightings.items[1].speed" });
  const misspelt = { ...van(0), sped: 1 };
  await assert.rejects(session.replan(0, {}, { sightings: [misspelt] }), /^TypeError: update\.sightings\.items\[0\]: /);
  await assert.rejects(session.replan(0, {}, { sightings: null as never }), /expected an array/);
  assert.ok(beliefOf(await see(session, 0), "van"));
});

test("each steered player has its own rows of the escape", () => {
  const plan = create(PlanSchema, {
    players: [
      { id: "a", control: [0], controls: [0, 0], states: [0, 0, 0] },
      { id: "van", control: [0], controls: [0, 0], states: [0, 0, 0], belief: { speed: 7 } },
      { id: "b", control: [0, 0], controls: [0, 0, 0, 0], states: [0, 0, 0, 0, 0, 0] },
    ],
    escape: { playerIds: ["a", "b"], controls: [1, 2, 3, 4, 5, 6], states: [11, 12, 13, 14, 15, 16, 17, 18, 19] },
  });
  assert.deepEqual(escapeOf(plan, "b")?.control, [3, 4]);
  assert.deepEqual(escapeOf(plan, "b")?.controls, [3, 4, 5, 6]);
  assert.deepEqual(escapeOf(plan, "b")?.states, [14, 15, 16, 17, 18, 19]);
  assert.equal(escapeOf(plan, "van"), undefined);
  assert.equal(beliefOf(plan, "van")?.speed, 7);
  assert.equal(beliefOf(plan, "a"), undefined);
});

test("with no newer plan, a steered player follows the escape", async (t) => {
  const session = await clientOf(t, server).open(game);
  const plan = await see(session, 0);
  const followed = Array.from({ length: 20 }, (_, row) => session.controlAt("ego", 0.2 * row)).flat();
  assert.deepEqual(followed, escapeOf(plan, "ego")?.controls);
  assert.notDeepEqual(followed, plan.players[0]?.controls);
  assert.equal(session.controlAt("ego", 4), undefined);
  assert.deepEqual(session.controlAt("van", 0), plan.players[2]?.control);
});

test("a new server keeps the beliefs", async (t) => {
  const relay = await Relay.start(t, server.port);
  const session = await clientOf(t, relay).open(game);
  const first = await see(session, 0);
  let learned = first;
  for (let tick = 1; tick <= 20; tick++) {
    learned = await see(session, tick / 10);
  }
  relay.target = other.port;
  relay.cut();
  const restored = await see(session, 2.1);
  for (const id of ["lorry", "van"]) {
    const doubt = (plan: Plan) => beliefOf(plan, id)?.speedDeviation ?? NaN;
    assert.ok(Math.abs(doubt(restored) - doubt(learned)) < (doubt(first) - doubt(learned)) / 4, id);
  }
});

test("a new server is told where the last sightings are by now", async (t) => {
  const relay = await Relay.start(t, server.port);
  const session = await clientOf(t, relay).open(game);
  await see(session, 0);
  relay.target = other.port;
  relay.cut();
  await assert.rejects(session.replan(0.5, { ego: [0] }), { field: "states[0].state" });
  const plan = await session.replan(0.5, states(0.5), unhurried);
  assert.ok(Math.abs((plan.players[2]?.states[0] ?? NaN) - 30) < 0.1);
});
