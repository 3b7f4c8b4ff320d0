package dev.parley.server.internal.wire;

import dev.parley.solver.Branch;
import dev.parley.solver.Escape;
import dev.parley.solver.PlayerPlan;
import dev.parley.solver.StrangerPlan;
import dev.parley.solver.game.Belief;
import dev.parley.v1.StrangerRole;

/** Copies a plan's beliefs, branches and escape into messages. */
final class StrangerEncoder {
  private StrangerEncoder() {}

  /** {@code rows} is how many deviations to give of each kind. */
  static dev.parley.v1.Belief belief(StrangerPlan stranger, int rows) {
    Belief belief = stranger.belief();
    var encoded =
        dev.parley.v1.Belief.newBuilder()
            .setSpeed(belief.speed())
            .setSpeedDeviation(belief.speedDeviation())
            .setCourtesy(belief.courtesy())
            .setCourtesyDeviation(belief.courtesyDeviation())
            .setLaneOffset(belief.laneOffset())
            .setLaneOffsetDeviation(belief.laneOffsetDeviation())
            .setRole(
                switch (stranger.role()) {
                  case PLAYER -> StrangerRole.STRANGER_ROLE_PLAYER;
                  case OBSTACLE -> StrangerRole.STRANGER_ROLE_OBSTACLE;
                  case BYSTANDER -> StrangerRole.STRANGER_ROLE_BYSTANDER;
                });
    belief
        .intents()
        .forEach(
            (name, probability) ->
                encoded.addIntentsBuilder().setName(name).setProbability(probability));
    for (int step = 0; step < rows; step++) {
      encoded.addAlongDeviations(stranger.alongDeviation(step));
      encoded.addAcrossDeviations(stranger.acrossDeviation(step));
    }
    return encoded.build();
  }

  static dev.parley.v1.Escape.Builder escape(Escape escape, int steps, PlanSelection selection) {
    var encoded =
        dev.parley.v1.Escape.newBuilder()
            .setFeasible(escape.feasible())
            .setBinding(escape.binding())
            .addAllAgainst(escape.against());
    for (PlayerPlan player : selection.of(escape.players())) {
      encoded.addPlayerIds(player.id());
      for (int step = 0; step <= steps; step++) {
        for (int i = 0; step < steps && i < player.controlSize(); i++) {
          encoded.addControls(player.control(step, i));
        }
        for (int i = 0; selection.states() && i < player.stateSize(); i++) {
          encoded.addStates(player.state(step, i));
        }
      }
    }
    return encoded;
  }

  static dev.parley.v1.Branch.Builder branch(Branch branch, int steps, PlanSelection selection) {
    return dev.parley.v1.Branch.newBuilder()
        .setProbability(branch.probability())
        .putAllIntents(branch.intents())
        .setCommonSteps(branch.commonSteps())
        .setUnknownFields(
            PlayerPlanBytes.field(
                dev.parley.v1.Branch.PLAYERS_FIELD_NUMBER,
                selection.of(branch.players()),
                steps,
                selection.states()));
  }
}
