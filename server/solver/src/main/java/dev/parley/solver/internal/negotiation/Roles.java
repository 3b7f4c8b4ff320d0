package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Outline;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who is what in one solve. Two that are equal give the same game, but for its numbers.
 *
 * @param forked the stranger on whose intent the plan branches, or null
 */
record Roles(
    List<Part> players,
    List<Part> obstacles,
    @Nullable Part forked,
    List<Fork> forks,
    int commonSteps) {

  /**
   * @param followed as {@link dev.parley.solver.internal.terms.Presence#followed}
   */
  record Part(String id, Outline outline, Set<Integer> followed) {
    Part(String id, Outline outline) {
      this(id, outline, Set.of());
    }
  }

  /** One branch: the intent that it is for, and the factor on its cost. */
  record Fork(String intent, double weight) {}

  Roles withCommonSteps(int steps) {
    return new Roles(players, obstacles, forked, forks, steps);
  }

  boolean plays(String id) {
    return players.stream().anyMatch(part -> part.id.equals(id));
  }

  boolean has(String id) {
    return plays(id)
        || (forked != null && forked.id.equals(id))
        || obstacles.stream().anyMatch(part -> part.id.equals(id));
  }
}
