package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.commonroad.PlanningProblem;
import dev.parley.cli.internal.commonroad.Scenario;
import dev.parley.cli.internal.commonroad.State;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.road.RoadMap;
import java.util.List;

/** The scenario as it unfolds around the ego. It shows the present, and nothing of the future. */
public final class World {
  /** Longer steps are divided, so that nothing passes through the ego between two looks. */
  public static final double MAX_STEP = 0.01;

  private final Traffic traffic;
  private final Referee referee;
  private double time;
  private Ego ego;

  /** Begins at the problem's initial state and time, and judges that moment too. */
  public World(
      Scenario scenario,
      RoadMap map,
      PlanningProblem problem,
      TrafficMode mode,
      double egoLength,
      double egoWidth) {
    State start = problem.start();
    time = start.time();
    ego = new Ego(start.pose(), start.speed(), egoLength, egoWidth);
    traffic = new Traffic(scenario.obstacles(), mode, time);
    referee = new Referee(problem, scenario.timeStep(), map);
    referee.observe(time, time, ego, ego, traffic.vehicles());
  }

  /** Moves on by dt seconds, at the end of which the ego is as given. */
  public void advance(double dt, Ego next) {
    Point position = next.pose().position();
    if (!(dt > 0)
        || !Double.isFinite(dt + position.norm() + next.pose().heading() + next.speed())) {
      throw new IllegalArgumentException(
          "expected a step above 0 and a finite ego, got " + dt + " and " + next);
    }
    int steps = Math.max(1, (int) Math.ceil((dt - Actor.TIME_ROUNDING) / MAX_STEP));
    double startTime = time;
    Ego start = ego;
    for (int i = 1; i <= steps; i++) {
      double fraction = (double) i / steps;
      double then = startTime + fraction * dt;
      Ego moved = i == steps ? next : start.towards(next, fraction);
      traffic.step(time, then, ego, moved);
      referee.observe(time, then, ego, moved, traffic.vehicles());
      time = then;
      ego = moved;
    }
  }

  /** Seconds since the scenario's time step 0. */
  public double time() {
    return time;
  }

  public Ego ego() {
    return ego;
  }

  /** The obstacles that are present now. */
  public List<Vehicle> vehicles() {
    return traffic.vehicles();
  }

  public Verdict verdict() {
    return referee.verdict();
  }
}
