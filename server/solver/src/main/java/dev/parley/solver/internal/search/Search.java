package dev.parley.solver.internal.search;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.coldstart.ColdStart;
import dev.parley.solver.internal.coldstart.Continuation;
import dev.parley.solver.internal.fallback.Fallback;
import dev.parley.solver.internal.fallback.Incumbent;
import dev.parley.solver.internal.fallback.Relaxation;
import dev.parley.solver.internal.method.Algames;
import dev.parley.solver.internal.method.LocalSolver;
import dev.parley.solver.internal.method.NewtonMethod;
import dev.parley.solver.internal.method.PenaltySchedule;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import dev.parley.solver.internal.rival.IlqGames;
import dev.parley.solver.internal.rival.IteratedBestResponse;
import dev.parley.solver.internal.rival.PredictThenPlan;
import dev.parley.solver.internal.warmstart.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * Finds an equilibrium: from the last solution when there is one, else from starting guesses. It
 * works a step at a time, and a search that is cut short goes on in the next solve.
 */
public final class Search {
  /** Whether a failed attempt is followed by other guesses and by relaxing, or ends the search. */
  public enum Retries {
    ALLOWED,
    /** After a warm start, attempts are short and only the safe guesses are tried. */
    BRIEF,
    NONE
  }

  /** How a solve began. */
  public enum Start {
    COLD,
    WARM,
    /** Warm, but a player was far from where the last solution had it. */
    JUMPED
  }

  /** In the order in which they follow each other. */
  private enum Phase {
    GUESS,
    /** Finishing a guess that enumerates manoeuvres. */
    ENUMERATE,
    /** Leading a guess through easier games. */
    CONTINUE,
    /** The first step after a jump, which shows whether the last solution is still of use. */
    AFTER_JUMP,
    ITERATE,
    /** Seeking the equilibrium among the plans of least violation. */
    RELAX,
    DONE
  }

  private static final int STEPS_PER_ATTEMPT = 250;
  private static final int STEPS_WITHOUT_RETRIES = 30;
  private static final int STEPS_FROM_GIVEN_CONTROLS = 60;
  private static final int BRIEF_STEPS = 25;

  /**
   * A brief attempt that is still deep in something after so many steps is on the wrong side of it.
   */
  private static final int STEPS_TO_GET_CLEAR = 4;

  public final Workspace workspace;
  public final Variables variables;
  public final Tolerances tolerances;
  public final StepBudget budget;
  public final WarmStart warmStart;
  private final NewtonMethod newton;
  private final LocalSolver method;
  private final Continuation continuation;
  private final ColdStart coldStart;
  private final Incumbent incumbent;
  private final Fallback fallback;
  private final Relaxation relaxation;
  private final Guesses guesses = new Guesses();
  private final Scout scout;

  private final Answer answer;

  private Phase phase = Phase.GUESS;
  private boolean brief;
  private View view;
  private Termination termination = Termination.BREAKDOWN;

  public Search(Problem problem, SolverSettings settings) {
    variables = new Variables(problem);
    workspace = new Workspace(variables);
    tolerances = new Tolerances(problem.layout, settings);
    budget = new StepBudget(settings.maxNewtonSteps());
    newton = new NewtonMethod(workspace, tolerances);
    Runnable count = budget::countOuterIteration;
    method =
        switch (settings.method()) {
          case ALGAMES -> new Algames(workspace, tolerances, newton, count);
          case ILQGAMES -> new IlqGames(workspace, tolerances, settings.penalty(), count);
          case BEST_RESPONSE -> new IteratedBestResponse(workspace, tolerances, count);
          case PREDICT_THEN_PLAN ->
              new PredictThenPlan(workspace, tolerances, settings.player(), count);
        };
    continuation = new Continuation(workspace, tolerances, newton);
    coldStart =
        new ColdStart(workspace, tolerances, method instanceof Algames ? continuation : null);
    warmStart = new WarmStart(workspace, tolerances);
    incumbent = new Incumbent(workspace);
    fallback = new Fallback(workspace, tolerances, incumbent);
    relaxation = new Relaxation(workspace, tolerances, incumbent);
    scout = new Scout(variables, tolerances, coldStart, incumbent, settings);
    answer = new Answer(variables, tolerances, fallback);
    view = problem.exact;
  }

  /** Does about one Newton step's work. */
  public void step(Retries retries) {
    workspace.claim();
    switch (phase) {
      case GUESS -> guess();
      case ENUMERATE -> takeGuess(coldStart.advance());
      case CONTINUE -> {
        budget.countStep();
        goOnIn(continuation.step());
      }
      case AFTER_JUMP, ITERATE -> iterate(retries);
      case RELAX -> {
        if (stepMethod() != null) {
          stopRelaxing();
        }
      }
      case DONE -> {}
    }
  }

  private void guess() {
    beginAttempt(brief ? BRIEF_STEPS : STEPS_PER_ATTEMPT);
    method.forget();
    takeGuess(coldStart.begin(guesses.take()));
  }

  private void takeGuess(@Nullable View next) {
    if (next == null) {
      phase = Phase.ENUMERATE;
    } else if (scout.isOut() && coldStart.keptPlan()) {
      endScouting(false);
    } else if (!scout.isOut() && guesses.keepsToSafe() && !isWorthFollowing()) {
      tryAnother();
    } else {
      goOnIn(next);
      offerIfFeasible();
    }
  }

  /** A safe guess must halve the violation, unless the attempt before it was only cut short. */
  private boolean isWorthFollowing() {
    return incumbent.isFarWorseThanPoint()
        || (brief
            && !relaxation.wasNeeded()
            && incumbent.isLeastViolation()
            && guesses.isAtFirstSafe());
  }

  private void offerIfFeasible() {
    if (phase == Phase.ITERATE
        && !scout.isOut()
        && variables.point.isFinite()
        && tolerances.isFeasible(variables.point)) {
      incumbent.offer(Termination.OUT_OF_STEPS, true);
    }
  }

  private void goOnIn(View next) {
    view = next;
    phase = view == view.whole() ? Phase.ITERATE : Phase.CONTINUE;
  }

  private @Nullable Termination stepMethod() {
    budget.countStep();
    Termination result = method.step(view);
    boolean stuck =
        brief
            && phase == Phase.ITERATE
            && budget.stepsInAttempt() >= STEPS_TO_GET_CLEAR
            && variables.point.violation > 0.5 * tolerances.largestSize;
    return result == null && (stuck || budget.isAttemptSpent()) ? Termination.OUT_OF_STEPS : result;
  }

  private void iterate(Retries retries) {
    boolean mayStartOver = phase == Phase.AFTER_JUMP && retries != Retries.NONE;
    phase = Phase.ITERATE;
    Termination result = stepMethod();
    if (result == Termination.EQUILIBRIUM) {
      reachEquilibrium(retries);
    } else if (result == Termination.UNMET) {
      end(result);
    } else if (mayStartOver && coldStart.beatsPoint()) {
      startOver();
    } else if (result != null) {
      giveUpAttempt(result, retries);
    } else {
      offerIfFeasible();
    }
  }

  private void reachEquilibrium(Retries retries) {
    method.keepForWarmStart();
    if (view.averaged) {
      view = variables.problem.exact;
      variables.evaluate(view);
      workspace.measure(variables.point);
      method.begin();
    } else if (scout.isOut()) {
      endScouting(true);
    } else if (retries != Retries.NONE && scout.isDue()) {
      beginAttempt(Scout.MOST_STEPS);
      method.forget();
      takeGuess(scout.setOut());
    } else {
      endInEquilibrium();
    }
  }

  private void endScouting(boolean atEquilibrium) {
    view = variables.problem.exact;
    scout.comeBack(atEquilibrium);
    endInEquilibrium();
  }

  private void endInEquilibrium() {
    fallback.remember(variables.point);
    guesses.rewind();
    end(Termination.EQUILIBRIUM);
  }

  private void giveUpAttempt(Termination result, Retries retries) {
    view = variables.problem.exact;
    boolean feasible = tolerances.isFeasible(variables.point);
    boolean stalled =
        result == Termination.OUT_OF_STEPS && !feasible && (brief || relaxation.wasNeeded());
    Termination how = stalled ? Termination.INFEASIBLE : result;
    if (scout.isOut()) {
      endScouting(false);
    } else if (retries == Retries.NONE) {
      end(how);
    } else {

      relaxation.countFailure();
      incumbent.offer(how, feasible);
      if (how == Termination.INFEASIBLE
          && incumbent.isLeastViolation()
          && relaxation.isExpected(guesses.followsWarmStart())) {
        guesses.keepToSafe();
      }
      tryAnother();
    }
  }

  /** The next guess, or else the best that the attempts have found. */
  private void tryAnother() {
    view = variables.problem.exact;
    if (guesses.hasNext()) {
      phase = Phase.GUESS;
      return;
    }
    incumbent.restore();
    if (incumbent.isLeastViolation()) {
      relaxation.begin();
      method.forget();
      beginAttempt(
          brief || relaxation.wasNeeded() ? Relaxation.STEPS_WHEN_EXPECTED : Relaxation.MOST_STEPS);
      continuation.skip();
      phase = Phase.RELAX;
    } else {
      variables.multipliers.soften(PenaltySchedule.WARM);
      end(incumbent.termination());
    }
  }

  private void beginAttempt(int steps) {
    phase = Phase.ITERATE;
    view = variables.problem.exact;
    budget.beginAttempt(steps * method.stepAllowance());
    method.begin();
  }

  private void startOver() {
    phase = Phase.GUESS;
    guesses.startOver();
  }

  private void stopRelaxing() {
    if (phase == Phase.RELAX) {
      relaxation.end();
      fallback.remember(variables.point);
      end(Termination.INFEASIBLE);
    }
  }

  private void end(Termination how) {
    termination = how;
    phase = Phase.DONE;
    relaxation.searchEnded(how);
  }

  /**
   * Begins a solve.
   *
   * @param start the players' states in the world
   * @param steps since the last solve began
   */
  public Start begin(double[] start, double steps, Retries retries) {
    finishGuessing();
    scout.watch.age(steps);
    budget.beginSolve();
    incumbent.clear();
    fallback.age(steps);
    boolean recent = steps < variables.layout.steps;
    brief = retries == Retries.BRIEF && recent;
    if (!recent || !hasIterate()) {
      if (!recent || phase == Phase.DONE || !variables.point.isFinite()) {
        startOver();
      }
      warmStart.discard(start);
      return Start.COLD;
    }
    return resume(start, steps, retries);
  }

  /** Leaves no guess half made, since its paths are of the last start. */
  private void finishGuessing() {
    pause();
    if (phase != Phase.DONE && guesses.keepsToSafe() && incumbent.isLeastViolation()) {
      incumbent.restore();
      variables.multipliers.soften(Relaxation.LEVEL);
      end(Termination.INFEASIBLE);
    }
    while (phase == Phase.ENUMERATE) {
      takeGuess(coldStart.advance());
    }
  }

  private Start resume(double[] start, double steps, Retries retries) {
    double shifted = warmStart.advance(start, steps);
    if (shifted > 0 && phase != Phase.DONE && variables.point.violation <= tolerances.drift) {
      // Unfinished work on a moving game may never quite catch up. That is no reason for ρ to grow
      // without bound, nor for giving up an attempt that stays close.
      variables.multipliers.level = Math.min(variables.multipliers.level, Relaxation.LEVEL);
      budget.beginAttempt(brief ? BRIEF_STEPS : STEPS_PER_ATTEMPT);
    }
    boolean jumped = warmStart.hasJumped();
    if (jumped && !isSolved()) {
      variables.multipliers.reset(PenaltySchedule.FIRST); // They belong to another situation.
    }
    boolean anew = jumped || phase == Phase.DONE;
    if (anew) {
      boolean relaxed = relaxation.wasNeeded() && method instanceof Algames;
      beginAttempt(
          retries == Retries.NONE
              ? STEPS_WITHOUT_RETRIES
              : relaxed ? Relaxation.STEPS_WHEN_EXPECTED : brief ? BRIEF_STEPS : STEPS_PER_ATTEMPT);
      guesses.followWarmStart();
      if (brief) {
        guesses.keepToSafe();
      }
    }
    if (jumped) {
      phase = Phase.AFTER_JUMP;
      guesses.rewind();
    }
    if (steps > 0) {
      newton.carryOver();
    }
    method.warmStart(shifted, anew);
    return phase == Phase.AFTER_JUMP ? Start.JUMPED : Start.WARM;
  }

  /** Begins a cold search, from this guess on. */
  public void beginAt(int guess, double[] start) {
    begin(start, Double.POSITIVE_INFINITY, Retries.NONE);
    guesses.startAt(guess);
  }

  /** Begins a cold search with one short attempt, from the controls of a trajectory. */
  public void beginWith(double[] z, double[] start) {
    begin(start, Double.POSITIVE_INFINITY, Retries.NONE);
    beginAttempt(STEPS_FROM_GIVEN_CONTROLS);
    method.forget();
    takeGuess(coldStart.beginWith(z));
  }

  /** Takes over the work of the search for the game before an edit. */
  public void inherit(Search old, PlayerMapping mapping) {
    old.pause();
    scout.watch.inherit(old.scout.watch, mapping);
    fallback.inherit(old.fallback, mapping);
    warmStart.inherit(old.warmStart, mapping, old.hasIterate());
    if (old.hasIterate()) {
      relaxation.inherit(old.relaxation);
      termination = old.phase == Phase.DONE ? old.termination : Termination.OUT_OF_TIME;
      phase = Phase.DONE;
    }
  }

  /** Takes a guess for the last solution. */
  public void adopt(Guess guess, Game game) {
    warmStart.adopt(guess, game);
    scout.watch.keepOrder();

    // With no λ, ρ alone keeps the players on their sides.
    variables.multipliers.level = PenaltySchedule.GAMMA * PenaltySchedule.WARM;
    fallback.remember(variables.point);
    end(Termination.EQUILIBRIUM);
  }

  public boolean hasWork() {
    return phase != Phase.DONE && !budget.isSolveSpent();
  }

  public boolean isSolved() {
    return endedIn(Termination.EQUILIBRIUM);
  }

  private boolean endedIn(Termination how) {
    return phase == Phase.DONE && termination == how;
  }

  private boolean hasIterate() {
    return phase != Phase.GUESS && phase != Phase.ENUMERATE && !endedIn(Termination.BREAKDOWN);
  }

  /** Leaves the work so far in the point. */
  private void pause() {
    workspace.claim();
    if (scout.isOut()) {
      endScouting(false);
    }
    if (phase == Phase.ITERATE || phase == Phase.AFTER_JUMP) {
      method.flush();
    }
    stopRelaxing();
  }

  /** Chooses what to answer with now. More steps may follow. */
  public Answer answer() {
    pause();
    if (isSolved() || endedIn(Termination.UNMET)) {
      return answer.withSolution(termination);
    }
    boolean spent = phase != Phase.DONE && budget.isSolveSpent();
    boolean limited =
        spent || ((brief || budget.hasSpentAnAttempt()) && !endedIn(Termination.BREAKDOWN));
    Termination how =
        hasWork()
            ? Termination.OUT_OF_TIME
            : limited ? Termination.OUT_OF_STEPS : Termination.BREAKDOWN;
    return answer.withFallback(how, spent ? budget.newtonSteps() : 0, hasIterate(), view.whole());
  }
}
