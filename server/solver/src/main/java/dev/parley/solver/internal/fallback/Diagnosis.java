package dev.parley.solver.internal.fallback;

import dev.parley.solver.game.Model;
import dev.parley.solver.internal.dynamics.Equations;
import dev.parley.solver.internal.expression.FormulaException;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.terms.FormulaTerm;
import java.util.Arrays;

/** Finds the formula that is not defined along the first guess. */
public final class Diagnosis {
  private Diagnosis() {}

  /** A sentence, or nothing if no formula is at fault. Uses the trial. */
  public static String of(Variables variables) {
    Iterate guess = variables.trial;
    Layout layout = variables.layout;
    variables.copyToTrial();
    guess.coast();
    guess.rollOut();
    guess.linearise();
    for (int k = 0; k < layout.steps; k++) {
      for (Subsystem subsystem : layout.subsystems) {
        if (!isFinite(guess.z, (k + 1) * layout.stride + subsystem.stateAt, subsystem.stateSize)
            || !isFinite(guess.memo, guess.memoAt(subsystem, k), subsystem.dynamics.memoSize())) {
          return ofRates(guess, subsystem, k);
        }
      }
    }
    for (Term term : variables.problem.terms) {
      int step = term instanceof FormulaTerm formula ? formula.firstUndefinedStep(guess) : -1;
      if (step >= 0) {
        return sentence(((FormulaTerm) term).description, step);
      }
    }
    return "";
  }

  private static String ofRates(Iterate guess, Subsystem subsystem, int k) {
    Layout layout = guess.layout;
    double[] stage = Arrays.copyOfRange(guess.z, k * layout.stride, (k + 1) * layout.stride);
    double[] rate = new double[layout.stateSize];
    for (Agent agent : subsystem.agents) {
      for (int i = 0; i < agent.stateSize; i++) {
        stage[agent.stateAt + i] += layout.offset(agent, i);
      }
    }
    layout.environment.now = k * layout.dt;
    subsystem.dynamics.rate(stage, subsystem.stateAt, subsystem.controlAt, rate);
    String culprit = "";
    for (Agent agent : subsystem.agents) {
      Model custom = agent.player.model();
      if (Equations.areCustom(custom)) {
        String field = agent.discrete ? "].next " : "].rate ";
        String states = "players[" + agent.index + "].model.custom.states";
        for (int i = 0; i < custom.stateNames().size(); i++) {
          if (!Double.isFinite(rate[agent.stateAt + agent.component(custom.stateNames().get(i))])) {
            return sentence(
                states + "[" + i + field + FormulaException.quote(custom.stateNames().get(i)), k);
          }
        }
        culprit = culprit.isEmpty() ? sentence(states, k) : culprit;
      }
    }
    return culprit;
  }

  private static String sentence(String formula, int step) {
    return formula + " has no finite value or derivative at step " + step + " of the first guess";
  }

  private static boolean isFinite(double[] values, int from, int count) {
    return Arrays.stream(values, from, from + count).allMatch(Double::isFinite);
  }
}
