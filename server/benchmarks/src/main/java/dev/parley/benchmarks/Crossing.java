package dev.parley.benchmarks;

import dev.parley.v1.Cost;
import dev.parley.v1.Game;
import dev.parley.v1.Model;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Unicycle;
import java.util.List;

/**
 * A game with two equilibria: either of two trucks may cross first. From cold, the nearer one does.
 * They meet after a minute, so that the choice is still open however slowly a test runs.
 */
final class Crossing {
  /** Which truck crosses first. */
  enum Priority {
    EAST_FIRST,
    NORTH_FIRST
  }

  private static final int STEPS = 40;
  private static final double SPEED = 1;
  private static final double DISTANCE = 60;
  private static final double HEAD_START = 4;

  /**
   * So high that the trucks make way by a late swerve. An early change of speed would give the
   * choice away to a cold start.
   */
  private static final double SPEED_WEIGHT = 1e4;

  private Crossing() {}

  /** The game in which a cold start finds this order. */
  static Game favouring(Priority order) {
    double lead = order == Priority.EAST_FIRST ? HEAD_START : -HEAD_START;
    return Game.newBuilder()
        .setSteps(STEPS)
        .setDt(2)
        .addPlayers(truck("east", lead / 2 - DISTANCE, 0, 0))
        .addPlayers(truck("north", 0, -lead / 2 - DISTANCE, Math.PI / 2))
        .build();
  }

  private static Player truck(String id, double x, double y, double heading) {
    List<Double> keepLane = List.of(x == 0 ? 1.0 : 0.0, y == 0 ? 1.0 : 0.0, 1.0, SPEED_WEIGHT);
    return Player.newBuilder()
        .setId(id)
        .setModel(Model.newBuilder().setUnicycle(Unicycle.getDefaultInstance()))
        .setRadius(3)
        .addAllState(List.of(x, y, heading, SPEED))
        .setCost(
            Cost.newBuilder()
                .addAllGoal(List.of(0.0, 0.0, heading, SPEED))
                .addAllStateWeights(keepLane)
                .addAllTerminalWeights(keepLane)
                .addAllControlWeights(List.of(1.0, 1.0)))
        .build();
  }

  /** By the way in which the line between the trucks turns as they pass. */
  static Priority order(Plan plan) {
    double turn = 0;
    for (int step = 1; step <= STEPS; step++) {
      turn += Math.IEEEremainder(bearing(plan, step) - bearing(plan, step - 1), 2 * Math.PI);
    }
    return turn < 0 ? Priority.EAST_FIRST : Priority.NORTH_FIRST;
  }

  private static double bearing(Plan plan, int step) {
    PlayerPlan east = plan.getPlayers(0);
    PlayerPlan north = plan.getPlayers(1);
    int x = 4 * step;
    return Math.atan2(
        east.getStates(x + 1) - north.getStates(x + 1), east.getStates(x) - north.getStates(x));
  }
}
