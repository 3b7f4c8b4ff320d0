package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Variables;

/** The memory in which the Newton steps of one set of variables are computed and measured. */
public final class Workspace {
  public final Variables variables;
  final Riccati riccati;
  final Policy joint;
  final Policy solo;
  final ConjugateGradients gradients;
  private final CostateSweep sweep;

  public Workspace(Variables variables) {
    this.variables = variables;
    riccati = new Riccati(variables.problem);
    joint = Policy.joint(variables.problem);
    solo = Policy.solo(variables.layout);
    gradients = new ConjugateGradients(variables.problem);
    sweep = new CostateSweep(variables.layout);
  }

  /** For other variables of the same game, in the same memory. */
  public Workspace(Variables variables, Workspace shared) {
    this.variables = variables;
    riccati = shared.riccati;
    joint = shared.joint;
    solo = shared.solo;
    gradients = shared.gradients;
    sweep = shared.sweep;
  }

  /** Is called before any use after another planner may have had the thread. */
  public void claim() {
    joint.claim();
    solo.claim();
  }

  /** Sets μ and ‖G‖₁ of a linearised, evaluated iterate, with the last step's feedback. */
  public void measure(Iterate iterate) {
    Agent alone = variables.soleActor();
    if (iterate.view().isGeneral()) {
      sweep.runForEach(variables.players, iterate, alone == null ? joint : solo);
    } else if (alone != null) {
      sweep.run(iterate, solo, alone.subsystem, alone.subsystem + 1);
    } else {
      sweep.run(iterate, joint);
    }
  }

  /** The same for an iterate that no step led to. */
  public void measureWithoutFeedback(Iterate iterate) {
    joint.clear();
    measure(iterate);
  }

  /** Moves to the trial, which must be evaluated. */
  public void acceptTrial() {
    variables.trial.linearise();
    measure(variables.trial);
    variables.swap();
  }
}
