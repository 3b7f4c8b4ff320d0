package example;

import dev.parley.solver.Plan;
import dev.parley.solver.Planner;
import dev.parley.solver.PlayerPlan;
import dev.parley.solver.SolveStatus;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import java.util.List;
import java.util.Map;

/** A closed loop with the solver as a library, and no server: two robots meet head on. */
public final class Embedded {
  private Embedded() {}

  public static void main(String[] args) {
    Player east = robot("east", -1, -0.05, 0);
    Player west = robot("west", 1, 0.05, Math.PI);
    Planner planner =
        new Planner(Game.builder().steps(30).dt(0.1).players(List.of(east, west)).build());
    Map<String, double[]> states = Map.of(east.id(), east.state(), west.id(), west.state());

    for (int tick = 0; tick < Unicycle.TICKS; tick++) {
      states.forEach(planner::measure);
      Plan plan = planner.replan(tick * Unicycle.TICK_SECONDS);
      if (plan.status() != SolveStatus.CONVERGED) {
        throw new IllegalStateException("plan " + tick + " is " + plan.status());
      }
      for (PlayerPlan robot : plan.players()) {
        Unicycle.move(states.get(robot.id()), robot.control(0, 0), robot.control(0, 1));
      }
    }
    System.out.println("All " + Unicycle.TICKS + " plans converged.");
  }

  /** It wants to keep its lane, heading and speed. */
  private static Player robot(String id, double x, double y, double heading) {
    Cost cost =
        Cost.builder()
            .goal(0, y, heading, 0.6)
            .stateWeights(0, 1, 1, 1)
            .terminalWeights(0, 10, 1, 1)
            .controlWeights(0.1, 0.1)
            .build();
    return Player.builder()
        .id(id)
        .model(Model.unicycle())
        .radius(0.1)
        .state(x, y, heading, 0.6)
        .cost(cost)
        .build();
  }
}
