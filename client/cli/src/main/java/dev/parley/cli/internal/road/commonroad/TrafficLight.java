package dev.parley.cli.internal.road.commonroad;

import java.util.List;
import java.util.Set;

/**
 * A light that repeats its cycle. One that is not active has a single dark phase.
 *
 * @param turns those that it is for
 * @param offset the time step at which a cycle begins
 */
public record TrafficLight(long id, Set<Turn> turns, List<Phase> cycle, long offset) {
  /** What a light shows. */
  public enum Aspect {
    RED,
    RED_YELLOW,
    GREEN,
    YELLOW,
    INACTIVE
  }

  /** A part of the cycle, which lasts for at least one of the file's time steps. */
  public record Phase(Aspect aspect, long steps) {}

  public Aspect aspectAt(long step) {
    long period = 0;
    for (Phase phase : cycle) {
      period += phase.steps;
    }
    long left = Math.floorMod(step - offset, period);
    int index = 0;
    while (left >= cycle.get(index).steps) {
      left -= cycle.get(index++).steps;
    }
    return cycle.get(index).aspect;
  }

  public boolean isEverLit() {
    return cycle.stream().anyMatch(phase -> phase.aspect != Aspect.INACTIVE);
  }

  public boolean isEverDark() {
    return cycle.stream().anyMatch(phase -> phase.aspect == Aspect.INACTIVE);
  }
}
