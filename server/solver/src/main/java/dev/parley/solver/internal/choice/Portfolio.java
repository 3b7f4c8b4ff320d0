package dev.parley.solver.internal.choice;

import dev.parley.solver.game.Choice;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.coldstart.ColdStart;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.search.Search;
import dev.parley.solver.internal.terms.ResourceEstimate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A planner's searches: the one whose plan it gives and, if the settings ask for a choice, a scout
 * that tries each guess, and the other equilibria that it keeps up to date.
 */
public final class Portfolio {
  /** Once a plan has been given, another equilibrium must save this share of its cost. */
  private static final double CLEARLY_CHEAPER = 0.1;

  /** Less than this is a tie, which rounding must not break. */
  private static final double TIE = 1e-3;

  /**
   * Another equilibrium fits better if the chosen one's misfit is over this, and so many times its
   * own.
   */
  private static final double LEAST_MISFIT = 0.01;

  private static final double MISFIT_RATIO = 2;

  /** For how long it must, as a share of the horizon. */
  private static final double PROOF = 0.02;

  /**
   * Two vehicles that each took the other's equilibrium at once would still disagree. So a change
   * to a higher total cost, which both know, waits this many times as long.
   */
  private static final double RELUCTANCE = 6;

  private static final class Candidate {
    final Search search;
    final PredictionError error;

    /** For how many steps it has fitted better than the chosen one. */
    double lead;

    Candidate(Search search) {
      this.search = search;
      error = new PredictionError(search);
    }
  }

  private final Supplier<Problem> problems;
  private final SolverSettings settings;
  private final int ownPlayer;
  private final double[] start;
  private final List<Candidate> others = new ArrayList<>();
  private final Deque<Candidate> spare = new ArrayDeque<>();
  private Candidate chosen;
  private @Nullable Candidate scout;
  private int nextGuess = ColdStart.GUESSES;

  /** Whether what the scout finds may be chosen for its cost. */
  private boolean choosesByCost;

  private boolean committed;
  private boolean othersUpToDate = true;
  private int newtonSteps;

  public Portfolio(Game game, Supplier<Problem> problems) {
    this.problems = problems;
    settings = game.solver();
    ownPlayer = game.indexOf(settings.player());
    chosen = make();
    start = new double[chosen.search.variables.layout.stateSize];
  }

  private Candidate make() {
    return new Candidate(new Search(problems.get(), settings));
  }

  public Search chosen() {
    return chosen.search;
  }

  /** Those of this solve, in all the searches. */
  public int newtonSteps() {
    return newtonSteps;
  }

  private boolean explores() {
    return settings.choice() != Choice.FIRST_FOUND || settings.followOthers();
  }

  /** Takes over from the portfolio for the game before an edit. */
  public void inherit(Portfolio old, PlayerMapping mapping) {
    chosen.search.inherit(old.chosen.search, mapping);
    committed = old.committed;
    Layout layout = chosen.search.variables.layout;
    if (Arrays.stream(layout.agents).anyMatch(agent -> mapping.former(agent) == null)) {
      explore(true);
    } else if (explores()) {
      nextGuess = old.nextGuess - (old.scout == null ? 0 : 1);
      choosesByCost = old.choosesByCost;
      for (Candidate other : old.others) {
        Candidate heir = make();
        heir.search.inherit(other.search, mapping);

        heir.error.inherit(other.error, mapping);
        heir.lead = other.lead;
        others.add(heir);
      }
      chosen.error.inherit(old.chosen.error, mapping);
    }
  }

  /** A guess is a choice that has been made already. */
  public void adopt(Guess guess, Game game) {
    chosen.search.adopt(guess, game);
    committed = true;
    explore(false);
  }

  private void explore(boolean byCost) {
    choosesByCost = byCost && settings.choice() != Choice.FIRST_FOUND;
    nextGuess = choosesByCost || settings.followOthers() ? 0 : ColdStart.GUESSES;
    spare.addAll(others);
    others.clear();
    dismissScout();
  }

  private void dismissScout() {
    if (scout != null) {
      spare.add(scout);
      scout = null;
    }
  }

  /** As {@link Search#begin}. Returns whether the solve is warm. */
  public boolean begin(double[] states, double steps) {
    newtonSteps = 0;
    Search.Start how = chosen.search.begin(states, steps, Search.Retries.ALLOWED);
    boolean warm = how != Search.Start.COLD;
    if (!explores()) {
      return warm;
    }
    System.arraycopy(states, 0, start, 0, start.length);
    if (how != Search.Start.WARM) {
      committed &= warm;
      explore(true);
      return warm;
    }
    if (scout != null && !resumes(scout, steps)) {
      dismissScout();
    }
    others.removeIf(other -> !resumes(other, steps) && spare.add(other));
    othersUpToDate = others.isEmpty();
    weighEvidence(steps);
    return true;
  }

  private boolean resumes(Candidate candidate, double steps) {
    return candidate.search.begin(start, steps, Search.Retries.NONE) != Search.Start.COLD;
  }

  private void weighEvidence(double steps) {
    chosen.error.observe(steps);
    double misfit = chosen.error.misfit(ownPlayer, chosen.search);
    double least = misfit;
    Candidate proven = null;
    for (Candidate other : others) {
      other.error.observe(steps);
      double its = other.error.misfit(ownPlayer, chosen.search);
      other.lead = misfit > LEAST_MISFIT && misfit > MISFIT_RATIO * its ? other.lead + steps : 0;
      boolean dearer =
          other.search.variables.point.totalCost() > chosen.search.variables.point.totalCost();
      if (other.lead > PROOF * chosen.search.variables.layout.steps * (dearer ? RELUCTANCE : 1)
          && its < least) {
        least = its;
        proven = other;
      }
    }
    if (proven != null) {
      others.remove(proven);
      others.add(choose(proven));
      choosesByCost = false;
      restartEvidence();
    }
  }

  /** Returns the one that it replaces. */
  private Candidate choose(Candidate better) {
    Candidate former = chosen;

    chosen = better;
    return former;
  }

  private void restartEvidence() {
    chosen.error.reset();
    for (Candidate other : others) {
      other.error.reset();
      other.lead = 0;
    }
  }

  public boolean hasWork() {
    return chosen.search.hasWork()
        || (newtonSteps < settings.maxNewtonSteps()
            && (!othersUpToDate || scout != null || nextGuess < ColdStart.GUESSES));
  }

  /** The chosen search goes first, so that a deadline costs the others their steps. */
  public void step() {
    if (chosen.search.hasWork()) {
      step(chosen);
    } else if (!othersUpToDate) {
      keepOthers();
    } else {
      scout();
    }
  }

  private void step(Candidate candidate) {
    int before = candidate.search.budget.newtonSteps();
    candidate.search.step(candidate == chosen ? Search.Retries.ALLOWED : Search.Retries.NONE);
    newtonSteps += candidate.search.budget.newtonSteps() - before;
  }

  /** Steps one that has work. After the last, drops those that have failed or become the same. */
  private void keepOthers() {
    for (Candidate other : others) {
      if (other.search.hasWork()) {
        step(other);
        return;
      }
    }
    for (int i = others.size() - 1; i >= 0; i--) {
      if (!others.get(i).search.isSolved() || isKnown(others.get(i))) {
        spare.add(others.remove(i));
      }
    }
    othersUpToDate = true;
  }

  private boolean isKnown(Candidate candidate) {
    Iterate point = candidate.search.variables.point;
    return (chosen.search.isSolved()
            && Equivalence.isSame(chosen.search, point.z, point.totalCost()))
        || others.stream()
            .anyMatch(
                other ->
                    other != candidate
                        && Equivalence.isSame(other.search, point.z, point.totalCost()));
  }

  private void scout() {
    if (scout == null) {
      scout = spare.isEmpty() ? make() : spare.remove();
      scout.search.beginAt(nextGuess++, start);
    }
    Candidate found = scout;
    if (found.search.hasWork()) {
      step(found);
    } else if (found.search.isSolved() && !isKnown(found)) {
      scout = null;
      keep(isPreferred(found) ? choose(found) : found);
    } else {
      dismissScout();
    }
  }

  private boolean isPreferred(Candidate found) {
    double cost = cost(chosen);
    return !chosen.search.isSolved()
        || (choosesByCost
            && cost(found) < cost - (committed ? CLEARLY_CHEAPER : TIE) * Math.abs(cost));
  }

  private double cost(Candidate candidate) {
    Iterate point = candidate.search.variables.point;
    return settings.choice() == Choice.OWN_COST ? point.cost[ownPlayer] : point.totalCost();
  }

  /** Of too many, the dearest in total is the least likely to be anyone's choice. */
  private void keep(Candidate other) {
    (settings.followOthers() && other.search.isSolved() ? others : spare).add(other);
    if (others.size() == ResourceEstimate.MOST_EQUILIBRIA) {
      others.sort(Comparator.comparingDouble(each -> each.search.variables.point.totalCost()));
      spare.add(others.remove(others.size() - 1));
    }
    restartEvidence();
  }

  /** The players are about to act on the chosen plan. */
  public void commit() {
    committed |= chosen.search.isSolved();
  }
}
