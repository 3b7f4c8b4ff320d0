package dev.parley.solver.game;

/** An expression that is added to a player's cost. Immutable. Its game checks the text. */
public final class CostTerm {
  private final String expression;
  private final String name;
  private final Steps steps;

  private CostTerm(String expression, String name, Steps steps) {
    this.expression = expression;
    this.name = name;
    this.steps = steps;
  }

  /** Counts at every step, times dt. */
  public static CostTerm of(String expression) {
    return new CostTerm(expression, "", Steps.EVERY);
  }

  /** A name for messages. */
  public CostTerm named(String label) {
    return new CostTerm(expression, label, steps);
  }

  public CostTerm at(Steps when) {
    return new CostTerm(expression, name, when);
  }

  public String expression() {
    return expression;
  }

  public String name() {
    return name;
  }

  public Steps steps() {
    return steps;
  }
}
