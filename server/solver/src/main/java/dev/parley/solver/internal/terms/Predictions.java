package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Waypoint;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paths of a game's moving obstacles. They are often all that an edit changes, and its terms
 * then need not be built again.
 */
public final class Predictions {
  private Game game;

  public Predictions(Game game) {
    this.game = game;
  }

  /** Takes an edited game's paths if it differs in nothing else, and returns whether it did. */
  public boolean update(Game edited) {
    List<Obstacle> before = game.obstacles();
    List<Obstacle> after = edited.obstacles();
    boolean fits =
        before.size() == after.size()
            && IntStream.range(0, after.size())
                .allMatch(i -> differAtMostInPath(before.get(i), after.get(i)))
            && allElse(game).equals(allElse(edited));
    game = fits ? edited : game;
    return fits;
  }

  private static boolean differAtMostInPath(Obstacle before, Obstacle after) {
    if (before instanceof Obstacle.Moving old && after instanceof Obstacle.Moving now) {
      return old.name().equals(now.name())
          && old.radius() == now.radius()
          && old.length() == now.length()
          && old.width() == now.width();
    }
    return before.equals(after);
  }

  /** Parts with no {@code equals} must be the same objects, as they are after {@code toBuilder}. */
  private static List<Object> allElse(Game game) {
    return List.of(
        game.steps(),
        game.dt(),
        game.players(),
        game.boundaries(),
        game.solver(),
        game.safetyMargin(),
        game.assumptions(),
        game.clearanceBetweenSteps(),
        game.constraints(),
        game.parameters(),
        game.functions());
  }

  /** Of the game's obstacle with this index, which must be a moving one. */
  List<Waypoint> pathOf(int obstacle) {
    return ((Obstacle.Moving) game.obstacles().get(obstacle)).path();
  }
}
