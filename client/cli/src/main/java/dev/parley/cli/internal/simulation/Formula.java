package dev.parley.cli.internal.simulation;

import dev.parley.v1.Game;
import dev.parley.v1.Player;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/**
 * Reads an expression that a server has accepted, for the plant. It shares no code with the
 * solver's, so that each checks the other.
 */
final class Formula {
  /** The value of a formula at an instant. */
  interface Value {
    double at(double time, double[][] states, double[][] controls);
  }

  private static final Pattern TOKEN =
      Pattern.compile(
          "`(?:[^`]++|``)*+`|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[\\p{L}_][\\p{L}\\d_]*|\\*\\*|[-+*/^(),.]");
  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          Map.entry("abs", Math::abs),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("exp", Math::exp),
          Map.entry("log", Math::log),
          Map.entry("sin", Math::sin),
          Map.entry("cos", Math::cos),
          Map.entry("tan", Math::tan),
          Map.entry("asin", Math::asin),
          Map.entry("acos", Math::acos),
          Map.entry("atan", Math::atan),
          Map.entry("sinh", Math::sinh),
          Map.entry("cosh", Math::cosh),
          Map.entry("tanh", Math::tanh));
  private static final Map<String, DoubleBinaryOperator> FOLDED =
      Map.of(
          "min",
          Math::min,
          "max",
          Math::max,
          "pow",
          Math::pow,
          "atan2",
          Math::atan2,
          "hypot",
          Math::hypot);

  private final Game game;
  private final int self;
  private final Deque<String> tokens;

  private Formula(Game game, int self, String text) {
    this.game = game;
    this.self = self;
    tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(match -> match.group()).toList());
  }

  /** Each tick's plan begins at its measurement, so within a tick the plant takes t to be 0. */
  static Value read(Game game, int self, String text) {
    return new Formula(game, self, text).sum();
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.removeFirstOccurrence(token);
  }

  private static Value join(Value left, DoubleBinaryOperator operator, Value right) {
    return (time, x, u) -> operator.applyAsDouble(left.at(time, x, u), right.at(time, x, u));
  }

  private Value sum() {
    Value sum = product();
    for (boolean plus; (plus = take("+")) || take("-"); ) {
      sum = join(sum, plus ? Double::sum : (a, b) -> a - b, product());
    }
    return sum;
  }

  private Value product() {
    Value product = signed();
    for (boolean times; (times = take("*")) || take("/"); ) {
      product = join(product, times ? (a, b) -> a * b : (a, b) -> a / b, signed());
    }
    return product;
  }

  private Value signed() {
    if (take("-")) {
      return join(constant(0), (a, b) -> a - b, signed());
    }
    Value base = take("+") ? signed() : atom();
    return take("^") || take("**") ? join(base, Math::pow, signed()) : base;
  }

  private Value atom() {
    String token = tokens.remove();
    if (token.equals("(")) {
      return bracketed().get(0);
    }
    if (take("(")) {
      List<Value> arguments = bracketed();
      DoubleUnaryOperator unary = UNARY.get(token);
      return unary != null
          ? (time, x, u) -> unary.applyAsDouble(arguments.get(0).at(time, x, u))
          : arguments.stream()
              .reduce((a, b) -> join(a, Objects.requireNonNull(FOLDED.get(token)), b))
              .orElseThrow();
    }
    if (take(".")) {
      return variable(token, tokens.remove());
    }
    return switch (token) {
      case "time" -> (time, x, u) -> time;
      case "t" -> constant(0);
      case "dt" -> constant(game.getDt());
      case "pi" -> constant(Math.PI);
      default ->
          constant(
              game.containsParameters(token)
                  ? game.getParametersOrThrow(token)
                  : Double.parseDouble(token));
    };
  }

  private List<Value> bracketed() {
    List<Value> values = new ArrayList<>();
    do {
      values.add(sum());
    } while (!tokens.remove().equals(")"));
    return values;
  }

  private Value variable(String owner, String name) {
    String id =
        owner.startsWith("`") ? owner.substring(1, owner.length() - 1).replace("``", "`") : owner;
    int player =
        owner.equals("self")
            ? self
            : game.getPlayersList().stream().map(Player::getId).toList().indexOf(id);
    Dynamics model = Dynamics.of(game.getPlayers(player).getModel());
    int state = model.stateNames().indexOf(name);
    int control = model.controlNames().indexOf(name);
    return (time, x, u) -> state >= 0 ? x[player][state] : u[player][control];
  }

  private static Value constant(double value) {
    return (time, x, u) -> value;
  }
}
