package dev.parley.solver.internal.rival;

import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.View;
import org.jspecify.annotations.Nullable;

/** Iterated best response: the players take turns, until a whole round changes nothing. */
public final class IteratedBestResponse extends TurnTaking {
  /**
   * This many rounds in a row, in each of which someone found no feasible response, end the run.
   */
  private static final int HOPELESS_ROUNDS = 4;

  private final Agent[] players;

  private int turn;

  private boolean hasDefects;

  /**
   * How many players in a row have had a best response to the plans as they now are, and their
   * ‖G‖₁.
   */
  private int content;

  private double residual;

  private boolean troubled;
  private int troubledRounds;

  public IteratedBestResponse(
      Workspace workspace, Tolerances tolerances, Runnable onOuterIteration) {
    super(workspace, tolerances, onOuterIteration);

    players = variables.layout.agents;
  }

  /** Gives a player multipliers of its own, which are laid out as {@link Multipliers#lambda}. */
  public void setMultipliers(Agent player, double[] lambda, double level) {
    single.store(player, lambda, level);
  }

  @Override
  public void begin() {
    turn = 0;
    responding = false;
    content = 0;
    residual = 0;
    troubled = false;
    troubledRounds = 0;
  }

  @Override
  public void warmStart(double steps, boolean wasFinished) {
    single.shift(steps);
    hasDefects = true;
    responding = false;
    content = 0;
    residual = 0;
  }

  @Override
  public int stepAllowance() {
    return 4 * players.length;
  }

  @Override
  public @Nullable Termination step(View view) {
    if (hasDefects) {
      hasDefects = false;
      variables.rollOut(variables.problem.exact);
    }
    if (!responding) {
      single.own.point.copyTrajectory(variables.point.z);
      if (single.begin(players[turn])) {
        return pass(true);
      }
      responding = true;
      content = 0;
      residual = 0;
    }
    Termination termination = single.step();
    if (termination == null
        || (termination == Termination.BREAKDOWN && !single.own.point.isFinite())) {
      return termination;
    }
    return pass(termination == Termination.EQUILIBRIUM);
  }

  private @Nullable Termination pass(boolean best) {
    responding = false;
    troubled |= !best;
    content = best ? content + 1 : 0;
    residual = best ? residual + single.own.point.residual : 0;
    if (content == players.length) {
      variables.point.residual = residual;
      // A constraint that no player can affect is in no response.
      return tolerances.isFeasible(variables.point) ? Termination.EQUILIBRIUM : Termination.UNMET;
    }
    turn = (turn + 1) % players.length;
    if (turn == 0) {
      troubledRounds = troubled ? troubledRounds + 1 : 0;
      troubled = false;
    }
    return troubledRounds >= HOPELESS_ROUNDS ? Termination.OUT_OF_STEPS : null;
  }
}
