package dev.parley.solver;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.internal.choice.Equivalence;
import dev.parley.solver.internal.search.Search;
import dev.parley.solver.internal.terms.BuildCache;
import dev.parley.solver.internal.terms.ResourceEstimate;
import dev.parley.solver.internal.terms.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds a game's isolated equilibria, by solving it from many starting guesses. Two that are near
 * each other, or cost the same and have no constraint between them, count as one. No search can be
 * sure to find all.
 *
 * <p>One thread may use it at a time. The same game always gives the same result.
 */
public final class Equilibria {
  /** A converged plan, which later steps leave as it is, and how many of the guesses led to it. */
  public record Found(Plan plan, int starts) {}

  private static final class Entry {
    final Plan plan;
    final double[] z;
    int starts = 1;

    Entry(Plan plan, double[] z) {
      this.plan = plan;
      this.z = z;
    }
  }

  private final Search search;
  private final double[] start;
  private final int starts;
  private final int most;
  private final StepTimer timer;
  private final List<Entry> entries = new ArrayList<>();
  private int tried;
  private long nanos;
  private boolean cut;

  /**
   * @param most how many to keep: those of least total cost
   * @throws InvalidInputException unless both counts are positive
   */
  public Equilibria(Game game, int starts, int most) {
    if (starts < 1 || most < 1) {
      throw new InvalidInputException(
          starts < 1 ? "starts" : "most", "expected at least 1, got " + Math.min(starts, most));
    }
    requireNoStrangers(game);
    this.starts = starts;
    this.most = most;
    search = new Search(Terms.of(game, new BuildCache()), game.solver());
    start = new StatePropagator(search.variables.layout).advanceToStart();
    timer = new StepTimer(new ResourceEstimate(game).stepNanos());
    search.beginAt(0, start);
  }

  static void requireNoStrangers(Game game) {
    if (game.hasStrangers()) {
      throw new InvalidInputException(
          "game.players", "expected no strangers, whose costs are not known");
    }
  }

  /** Takes every step. */
  public List<Found> find() {
    while (hasWork()) {
      step();
    }
    return found();
  }

  public boolean hasWork() {
    return tried < starts;
  }

  /** How long a {@link #step} is likely to take. */
  public long stepNanos() {
    return timer.stepNanos();
  }

  /** Does about one Newton step's work, if there is any. */
  public void step() {
    if (search.hasWork()) {
      long began = System.nanoTime();
      search.step(Search.Retries.NONE);
      long took = System.nanoTime() - began;
      timer.record(took);
      nanos += took;
    } else if (hasWork()) {
      if (search.isSolved()) {
        note();
      }
      nanos = 0;
      if (++tried < starts) {
        search.beginAt(tried, start);
      }
    }
  }

  private void note() {
    for (Entry entry : entries) {
      if (Equivalence.isSame(search, entry.z, entry.plan.totalCost())) {
        entry.starts++;
        return;
      }
    }
    Plan plan = Plan.keep(search, search.budget.newtonSteps(), start);
    plan.solveSeconds = nanos / 1e9;
    if (plan.status() == SolveStatus.CONVERGED) {
      entries.add(new Entry(plan, search.variables.point.z.clone()));
      entries.sort(Comparator.comparingDouble(entry -> entry.plan.totalCost()));
    }
    if (entries.size() > most) {
      entries.remove(most);
      cut = true;
    }
  }

  /** How many guesses have been followed to their end. */
  public int tried() {
    return tried;
  }

  /** Whether dearer ones were found than those that are kept. */
  public boolean isCut() {
    return cut;
  }

  /** So far, in order of total cost. */
  public List<Found> found() {
    return entries.stream().map(entry -> new Found(entry.plan, entry.starts)).toList();
  }
}
