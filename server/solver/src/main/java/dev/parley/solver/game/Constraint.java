package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.Map;

/**
 * Two expressions with one of {@code <=}, {@code >=} and {@code ==} between them. Immutable. Its
 * game checks the text.
 */
public final class Constraint {
  private final String expression;
  private final String name;
  private final Steps steps;
  private final double weight;
  private final Map<String, Double> shares;

  private Constraint(
      String expression, String name, Steps steps, double weight, Map<String, Double> shares) {
    this.expression = expression;
    this.name = name;
    this.steps = steps;
    this.weight = weight;
    this.shares = shares;
  }

  /** Holds at every step. */
  public static Constraint of(String expression) {
    return new Constraint(expression, "", Steps.EVERY, 0, Map.of());
  }

  /** A name for violations and messages. */
  public Constraint named(String label) {
    return new Constraint(expression, label, steps, weight, shares);
  }

  public Constraint at(Steps when) {
    return new Constraint(expression, name, when, weight, shares);
  }

  /** Makes it a cost of ½ weight · violation² for those whom it binds. Zero leaves it hard. */
  public Constraint soft(double price) {
    return new Constraint(
        expression, name, steps, Require.number("weight", price, Range.NOT_NEGATIVE), shares);
  }

  /** For a shared constraint: by id, in place of those players' own {@link Player#share}. */
  public Constraint sharedAs(Map<String, Double> byId) {
    byId.values().forEach(share -> Require.number("shares", share, Range.POSITIVE));
    return new Constraint(expression, name, steps, weight, Map.copyOf(byId));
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

  public double weight() {
    return weight;
  }

  public Map<String, Double> shares() {
    return shares;
  }
}
