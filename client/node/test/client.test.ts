import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { toJson } from "@bufbuild/protobuf";
import { connect, GameSchema, readGame, SolveStatus, UpdateRejectedError } from "parley-client";
import { Relay } from "./relay.js";
import { clientOf, inRepository, startServer, unhurried, until } from "./server.js";
import { Tap } from "./tap.js";

const run = promisify(execFile);
const gameFile = inRepository("examples/ramp-merge-mpc.json");
const game = await readGame(gameFile);
const server = await startServer();
const folder = await mkdtemp(join(tmpdir(), "parley-"));
after(() => Promise.all([server.stop(), rm(folder, { recursive: true })]));

test("reads every example game", async () => {
  const names = (await readdir(inRepository("examples"))).filter((name) => name.endsWith(".json"));
  assert.ok(names.length > 10);
  for (const name of names) {
    assert.ok((await readGame(inRepository(`examples/${name}`))).players.length > 0, name);
  }
});

test("reads both cases, infinities, optional fields and maps, and names a bad field", async () => {
  const file = join(folder, "game.json");
  await writeFile(
    file,
    `{"players": [{"limits": {"control_min": ["-Infinity", -1], "controlMax": ["Infinity", 1]}}],
      "constraints": [{"last_step": 0}, {}], "parameters": {"top_speed": 2}}`,
  );
  const { players, constraints, parameters } = await readGame(file);
  assert.deepEqual(players[0]?.limits?.controlMin, [-Infinity, -1]);
  assert.deepEqual(players[0].limits.controlMax, [Infinity, 1]);
  assert.deepEqual(
    constraints.map(({ lastStep }) => lastStep),
    [0, undefined],
  );
  assert.deepEqual(parameters, { top_speed: 2 });
  await writeFile(file, '{"stepz": 3}');
  await assert.rejects(readGame(file), { name: "SyntaxError", message: /game\.json: .*stepz/ });
});

test("solves a game, whole or filtered", async (t) => {
  const client = clientOf(t, server);
  const whole = await client.solve(game);
  assert.equal(whole.status, SolveStatus.CONVERGED);
  assert.deepEqual(
    whole.players.map(({ states }) => states.length),
    [164, 164, 164],
  );
  const part = await client.solve(game, { planFilter: { players: ["merger"], controlsOnly: true } });
  assert.deepEqual(part.players, [{ ...whole.players[2], states: [] }]);
});

test("a bad game fails with the field's path", async (t) => {
  const client = clientOf(t, server);
  const expected = { name: "ParleyError", code: "INVALID_ARGUMENT", details: /^game\.dt/ };
  await assert.rejects(client.solve({ ...game, dt: -1 }), expected);
  await assert.rejects(client.open({ ...game, dt: -1 }), expected);
});

test("numbers updates, takes states in each form, and outlives a rejection", async (t) => {
  const session = await clientOf(t, server).open(game);
  const state = [-0.7, -0.05, 0, 0.6];
  const forms = [
    { lead: state },
    new Map([["lead", Float64Array.from(state)]]),
    [{ id: "lead", state, lastControl: [0, 0] }],
  ];
  for (const [index, states] of forms.entries()) {
    const plan = await session.replan(index / 10, states, unhurried);
    assert.equal(plan.sequence, BigInt(index + 1));
    assert.deepEqual(plan.players[0]?.states.slice(0, 4), state);
  }
  await assert.rejects(session.replan(0.3, { lead: [0, NaN, 0, 0] }), (error) => {
    assert.ok(error instanceof UpdateRejectedError);
    assert.equal(error.field, "states[0].state[1]");
    assert.match(error.details, /finite/);
    return true;
  });
  assert.equal((await session.replan(0.3, {}, unhurried)).stats?.warmStarted, true);
});

test("opens with a filter and a guess", async (t) => {
  const client = clientOf(t, server);
  const session = await client.open(game, {
    initialGuess: await client.solve(game),
    planFilter: { players: ["lead"] },
  });
  const plan = await session.replan(0, {}, unhurried);
  assert.equal(plan.stats?.warmStarted, true);
  assert.deepEqual(
    plan.players.map(({ id }) => id),
    ["lead"],
  );
});

test("controlAt follows the last plan from its delay until it runs out", async (t) => {
  const session = await clientOf(t, server).open(game);
  assert.equal(session.controlAt("merger", 0), undefined);
  const plan = await session.replan(100, {}, { ...unhurried, delaySeconds: 0.1 });
  const controls = plan.players[2]?.controls.splice(0) ?? [];
  assert.deepEqual(session.controlAt("merger", 0), controls.slice(0, 2));
  for (let step = 0; step < game.steps; step++) {
    assert.deepEqual(session.controlAt("merger", 100.1 + step * game.dt), controls.slice(2 * step, 2 * step + 2));
  }
  assert.equal(session.controlAt("merger", 100.1 + game.steps * game.dt), undefined);
  assert.equal(session.controlAt("merger", NaN), undefined);
  assert.equal(session.controlAt("nobody", 100), undefined);
});

test("refuses a second update in flight, and closes after the first one's answer", async (t) => {
  const tap = await Tap.start(t, server.port);
  const session = await clientOf(t, tap).open(game, { routingKey: "truck 7" });
  const first = session.replan(0, {}, unhurried);
  await assert.rejects(session.replan(1, {}), { code: "FAILED_PRECONDITION", details: /not sent/ });
  await session.close();
  assert.equal((await first).status, SolveStatus.CONVERGED);
  await assert.rejects(session.replan(2, {}), { code: "FAILED_PRECONDITION", details: /closed/ });
  await until(() => tap.stream(0).status !== undefined);
  assert.deepEqual(
    tap.streams.map(({ routingKey, updates, status }) => [routingKey, updates.length, status]),
    [["truck 7", 1, 0]],
  );
});

test("closing the client fails the calls under way and the later ones", async (t) => {
  const client = clientOf(t, server);
  const session = await client.open(game);
  const calls = () => [session.replan(0, {}), client.solve(game), client.open(game)];
  const underWay = calls();
  client.close();
  const expected = { code: "UNAVAILABLE", details: "the client is closed" };
  await Promise.all([...underWay, ...calls()].map((call) => assert.rejects(call, expected)));
});

test("fails while there is no server, and works as soon as there is one", async (t) => {
  const relay = await Relay.start(t);
  const client = clientOf(t, relay);
  await assert.rejects(client.open(game), { code: "UNAVAILABLE" });
  await assert.rejects(client.solve(game), { code: "UNAVAILABLE" });
  relay.target = server.port;
  assert.equal((await client.solve(game)).status, SolveStatus.CONVERGED);
});

test("carries the largest plan", async (t) => {
  const players = Array.from({ length: 128 }, (_, index) => ({
    id: `car${index}`,
    model: { kind: { case: "unicycle" as const, value: {} } },
    state: [0, 100 * index, 0, 1],
    cost: { goal: [0, 100 * index, 0, 1], stateWeights: [0, 1, 1, 1], controlWeights: [1, 1] },
  }));
  const session = await clientOf(t, server).open({ steps: 660, dt: 0.1, players });
  const plan = await session.replan(0, {}, { budgetSeconds: 0.001 });
  assert.equal(
    plan.players.flatMap(({ states, controls }) => [states, controls]).flat().length,
    128 * (661 * 4 + 660 * 2),
  );
  await session.close();
});

test("bad arguments are named, and the session goes on", async (t) => {
  for (const address of [
    "",
    "localhost",
    "localhost:0",
    "localhost:65536",
    "::1:80",
    "[x]:80",
    "http://localhost:80",
  ]) {
    assert.throws(() => connect(address), /^TypeError: address:/);
  }
  const badOptions = [
    { token: "a b" },
    { timeoutSeconds: 0 },
    { reconnectForSeconds: NaN },
    { tsl: true },
    { tls: { ca: "ca.pem" } },
    { tls: { key: "" } },
  ];
  for (const options of badOptions) {
    assert.throws(
      () => connect(server.address, options),
      new RegExp(`^TypeError: .*${Object.keys(options).join()}`),
    );
  }
  const client = clientOf(t, server, { timeoutSeconds: Infinity });
  for (const routingKey of ["", "x".repeat(129), "é", "a\n", " a"]) {
    await assert.rejects(client.open(game, { routingKey }), /^TypeError: routingKey:/);
  }
  await assert.rejects(client.solve({ ...game, steps: 1.5 }), /^TypeError: game\.steps:/);
  await assert.rejects(
    client.solve(toJson(GameSchema, game) as never),
    /^TypeError: game\.players\[0\]\.model: .*"unicycle"/,
  );
  const session = await client.open(game);
  await assert.rejects(session.replan(undefined as never, {}), /^TypeError: time:/);
  await assert.rejects(session.replan(0, { lead: [0, null] } as never), /^TypeError: update\.states\[0\]\.state\[1\]:/);
  await assert.rejects(
    session.replan(0, {}, { edit: { remove_players: [] } } as never),
    /^TypeError: update\.edit: .*"remove_players"/,
  );
  assert.equal((await session.replan(0, {}, unhurried)).sequence, 1n);
  assert.equal((await client.solve(game)).status, SolveStatus.CONVERGED);
});

test("the closed-loop example exits with 0 only if its plans converge", async () => {
  const example = inRepository("client/node/build/examples/closed-loop.js");
  const { stdout } = await run(process.execPath, [example, server.address, gameFile]);
  assert.equal(stdout, "40 of 40 plans converged\n");
  const starved = join(folder, "starved.json");
  await writeFile(
    starved,
    JSON.stringify({ ...(toJson(GameSchema, game) as object), solver: { max_newton_steps: 1 } }),
  );
  await assert.rejects(run(process.execPath, [example, server.address, starved]), { code: 1, stdout: /of 40 plans/ });
});

test("the interop driver answers each kind of command", async () => {
  const json = toJson(GameSchema, game, { useProtoFieldName: true });
  const commands = [
    { open: json },
    { update: { time: "NaN" } },
    { update: { budget_seconds: 60 } },
    { solve: json },
    { open: {} },
  ];
  const driver = run(process.execPath, [inRepository("client/node/build/interop/driver.js"), server.address]);
  driver.child.stdin?.end(commands.map((command) => `${JSON.stringify(command)}\n`).join(""));
  const expected = [
    /^{"opened":true}$/,
    /^{"rejected":{"field":"time","message":"expected/,
    /^{"plan":{"status":"SOLVE_STATUS_CONVERGED","sequence":"2"/,
    /^{"plan":{"status":"SOLVE_STATUS_CONVERGED","players"/,
    /^{"error":"INVALID_ARGUMENT"}$/,
  ];
  const lines = (await driver).stdout.split("\n");
  expected.forEach((pattern, index) => assert.match(lines[index] ?? "", pattern));
});
