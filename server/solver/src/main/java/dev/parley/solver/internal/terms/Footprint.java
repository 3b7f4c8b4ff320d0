package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import java.util.Arrays;
import java.util.List;

/** What a game will cost, counted without building anything. Doubles cannot overflow. */
public final class Footprint {
  private final double steps;
  private double states;
  private double controls;
  private double memo;
  private double ownSquares;
  private double terms;
  private double rows;
  private double points;

  public Footprint(Game game) {
    steps = game.steps() + 1.0;
    double players = game.players().size();
    addEdges(game.boundaries(), players);
    addConstraints(players * game.obstacles().size(), 1);
    addConstraints(players * (players - 1) / 2, 1);
    game.players().forEach(player -> add(player, players));
  }

  private void add(Player player, double players) {
    int n = player.model().stateNames().size();
    int m = player.model().controlNames().size();
    states += n;
    controls += m;
    memo +=
        player.model() instanceof Model.Quadrotor
            ? (4 + n) * (n + m)
            : player.model() instanceof Model.Bicycle ? 25 : 14;
    ownSquares += (n + m) * (n + m);
    terms += player.cost().proximityWeight() > 0 ? players : 1;
    addEdges(player.boundaries(), 1);
    addConstraints(finite(player.limits().stateMin()) + finite(player.limits().stateMax()), 1);
  }

  private void addEdges(List<Boundary> edges, double players) {
    addConstraints(players * edges.size(), 2);
    points += edges.stream().mapToDouble(edge -> edge.points().size() + 4).sum();
  }

  private void addConstraints(double count, int rowsEach) {
    terms += count * rowsEach * rowsEach;
    rows += count * rowsEach;
  }

  private static double finite(double[] bounds) {
    return (double) Arrays.stream(bounds).filter(Double::isFinite).count();
  }

  /** An upper bound on the memory that a planner holds, with its game. */
  public long bytes() {
    double stride = states + controls;
    double iterate = 2 * stride + 2 * states + memo + 1.5 * rows;
    double policies = controls * (states + controls / 2 + 4) + ownSquares / 3;
    double kept = 2 * stride + states + 2 * controls + 3 * rows;
    double perStep = 2 * iterate + policies + kept;
    double fixed =
        stride * (stride + 40) + 14 * ownSquares + 300 * controls + 24 * terms + 12 * points;
    return (long) (Double.BYTES * (steps * perStep + fixed) + 8192);
  }

  /** A rough time for one Newton step with every player in one group. */
  public double stepNanos() {
    double stride = states + controls;
    return steps * (60 * stride + 20 * memo + 10 * rows + 0.1 * stride * stride * controls);
  }
}
