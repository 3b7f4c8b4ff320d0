package dev.parley.solver.internal.fallback;

import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import org.jspecify.annotations.Nullable;

/**
 * Picks the safest plan at hand, for a solve that has no equilibrium. It leaves the point alone.
 */
public final class Fallback {
  /** A plan at hand, and its violation when it was last judged. */
  private static final class Candidate {
    final Source source;
    double violation;

    Candidate(Source source) {
      this.source = source;
    }
  }

  /** A violation must be under this share of another to outweigh the order of preference. */
  private static final double CLEARLY_LESS = 0.9;

  private final Workspace workspace;
  private final Variables variables;
  private final Layout layout;
  private final Tolerances tolerances;
  private final Incumbent best;
  private final Candidate kept = new Candidate(Source.BEST_ITERATE);
  private final Candidate shifted = new Candidate(Source.PREVIOUS_PLAN);
  private final Candidate latest = new Candidate(Source.BEST_ITERATE);
  private final Candidate braking = new Candidate(Source.BRAKING);
  private final Candidate hardBraking = new Candidate(Source.BRAKING);
  private final Candidate[] byPreference = {kept, shifted, latest, braking, hardBraking};

  private final PreviousPlan previous;
  private @Nullable Candidate inTrial;
  private double bestResidual;

  public Fallback(Workspace workspace, Tolerances tolerances, Incumbent best) {
    this.workspace = workspace;
    variables = workspace.variables;
    this.tolerances = tolerances;
    this.best = best;
    layout = variables.layout;
    previous = new PreviousPlan(layout);
  }

  public void remember(Iterate plan) {
    previous.remember(plan.z);
  }

  public void age(double steps) {
    previous.age(steps);
  }

  public void inherit(Fallback old, PlayerMapping mapping) {
    previous.inherit(old.previous, mapping);
  }

  /**
   * Leaves the choice in the trial, audited.
   *
   * @param hasIterate whether the point holds any work
   */
  public Source choose(boolean hasIterate, View view) {
    inTrial = null;
    Candidate chosen = pick(hasIterate, view);
    if (chosen != inTrial) {
      judge(chosen, view);
    }
    Iterate trial = variables.trial;
    boolean feasible = chosen.violation <= tolerances.violation;
    boolean relaxed = chosen == kept && best.isLeastViolation() && !feasible;
    // A point that was kept just after its merit changed had not been measured.
    if (chosen == kept && bestResidual > 0) {
      trial.residual = bestResidual;
    } else {
      trial.linearise();
      workspace.measureWithoutFeedback(trial);
    }
    if (relaxed || (chosen.source == Source.BEST_ITERATE && feasible)) {
      remember(trial);
    }
    return relaxed ? Source.SOLUTION : chosen.source;
  }

  private Candidate pick(boolean hasIterate, View view) {
    for (Candidate candidate : byPreference) {
      candidate.violation = Double.POSITIVE_INFINITY;
    }
    boolean hasPrevious = previous.lasts();
    if (!best.isEmpty() && judge(kept, view)) {
      return kept;
    }
    if (hasPrevious && judge(shifted, view)) {
      return shifted;
    }
    if (hasIterate && judge(latest, view)) {
      return latest;
    }
    // Noise takes a plan that touched a constraint a little over it, which is no reason to stop.
    for (Candidate candidate : byPreference) {
      if (!best.isLeastViolation() && candidate.violation <= tolerances.drift) {
        return candidate;
      }
    }
    if (judge(braking, view)) {
      return braking;
    }
    if (judge(hardBraking, view)) {
      return hardBraking;
    }
    if (best.isLeastViolation()) {
      return kept;
    }
    Candidate least = hasPrevious ? shifted : braking;
    for (Candidate candidate : byPreference) {
      if (candidate.violation < CLEARLY_LESS * least.violation) {
        least = candidate;
      }
    }
    return least;
  }

  /** Rolls a candidate out as the trial, and returns whether it is feasible. */
  private boolean judge(Candidate candidate, View view) {
    Iterate trial = variables.trial;
    variables.copyToTrial();
    if (candidate == kept) {
      bestResidual = best.copyTo(trial);
    }
    trial.brakeFrom(
        candidate.source == Source.BRAKING
            ? 0
            : candidate == shifted ? previous.shiftInto(trial.z) : layout.steps,
        tolerances.violation,
        candidate == hardBraking ? 1 : 0);
    variables.multipliers.violations.audit(trial, variables.multipliers, view);
    inTrial = candidate;
    boolean finite = Double.isFinite(trial.totalCost() + trial.violation);
    candidate.violation = finite ? trial.violation : Double.POSITIVE_INFINITY;
    return finite && trial.violation <= tolerances.violation;
  }
}
