// Reads the parts of a plan that concern strangers.
import { create } from "@bufbuild/protobuf";
import { type Belief, type Plan, type PlayerPlan, PlayerPlanSchema } from "./generated/parley/v1/plan_pb.js";

/**
 * What the session has learned of a stranger or a sighting.
 *
 * @returns undefined if the player is steered, or the plan lacks it
 */
export function beliefOf(plan: Plan, id: string): Belief | undefined {
  return partOf(plan, id)?.belief;
}

/**
 * A steered player's own rows of the plan's escape, as `control`, `controls` and `states`.
 *
 * @returns undefined if the plan has no escape, or the player has no part in it
 */
export function escapeOf(plan: Plan, id: string): PlayerPlan | undefined {
  const { escape } = plan;
  if (!escape) {
    return undefined;
  }
  let [controlsBefore, statesBefore] = [0, 0];
  for (const steered of escape.playerIds) {
    // Models differ in size, and a player has as many numbers here as in its own plan.
    const own = partOf(plan, steered) ?? create(PlayerPlanSchema);
    if (steered === id) {
      const controls = escape.controls.slice(controlsBefore, controlsBefore + own.controls.length);
      const states = escape.states.slice(statesBefore, statesBefore + own.states.length);
      return create(PlayerPlanSchema, { id, control: controls.slice(0, own.control.length), controls, states });
    }
    controlsBefore += own.controls.length;
    statesBefore += own.states.length;
  }
  return undefined;
}

export function partOf(plan: Plan, id: string): PlayerPlan | undefined {
  return plan.players.find((part) => part.id === id);
}
