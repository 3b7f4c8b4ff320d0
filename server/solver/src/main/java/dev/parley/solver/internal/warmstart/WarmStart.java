package dev.parley.solver.internal.warmstart;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.problem.Tolerances;

/** Makes the last solution, or one from before an edit, or a guess, the start of the next solve. */
public final class WarmStart {
  private final Shift shift;
  private final Inheritance inheritance;
  private final Tolerances tolerances;

  public WarmStart(Workspace workspace, Tolerances tolerances) {
    this.tolerances = tolerances;
    shift = new Shift(workspace.variables);
    inheritance = new Inheritance(workspace);
  }

  /** Takes over from the game before an edit, with its solution if it has one. */
  public void inherit(WarmStart old, PlayerMapping mapping, boolean withSolution) {
    System.arraycopy(old.shift.origin, 0, shift.origin, 0, 2);
    if (withSolution) {
      inheritance.take(old.inheritance, mapping);
    }
  }

  public void adopt(Guess guess, Game game) {
    inheritance.take(guess, game);
  }

  /** For a cold solve: only puts the first state in place. */
  public void discard(double[] start) {
    shift.anchor(start);
    inheritance.drop();
  }

  /**
   * Moves the solution on in time, and begins it at these states in the world.
   *
   * @return by how many steps: none, if the players have stayed where they were
   */
  public double advance(double[] start, double steps) {
    boolean moved = steps > 0 && !shift.haveStayed(start, steps);
    if (moved) {
      shift.by(steps);
    }
    shift.anchor(start);
    inheritance.complete(shift);
    return moved ? steps : 0;
  }

  /** Whether a player began far from where the solution had it. */
  public boolean hasJumped() {
    return shift.hasJumped(tolerances);
  }

  /** How far a state component began from where the solution had it. */
  public double innovation(int place) {
    return shift.innovation[place];
  }
}
