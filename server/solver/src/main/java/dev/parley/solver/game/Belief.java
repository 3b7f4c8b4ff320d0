package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What has been learned of a stranger from its motion. Deviations are standard deviations.
 *
 * @param speed the one that it wants
 * @param courtesy 0 ignores the steered players, and 1 gives way as an equal
 * @param laneOffset how far to its left the line lies that it wants to drive on
 * @param intents each one's probability by its name, in the order given
 */
public record Belief(
    double speed,
    double speedDeviation,
    double courtesy,
    double courtesyDeviation,
    double laneOffset,
    double laneOffsetDeviation,
    Map<String, Double> intents) {
  public Belief {
    Require.number("speed", speed, Range.FINITE);
    Require.number("speed_deviation", speedDeviation, Range.NOT_NEGATIVE);
    Require.number("courtesy", courtesy, Range.SHARE);
    Require.number("courtesy_deviation", courtesyDeviation, Range.NOT_NEGATIVE);
    Require.number("lane_offset", laneOffset, Range.FINITE);
    Require.number("lane_offset_deviation", laneOffsetDeviation, Range.NOT_NEGATIVE);
    intents =
        intents.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(intents));
    int index = 0;
    for (double probability : intents.values()) {
      Require.number("intents[" + index++ + "].probability", probability, Range.SHARE);
    }
  }
}
