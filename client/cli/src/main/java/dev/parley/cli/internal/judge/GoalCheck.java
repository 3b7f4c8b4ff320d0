package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.road.commonroad.Goal;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.world.Scene;
import java.util.Optional;
import org.locationtech.jts.math.Vector2D;

/** Requires a scenario's ego to meet one of its goals, at one of the file's time steps. */
public final class GoalCheck implements Check {
  /** The first goal that was met, and when. */
  public record Arrival(double time, Goal goal) {}

  private final PlanningProblem problem;
  private final double timeStep;
  private Optional<Arrival> arrival = Optional.empty();
  private State latest;

  public GoalCheck(PlanningProblem problem, double timeStep) {
    this.problem = problem;
    this.timeStep = timeStep;
    latest = problem.start();
  }

  @Override
  public void observe(Scene before, Scene now) {
    State from = new State(before.time(), before.ego().pose(), before.ego().speed());
    latest = new State(now.time(), now.ego().pose(), now.ego().speed());
    long step = (long) Math.ceil((from.time() - State.TIME_ROUNDING) / timeStep);
    for (; arrival.isEmpty() && step * timeStep <= now.time() + State.TIME_ROUNDING; step++) {
      State state = from.towards(latest, step * timeStep);
      arrival =
          problem.goals().stream()
              .filter(goal -> goal.isMetBy(state))
              .findFirst()
              .map(goal -> new Arrival(state.time(), goal));
    }
  }

  public Optional<Arrival> arrival() {
    return arrival;
  }

  @Override
  public void report(Verdict verdict) {
    verdict
        .results
        .put("goal_reached", arrival.isPresent())
        .put("goal_time", arrival.map(Arrival::time));
    if (arrival.isPresent()) {
      verdict.facts.add(new Fact("Goal", "reached at " + Text.seconds(arrival.get().time)));
    } else {
      verdict.facts.add(
          new Fact("Goal", "not reached; it closes at " + Text.seconds(problem.deadline())));
      verdict.shortcomings.add("the goal was not reached");
    }
    Vector2D at = latest.pose().position();
    String place = "at (%s, %s)".formatted(Text.fixed(at.getX()), Text.fixed(at.getY()));
    String after = " after " + Text.seconds(latest.time() - problem.start().time());
    String end = place + after + ", at " + Text.significant(latest.speed(), 3) + " m/s";
    verdict.facts.add(new Fact("End", end));
  }
}
