package dev.parley.solver.internal.manoeuvre;

import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Gives each player one of its manoeuvres, so that they fit together at the least total cost. The
 * players choose in turn, in several orders, since whoever chooses first goes first. It works a
 * part at a time.
 */
public final class ManoeuvreSearch {
  private static final int UNCHOSEN = -1;
  private static final int MOST_ORDERS = 8;
  private static final int MOST_SWEEPS = 3;

  /** Before they choose, the others are absent, or keep their lanes and speeds, or stop. */
  private static final int[] ASSUMED = {UNCHOSEN, 1, 2};

  /** A violation this deep, in sizes, is as bad as the dearest stop. */
  private static final double FATAL_DEPTH = 0.25;

  /** A rough way past something costs about this share more than it need. */
  private static final double HANDICAP = 0.5;

  private final Variables variables;
  private final Repertoire[] players;
  private final int[] choice;
  private final int[] best;
  private final boolean[] obstructed;
  private final double[][] scores;
  private final int[][] ranking;
  private double least;
  private double price;
  private int part;

  public ManoeuvreSearch(Variables variables, Tolerances tolerances) {
    this.variables = variables;
    players =
        Arrays.stream(variables.layout.agents)
            .map(agent -> new Repertoire(agent, variables, tolerances.size(agent)))
            .toArray(Repertoire[]::new);
    choice = new int[players.length];
    best = new int[players.length];
    obstructed = new boolean[players.length];
    scores = new double[players.length][Manoeuvre.MOST];
    ranking = new int[players.length][Manoeuvre.MOST];
  }

  /** Whether any player has manoeuvres, and all keep to the plane. */
  public static boolean appliesTo(Layout layout) {
    return Arrays.stream(layout.agents).allMatch(agent -> agent.dimensions == 2)
        && Arrays.stream(layout.agents).anyMatch(agent -> Steering.of(agent, layout) != null);
  }

  /** Begins from the point, which must be a rollout, with λ = 0. */
  public void begin() {
    part = 0;
    for (Repertoire player : players) {
      player.begin();
    }
  }

  /** Does a part of the work, and returns whether there is more. */
  public boolean step() {
    int waits = Manoeuvre.WAITS.length;
    if (part == waits) {
      findObstructed();
    }
    for (Repertoire player : players) {
      if (part < waits) {
        player.addLaneKeeping(part);
      } else if (part < waits + 2 && obstructed[player.agent.index]) {
        player.addPassing(part == waits ? -1 : 1);
      }
    }
    return part++ < waits + 2;
  }

  /** Those who meet something, if everyone does what is cheapest. */
  private void findObstructed() {
    for (Repertoire player : players) {
      int cheapest = 0;
      for (int m = 1; m < player.count; m++) {
        cheapest = player.costs[m] < player.costs[cheapest] ? m : cheapest;
      }
      choice[player.agent.index] = cheapest;
    }
    for (int i = 0; i < players.length; i++) {
      obstructed[i] = players[i].depth(choice[i]) + overlaps(i, choice[i]) > 0;
    }
  }

  /**
   * After the last step, picks the manoeuvres.
   *
   * @param whim if given, weighs the manoeuvres at random, for another choice than the cheapest
   * @param favourPassing for when the plan at hand has been optimised, and the manoeuvres have not
   */
  public void choose(@Nullable Random whim, boolean favourPassing) {
    rank(whim, favourPassing);
    least = Double.POSITIVE_INFINITY;
    Arrays.fill(best, 0);
    int count = players.length;
    for (int order = 0; order < Math.min(MOST_ORDERS, count > 2 ? 2 * count : count); order++) {
      for (int assumed : ASSUMED) {
        Arrays.setAll(choice, i -> Math.min(assumed, players[i].count - 1));
        int first = count > 2 ? order / 2 * Math.max(1, 2 * count / MOST_ORDERS) : order;
        boolean changed = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && changed; sweep++) {
          changed = false;
          for (int turn = 0; turn < count; turn++) {
            changed |= respond(Math.floorMod(first + (order % 2 == 0 ? turn : -turn), count));
          }
        }
        keepIfBest();
      }
    }
  }

  /** Prices violations, and sorts each player's manoeuvres by their costs without those. */
  private void rank(@Nullable Random whim, boolean favourPassing) {
    price = Double.MIN_NORMAL;
    for (Repertoire player : players) {
      for (int m = 0; m < player.count; m++) {
        double size = Math.abs(player.costs[m]) / FATAL_DEPTH;
        price = Double.isFinite(size) ? Math.max(price, size) : price;
      }
    }
    for (int i = 0; i < players.length; i++) {
      for (int m = 0; m < players[i].count; m++) {
        double handicap =
            favourPassing && obstructed[i] && !players[i].passes(m)
                ? HANDICAP * Math.abs(players[i].costs[m])
                : 0;
        double noise =
            whim == null ? 0 : Math.abs(players[i].costs[m]) * Math.exp(whim.nextGaussian());
        scores[i][m] = players[i].costs[m] + noise + handicap;
        int at = m;
        for (; at > 0 && scores[i][ranking[i][at - 1]] > scores[i][m]; at--) {
          ranking[i][at] = ranking[i][at - 1];
        }
        ranking[i][at] = m;
      }
    }
  }

  /** Gives a player its best manoeuvre beside the others', and returns whether that is a change. */
  private boolean respond(int player) {
    int before = choice[player];
    double bar = Double.POSITIVE_INFINITY;
    choice[player] = 0;
    for (int i = 0; i < players[player].count && scores[player][ranking[player][i]] < bar; i++) {
      int m = ranking[player][i];
      double score = scores[player][m] + price * overlaps(player, m);
      score += score < bar ? price * players[player].depth(m) : 0;
      if (score < bar) {
        bar = score;
        choice[player] = m;
      }
    }
    return choice[player] != before;
  }

  private double overlaps(int player, int manoeuvre) {
    double sum = 0;
    for (int other = 0; other < players.length; other++) {
      if (other != player && choice[other] != UNCHOSEN) {
        sum += players[player].overlap(manoeuvre, players[other], choice[other]);
      }
    }
    return sum;
  }

  private void keepIfBest() {
    double total = 0;
    for (int i = 0; i < players.length; i++) {
      total +=
          scores[i][choice[i]]
              + price * (players[i].depth(choice[i]) + 0.5 * overlaps(i, choice[i]));
    }
    if (total < least - 1e-6 * Math.abs(total)) { // Rounding must never pick between equals.
      least = total;
      System.arraycopy(choice, 0, best, 0, best.length);
    }
  }

  /**
   * Puts the chosen manoeuvres into the point, which must then be linearised and evaluated. Returns
   * whether any is new.
   */
  public boolean apply() {
    boolean changed = false;
    for (Repertoire player : players) {
      player.apply(best[player.agent.index], variables.point);
      changed |= best[player.agent.index] > 0;
    }
    return changed;
  }
}
