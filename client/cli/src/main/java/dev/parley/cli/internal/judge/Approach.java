package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Text;
import java.util.List;

/**
 * How near a player came to something.
 *
 * @param other another player's id, or a path in the game such as {@code obstacles[2]}
 * @param distance from the player's centre to the other's centre, or to the edge or surface. With a
 *     long body, it is the gap plus {@code required}.
 * @param required the distance at which the two touch, for which a half width counts as a radius
 */
public record Approach(String player, String other, double time, double distance, double required) {
  /** Negative in contact. */
  public double clearance() {
    return distance - required;
  }

  /** Zero when there is no contact. */
  public double overlap() {
    return Math.max(0, required - distance);
  }

  JsonObject json() {
    return new JsonObject()
        .put("player", player)
        .put("other", other)
        .put("time", time)
        .put("distance", distance)
        .put("clearance", clearance())
        .put("overlap", overlap());
  }

  List<Fact> summary(String label, double slack) {
    String where =
        "%s between %s and %s at %s s"
            .formatted(Text.significant(distance, 4), player, other, Text.significant(time, 3));
    if (overlap() == 0) {
      return List.of(new Fact(label, where + ", clear by " + Text.significant(clearance(), 2)));
    }
    String depth =
        "overlap %s (contact begins at %s), %s the slack of %s"
            .formatted(
                Text.significant(overlap(), 2),
                Text.significant(required, 4),
                overlap() > slack ? "beyond" : "within",
                Text.significant(slack, 2));
    return List.of(new Fact(label, where), new Fact("", depth));
  }
}
