package dev.parley.server.internal.wire;

import dev.parley.solver.PlayerPlan;
import dev.parley.solver.game.Game;
import dev.parley.v1.Open;
import dev.parley.v1.PlanFilter;
import java.util.List;
import java.util.Set;

/**
 * What a stream's plans hold.
 *
 * @param players their ids, or none for all
 */
public record PlanSelection(Set<String> players, boolean states, boolean multipliers) {

  public static PlanSelection of(PlanFilter filter) {
    return new PlanSelection(
        Set.copyOf(filter.getPlayersList()), !filter.getControlsOnly(), filter.getMultipliers());
  }

  /** Checks a request's filter. A client that comes back may name a player who has left for now. */
  public static void require(Open open, Game game) {
    require(open.getPlanFilter(), game, !open.getResumeToken().isEmpty());
  }

  /** For a unary call, after checking the filter. */
  public static PlanSelection of(PlanFilter filter, Game game) {
    require(filter, game, /* mayHaveLeft= */ false);
    return of(filter);
  }

  private static void require(PlanFilter filter, Game game, boolean mayHaveLeft) {
    List<String> ids = filter.getPlayersList();
    GameLimits.requireAtMost("plan_filter.players", ids.size(), GameLimits.PLAYERS, "ids");
    for (int i = 0; i < ids.size(); i++) {
      String field = "plan_filter.players[" + i + "]";
      GameLimits.requireShort(field, ids.get(i));
      if (!mayHaveLeft) {
        Fields.player(field, ids.get(i), game);
      }
    }
  }

  /** Those of a plan's parts that it lets through. */
  List<PlayerPlan> of(List<PlayerPlan> parts) {
    return players.isEmpty()
        ? parts
        : parts.stream().filter(part -> players.contains(part.id())).toList();
  }
}
