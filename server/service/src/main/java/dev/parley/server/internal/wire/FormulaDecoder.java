package dev.parley.server.internal.wire;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Steps;
import dev.parley.v1.Custom;
import dev.parley.v1.CustomState;
import dev.parley.v1.When;

/**
 * Decodes the messages that hold expressions. Their game checks the text. It is interned, so that a
 * formula stays the same String when an edit sends it again with the rest of its player or list.
 */
final class FormulaDecoder {
  private FormulaDecoder() {}

  static CostTerm cost(dev.parley.v1.CostTerm term) {
    GameLimits.requireShort("name", term.getName());
    return CostTerm.of(term.getExpression().intern())
        .named(term.getName())
        .at(
            steps(
                term.getWhen(),
                term.getFirstStep(),
                term.hasLastStep() ? term.getLastStep() : Integer.MAX_VALUE));
  }

  static Constraint constraint(dev.parley.v1.Constraint constraint) {
    GameLimits.requireShort("name", constraint.getName());
    return Constraint.of(constraint.getExpression().intern())
        .named(constraint.getName())
        .soft(constraint.getWeight())
        .sharedAs(constraint.getSharesMap())
        .at(
            steps(
                constraint.getWhen(),
                constraint.getFirstStep(),
                constraint.hasLastStep() ? constraint.getLastStep() : Integer.MAX_VALUE));
  }

  private static Steps steps(When when, int first, int last) {
    return switch (when) {
      case WHEN_UNSPECIFIED, WHEN_EVERY_STEP -> Steps.range(first, last);
      case WHEN_FINAL_STEP -> {
        if (first != 0 || last != Integer.MAX_VALUE) {
          throw new InvalidInputException(
              "when", "expected no range of steps with WHEN_FINAL_STEP");
        }
        yield Steps.FINAL;
      }
      case UNRECOGNIZED ->
          throw new InvalidInputException("when", "expected WHEN_EVERY_STEP or WHEN_FINAL_STEP");
    };
  }

  static Model model(Custom custom) {
    return Model.custom(
        custom.getStatesList().stream().map(CustomState::getName).toList(),
        custom.getStatesList().stream().map(state -> state.getRate().intern()).toList(),
        custom.getControlsList(),
        custom.getPositionList());
  }
}
