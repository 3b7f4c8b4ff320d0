package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.commonroad.TrafficLight;
import dev.parley.cli.internal.road.commonroad.Turn;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads a lanelet's lights for a way. Of those that are lit, the ones for the fewest turns rule, as
 * an arrow does beside a full light. Where that leaves a choice, the most permissive holds.
 *
 * @param turns more than one if the way ends before its turn is known
 */
record LightSignal(List<TrafficLight> lights, Set<Turn> turns, double timeStep) implements Signal {
  /** Empty if none of the lights is ever lit for the turns. */
  static Optional<LightSignal> of(List<TrafficLight> lights, Set<Turn> turns, double timeStep) {
    List<TrafficLight> relevant =
        lights.stream()
            .filter(light -> light.isEverLit() && !Collections.disjoint(light.turns(), turns))
            .toList();
    return relevant.isEmpty()
        ? Optional.empty()
        : Optional.of(new LightSignal(relevant, turns, timeStep));
  }

  boolean isEverDark() {
    return lights.stream().allMatch(TrafficLight::isEverDark);
  }

  @Override
  public Colour colourAt(double seconds) {
    long step = (long) Math.floor((seconds + State.TIME_ROUNDING) / timeStep);
    Colour colour = Colour.OFF;
    for (Turn turn : turns) {
      colour = milder(colour, colourFor(turn, step));
    }
    return colour;
  }

  private Colour colourFor(Turn turn, long step) {
    Colour colour = Colour.OFF;
    int fewest = Integer.MAX_VALUE;
    for (TrafficLight light : lights) {
      Colour shown = light.turns().contains(turn) ? shownBy(light, step) : Colour.OFF;
      if (shown != Colour.OFF && light.turns().size() <= fewest) {
        colour = light.turns().size() < fewest ? shown : milder(colour, shown);
        fewest = light.turns().size();
      }
    }
    return colour;
  }

  private static Colour shownBy(TrafficLight light, long step) {
    return switch (light.aspectAt(step)) {
      case GREEN -> Colour.GREEN;
      case YELLOW -> Colour.YELLOW;
      case RED, RED_YELLOW -> Colour.RED;
      case INACTIVE -> Colour.OFF;
    };
  }

  private static Colour milder(Colour first, Colour second) {
    return first.compareTo(second) <= 0 ? first : second;
  }
}
