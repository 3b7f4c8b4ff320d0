package dev.parley.client;

import dev.parley.v1.Belief;
import dev.parley.v1.Escape;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import java.util.List;
import java.util.Optional;

/** Reads the parts of a plan that concern strangers. */
public final class Plans {
  private Plans() {}

  /**
   * What the session has learned of a stranger or a sighting.
   *
   * @return none if the player is steered, or the plan lacks it
   */
  public static Optional<Belief> beliefOf(Plan plan, String id) {
    return partOf(plan, id).filter(PlayerPlan::hasBelief).map(PlayerPlan::getBelief);
  }

  /**
   * A steered player's own rows of the plan's escape, as {@code control}, {@code controls} and
   * {@code states}.
   *
   * @return none if the plan has no escape, or the player has no part in it
   */
  public static Optional<PlayerPlan> escapeOf(Plan plan, String id) {
    Escape escape = plan.getEscape();
    int controlsBefore = 0;
    int statesBefore = 0;
    for (String steered : escape.getPlayerIdsList()) {
      // Models differ in size, and a player has as many numbers here as in its own plan.
      PlayerPlan own = partOf(plan, steered).orElse(PlayerPlan.getDefaultInstance());
      if (steered.equals(id)) {
        List<Double> controls =
            slice(escape.getControlsList(), controlsBefore, own.getControlsCount());
        return Optional.of(
            PlayerPlan.newBuilder()
                .setId(id)
                .addAllControl(slice(controls, 0, own.getControlCount()))
                .addAllControls(controls)
                .addAllStates(slice(escape.getStatesList(), statesBefore, own.getStatesCount()))
                .build());
      }
      controlsBefore += own.getControlsCount();
      statesBefore += own.getStatesCount();
    }
    return Optional.empty();
  }

  static Optional<PlayerPlan> partOf(Plan plan, String id) {
    return plan.getPlayersList().stream().filter(part -> part.getId().equals(id)).findFirst();
  }

  private static List<Double> slice(List<Double> numbers, int first, int count) {
    return numbers.stream().skip(first).limit(count).toList();
  }
}
