package dev.parley.cli.internal.road.commonroad;

import java.util.List;

/**
 * A CommonRoad scenario, in metres, radians and seconds from the file's time step 0.
 *
 * @param timeStep the length of the file's time step
 * @param warnings what the file holds that is not modelled, a line each, without the file's name
 * @param unmodelled those of the warnings that could change the verdict of any run
 */
public record Scenario(
    String name,
    String version,
    double timeStep,
    List<Lanelet> lanelets,
    Signage signage,
    List<ScenarioObstacle> obstacles,
    List<PlanningProblem> problems,
    List<String> warnings,
    List<String> unmodelled) {}
