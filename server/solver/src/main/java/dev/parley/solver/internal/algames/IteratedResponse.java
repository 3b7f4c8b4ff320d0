package dev.parley.solver.internal.algames;

import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.problem.Agent;
import org.jspecify.annotations.Nullable;

/** Iterated best response: the players take turns, until a whole round changes nothing. */
final class IteratedResponse implements Iteration {
  /**
   * This many rounds in a row, in each of which someone found no feasible response, end the run.
   */
  private static final int HOPELESS_ROUNDS = 4;

  final Response response;
  private final Solution solution;
  private final Tolerances tolerances;
  private final Agent[] players;

  private int turn;
  private boolean responding;
  private boolean gaps;

  /**
   * How many players in a row have had a best response to the plans as they now are, and their
   * ‖G‖₁.
   */
  private int content;

  private double residual;

  private boolean troubled;
  private int troubledRounds;

  IteratedResponse(
      Solution solution, Tolerances tolerances, SolverSettings settings, Effort effort) {
    this.solution = solution;
    this.tolerances = tolerances;
    response = new Response(solution, settings, effort);
    players = solution.layout.agents;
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
  public void forget() {
    response.forget();
  }

  @Override
  public void publish() {
    if (responding) {
      response.publish();
    }
  }

  @Override
  public void moved(double steps) {
    response.shift(steps);
    gaps = true;
    responding = false;
    content = 0;
    residual = 0;
  }

  @Override
  public int patience() {
    return 4 * players.length;
  }

  @Override
  public @Nullable Ending step() {
    if (gaps) {
      gaps = false;
      solution.rollOut();
    }
    if (!responding) {
      System.arraycopy(solution.point.z, 0, response.own.point.z, 0, solution.point.z.length);
      if (response.begin(players[turn])) {
        return pass(true);
      }
      responding = true;
      content = 0;
      residual = 0;
    }
    Ending ending = response.step();
    if (ending == null || (ending == Ending.BREAKDOWN && !response.own.point.isFinite())) {
      return ending;
    }
    return pass(ending == Ending.EQUILIBRIUM);
  }

  private @Nullable Ending pass(boolean best) {
    responding = false;
    troubled |= !best;
    content = best ? content + 1 : 0;
    residual = best ? residual + response.own.point.residual : 0;
    if (content == players.length) {
      solution.point.residual = residual;
      // A constraint that no player can affect is in no response.
      return tolerances.feasible() ? Ending.EQUILIBRIUM : Ending.UNMET;
    }
    turn = (turn + 1) % players.length;
    if (turn == 0) {
      troubledRounds = troubled ? troubledRounds + 1 : 0;
      troubled = false;
    }
    return troubledRounds >= HOPELESS_ROUNDS ? Ending.OUT_OF_STEPS : null;
  }
}
