package dev.parley.solver.internal.algames;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.problem.Problem;

/**
 * Finds an equilibrium: from the last solution when there is one, else from starting guesses. It
 * works a step at a time, and a search that is cut short goes on in the next solve.
 */
public final class Search {
  private static final int STEPS_PER_START = 250;

  private static final int STEPS_TO_KEEP = 30;

  /** How many guesses follow a warm start that fails. The next solve tries others. */
  private static final int STARTS_AFTER_WARM = 4;

  private enum Phase {
    GUESS,
    ITERATE,
    /** Seeking the equilibrium among the plans of least violation. */
    RELAX,
    DONE
  }

  public final Solution solution;
  public final Effort effort;

  /**
   * Whether a failure is followed by other guesses, and by relaxing. If not, it just ends the
   * search.
   */
  boolean persistent = true;

  private final Multipliers multipliers;
  private final Homotopy homotopy;
  final Tolerances tolerances;
  private final NewtonMethod newton;
  private final Iteration iteration;
  private final Starts starts;
  final Shift shift;
  private final Snapshot best;
  private final Fallback fallback;
  private final Relaxation relaxation;
  private final Inheritance inheritance;

  private Phase phase = Phase.GUESS;
  private Ending ending = Ending.BREAKDOWN;

  private int nextStart;

  private int startsLeft = Starts.COUNT;
  boolean jumped;
  private String failure = "";

  public Search(Problem problem, SolverSettings settings) {
    solution = new Solution(problem);
    multipliers = solution.multipliers;
    homotopy = problem.homotopy;
    effort = new Effort(settings.maxNewtonSteps());
    tolerances = new Tolerances(solution, settings);
    BestResponse bestResponse = new BestResponse(solution, tolerances);
    newton = new NewtonMethod(solution, bestResponse);
    iteration =
        switch (settings.method()) {
          case ALGAMES -> new Algames(solution, tolerances, bestResponse, newton, effort);
          case ILQGAMES -> new IlqGames(solution, tolerances, settings, effort);
          case BEST_RESPONSE -> new IteratedResponse(solution, tolerances, settings, effort);
          case PREDICT_THEN_PLAN -> new PredictThenPlan(solution, tolerances, settings, effort);
        };
    starts = new Starts(solution, tolerances, newton, iteration instanceof Algames);
    shift = new Shift(solution);
    best = new Snapshot(solution);
    fallback = new Fallback(solution, tolerances, best);
    relaxation = new Relaxation(solution, tolerances, best);
    inheritance = new Inheritance(solution);
  }

  public double violationTolerance() {
    return tolerances.violation;
  }

  /** Takes over the work of the search for the game before an edit. */
  public void inherit(Search old, PlayerMapping mapping) {
    old.solution.policy.claim();
    old.stopRelaxing();
    fallback.inherit(old.fallback, mapping);
    System.arraycopy(old.shift.origin, 0, shift.origin, 0, 2);
    if (old.hasIterate()) {
      inheritance.take(old.inheritance, mapping);

      relaxation.wasNeeded = old.relaxation.wasNeeded;
      ending = old.phase == Phase.DONE ? old.ending : Ending.OUT_OF_TIME;
      phase = Phase.DONE;
    }
  }

  /** Takes a guess for the last solution. */
  public void adopt(Guess guess, Game game) {
    inheritance.take(guess, game);
    // With no λ, ρ alone keeps the players on their sides.
    multipliers.level = Algames.GAMMA * Algames.WARM_LEVEL;

    fallback.remember(solution.point);
    ending = Ending.EQUILIBRIUM;
    phase = Phase.DONE;
  }

  /** Begins a cold search from one guess alone. */
  public void beginAt(int guess, double[] start) {
    persistent = false;
    begin(start, Double.POSITIVE_INFINITY);
    nextStart = guess;
  }

  public boolean isSolved() {
    return phase == Phase.DONE && ending == Ending.EQUILIBRIUM;
  }

  private boolean hasIterate() {
    return phase != Phase.GUESS && !(phase == Phase.DONE && ending == Ending.BREAKDOWN);
  }

  /**
   * Begins a solve, and returns whether it is warm.
   *
   * @param start the players' states in the world
   * @param steps since the last solve began
   */
  public boolean begin(double[] start, double steps) {
    solution.policy.claim();
    publish();
    stopRelaxing();
    effort.beginSolve();
    best.clear();
    fallback.age(steps);
    boolean recent = steps < solution.layout.steps;
    if (!recent || !hasIterate()) {
      if (!recent || phase == Phase.DONE || !solution.point.isFinite()) {
        startOver();
      }
      shift.anchor(start);
      inheritance.drop();
      return false;
    }
    boolean shifts = steps > 0 && !shift.haveStayed(start, steps);
    if (shifts) {
      if (phase == Phase.ITERATE) {
        keepTracking();
      }
      shift.by(steps);
    }
    shift.anchor(start);
    inheritance.settle(shift);
    if (shift.jumped(tolerances)) {
      afterJump();
    }
    if (phase == Phase.DONE) {
      beginAttempt();
      newton.expectSolution();
      startsLeft = persistent ? STARTS_AFTER_WARM : 0;
      if (!persistent) {
        effort.beginAttempt(STEPS_TO_KEEP);
      }
    }
    newton.expectGaps();
    iteration.moved(shifts ? steps : 0);
    return true;
  }

  /**
   * Unfinished work on a moving game may never quite catch up. That is no reason for ρ to grow
   * without bound, nor for giving up an attempt that stays close.
   */
  private void keepTracking() {
    if (solution.point.violation <= tolerances.graze()) {
      multipliers.level = Math.min(multipliers.level, Relaxation.LEVEL);
      effort.beginAttempt(STEPS_PER_START);
    }
  }

  private void startOver() {
    phase = Phase.GUESS;
    nextStart = 0;
    startsLeft = Starts.COUNT;
    jumped = false;
  }

  /** What had not converged belongs to another situation. */
  private void afterJump() {
    if (phase != Phase.DONE || ending != Ending.EQUILIBRIUM) {
      multipliers.reset(Starts.FIRST_LEVEL);
    }
    phase = Phase.DONE;
    nextStart = 0;
    jumped = true;
  }

  private void beginAttempt() {
    phase = Phase.ITERATE;
    starts.stopRevealing();
    homotopy.averaged = false;
    effort.beginAttempt(STEPS_PER_START * iteration.patience());
    iteration.begin();
  }

  public boolean hasWork() {
    return phase != Phase.DONE && !effort.solveSpent();
  }

  /** Does about one Newton step's work. */
  public void step() {
    solution.policy.claim();
    solution.solo.claim();
    if (phase == Phase.GUESS) {
      guess();
      return;
    }
    effort.countStep();
    if (starts.isRevealing()) {
      starts.reveal();
      return;
    }
    Ending result = iteration.step();
    if (result == null && effort.attemptSpent()) {
      result = Ending.OUT_OF_STEPS;
    }
    boolean afterJump = jumped;
    jumped = false;
    if (phase == Phase.RELAX) {
      if (result != null) {
        stopRelaxing();
      }
    } else if (result == Ending.EQUILIBRIUM) {
      reachEquilibrium();
    } else if (result == Ending.UNMET) {
      end(result);
    } else if (afterJump && persistent && starts.beat(solution.point)) {
      startOver();
    } else if (result != null) {
      giveUpAttempt(result);
    } else if (tolerances.feasible()) {
      best.offer(Ending.OUT_OF_STEPS, true);
    }
  }

  private void guess() {
    beginAttempt();
    iteration.forget();

    starts.prepare(nextStart);
    nextStart = (nextStart + 1) % Starts.COUNT;
    startsLeft--;
  }

  private void reachEquilibrium() {
    iteration.settle();
    if (homotopy.averaged) {
      homotopy.averaged = false;
      solution.evaluate();
      solution.measure(solution.point);
      iteration.begin();
    } else {
      fallback.remember(solution.point);
      nextStart = 0;
      end(Ending.EQUILIBRIUM);
    }
  }

  private void giveUpAttempt(Ending how) {
    homotopy.averaged = false;
    if (!persistent) {
      end(how);
      return;
    }
    relaxation.failures++;
    best.offer(how, tolerances.feasible());
    if (startsLeft > 0 && !(how == Ending.INFEASIBLE && relaxation.isUnavoidable())) {
      phase = Phase.GUESS;
      return;
    }
    best.restore();
    if (best.isStalled()) {
      relaxation.begin();
      beginAttempt();
      effort.beginAttempt(Relaxation.MOST_STEPS);
      phase = Phase.RELAX;
    } else {
      multipliers.soften(Algames.WARM_LEVEL);
      end(best.ending());
    }
  }

  private void publish() {
    if (phase == Phase.ITERATE) {
      iteration.publish();
    }
  }

  private void stopRelaxing() {
    if (phase == Phase.RELAX) {
      relaxation.end();
      fallback.remember(solution.point);
      end(Ending.INFEASIBLE);
    }
  }

  private void end(Ending how) {
    ending = how;
    phase = Phase.DONE;
    relaxation.failures = 0;
    relaxation.wasNeeded = how == Ending.INFEASIBLE;
  }

  /** Which of the user's formulas made the last solve break down, or nothing. */
  public String failure() {
    return failure;
  }

  /** Chooses what to answer with now. More steps may follow. */
  public void answer(Answer answer) {
    solution.policy.claim();
    publish();
    stopRelaxing();
    failure = phase == Phase.DONE && ending == Ending.BREAKDOWN ? Diagnosis.of(solution) : "";
    if (phase == Phase.DONE && ending == Ending.UNMET) {
      double residual = solution.point.residual;
      multipliers.violations.audit(solution.point, multipliers);
      solution.point.residual = residual;
    }
    if (phase == Phase.DONE && (ending == Ending.EQUILIBRIUM || ending == Ending.UNMET)) {
      answer.set(ending, Source.SOLUTION, solution.point);
      return;
    }
    Source source = fallback.choose(hasIterate());
    Ending how = hasWork() ? Ending.OUT_OF_TIME : Ending.OUT_OF_STEPS;
    if (source == Source.SOLUTION) {
      how = Ending.INFEASIBLE;
    } else if (phase == Phase.DONE && ending == Ending.BREAKDOWN) {
      how = Ending.BREAKDOWN;
    }
    answer.set(how, source, solution.trial);
  }

  /**
   * Receives an answer. Unless it is an equilibrium, the shortfalls are those of its trajectory.
   */
  public interface Answer {
    void set(Ending ending, Source source, Iterate trajectory);
  }
}
