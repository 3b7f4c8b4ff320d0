package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a planning problem. */
final class ProblemReader {
  static final int MAX_GOALS = 100;

  private final double timeStep;
  private final Map<Long, Lanelet> lanelets;
  private final Warnings warnings;

  ProblemReader(double timeStep, Map<Long, Lanelet> lanelets, Warnings warnings) {
    this.timeStep = timeStep;
    this.lanelets = lanelets;
    this.warnings = warnings;
  }

  /** The records end at the given time, which is the goal of a problem that states none. */
  PlanningProblem read(XmlElement problem, double recordsEnd) throws BadInputException {
    long id = problem.idAttribute("id");
    State start = start(problem.child("initialState"));
    List<XmlElement> goalStates = problem.children("goalState");
    if (goalStates.isEmpty() && recordsEnd > start.time()) {
      warnings.add("a problem without a goal is driven until the records end", "problem " + id);
      Interval end = new Interval(recordsEnd, recordsEnd);
      Goal lastOut = new Goal(end, Optional.empty(), List.of(), Optional.empty(), Optional.empty());
      return new PlanningProblem(id, start, List.of(lastOut));
    }
    if (goalStates.isEmpty() || goalStates.size() > MAX_GOALS) {
      throw problem.fault(
          "expected 1 to %s of <goalState> inside it, got %s"
              .formatted(MAX_GOALS, goalStates.size()));
    }
    List<Goal> goals = new ArrayList<>();
    for (XmlElement goalState : goalStates) {
      goals.add(goal(goalState));
    }
    return new PlanningProblem(id, start, goals);
  }

  private State start(XmlElement state) throws BadInputException {
    return new State(
        state.optionalInterval("time").map(Interval::middle).orElse(0.0) * timeStep,
        new Pose(
            ShapeReader.position(state.child("position"), lanelets),
            state.child("orientation").interval().middle()),
        state.child("velocity").interval().middle());
  }

  private Goal goal(XmlElement goal) throws BadInputException {
    for (XmlElement condition : goal.children()) {
      if (!Set.of("time", "position", "orientation", "velocity").contains(condition.name())) {
        warnings.addGrave("unknown conditions of a goal are ignored", "<" + condition.name() + ">");
      }
    }
    Interval steps = goal.child("time").interval();
    XmlElement position = goal.optionalChild("position");
    Optional<Region> region = Optional.empty();
    List<Long> ids = new ArrayList<>();
    if (position != null) {
      region = Optional.of(ShapeReader.region(position, lanelets));
      for (XmlElement reference : position.children("lanelet")) {
        ids.add(reference.idAttribute("ref"));
      }
    }
    return new Goal(
        new Interval(steps.start() * timeStep, steps.end() * timeStep),
        region,
        ids,
        goal.optionalInterval("orientation"),
        goal.optionalInterval("velocity"));
  }
}
