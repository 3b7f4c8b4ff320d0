// Drives a game of unicycles for 40 steps. Arguments: ADDRESS GAME_FILE.
import { connect, readGame, SolveStatus } from "parley-client";

const [address = "127.0.0.1:50051", file = "examples/ramp-merge-mpc.json"] = process.argv.slice(2);
const game = await readGame(file);
const states = new Map(game.players.map(({ id, state }) => [id, state]));
const steps = 40;
let converged = 0;

const client = connect(address);
const session = await client.open(game);
for (let step = 0; step < steps; step++) {
  const plan = await session.replan(step * game.dt, states, { budgetSeconds: 10 });
  if (plan.status === SolveStatus.CONVERGED) converged++;
  for (const { id, control } of plan.players) {
    // This stands for a vehicle's actuators and sensors.
    const [x, y, heading, speed] = states.get(id) as [number, number, number, number];
    const [yawRate, acceleration] = control as [number, number];
    const [dx, dy] = [speed * Math.cos(heading) * game.dt, speed * Math.sin(heading) * game.dt];
    states.set(id, [x + dx, y + dy, heading + yawRate * game.dt, speed + acceleration * game.dt]);
  }
}
await session.close();
client.close();

console.log(`${converged} of ${steps} plans converged`);
process.exitCode = converged === steps ? 0 : 1;
