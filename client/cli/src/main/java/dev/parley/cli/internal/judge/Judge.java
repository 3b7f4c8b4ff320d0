package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Game;
import java.util.ArrayList;
import java.util.List;

/** Watches the true course of a run, and knows nothing of the plans. It is its list of checks. */
public record Judge(List<Check> checks) {
  /** For a run whose course does not matter. */
  public static final Judge NONE = new Judge(List.of());

  /** Holds players to a game's geometry, and to its constraints within a leeway in each state. */
  public static Judge ofGame(Game game, List<double[]> leeway) {
    Surroundings surroundings = new Surroundings(game);
    List<Check> checks = new ArrayList<>();
    for (ClearanceCheck.Against against : ClearanceCheck.Against.values()) {
      checks.add(new ClearanceCheck(surroundings, against));
    }
    for (int owner = -1; owner < game.getPlayersCount(); owner++) {
      if (owner >= 0 && game.getPlayers(owner).hasStranger()) {
        continue;
      }
      int count =
          owner < 0 ? game.getConstraintsCount() : game.getPlayers(owner).getConstraintsCount();
      for (int i = 0; i < count; i++) {
        checks.add(new ConstraintCheck(game, owner, i, leeway));
      }
    }
    return new Judge(checks);
  }

  public void observe(Scene before, Scene now) {
    for (Check check : checks) {
      check.observe(before, now);
    }
  }

  public Verdict verdict() {
    Verdict verdict = new Verdict();
    checks.forEach(check -> check.report(verdict));
    return verdict;
  }
}
