package dev.parley.cli.internal.world;

import dev.parley.v1.Game;
import dev.parley.v1.Player;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;

/**
 * Reads an expression that a server has accepted, for the plant and the judge. It shares no code
 * with the solver's, so that each checks the other.
 */
public final class ExpressionReader {
  /** A formula, ready to be evaluated. */
  public interface Expression {
    double valueAt(JointState at);
  }

  /** A constraint, as the amount by which it is broken: negative where an inequality has room. */
  public record ParsedConstraint(Expression violation, boolean readsControl) {}

  private static final Pattern TOKEN =
      Pattern.compile(
          "`(?:[^`]++|``)*+`|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[\\p{L}_][\\p{L}\\d_]*|\\*\\*|[<>=]=|[-+*/^(),.]");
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
          "min", Math::min,
          "max", Math::max,
          "pow", Math::pow,
          "atan2", Math::atan2,
          "hypot", Math::hypot);

  private final Game game;
  private final int self;
  private final Deque<String> tokens;
  private boolean readsControl;

  private ExpressionReader(Game game, int self, String text) {
    this.game = game;
    this.self = self;
    tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(match -> match.group()).toList());
  }

  /** {@code self} is the index of the player whose expression it is. */
  public static Expression read(Game game, int self, String text) {
    return new ExpressionReader(game, self, text).sum();
  }

  /**
   * Reads two expressions with {@code <=}, {@code >=} or {@code ==} between them.
   *
   * @throws IllegalArgumentException if it calls a function that is not built in
   */
  public static ParsedConstraint readConstraint(Game game, int self, String text) {
    ExpressionReader reader = new ExpressionReader(game, self, text);
    Expression left = reader.sum();
    DoubleBinaryOperator excess =
        switch (reader.tokens.remove()) {
          case "<=" -> (a, b) -> a - b;
          case ">=" -> (a, b) -> b - a;
          default -> (a, b) -> Math.abs(a - b);
        };
    return new ParsedConstraint(join(left, excess, reader.sum()), reader.readsControl);
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.removeFirstOccurrence(token);
  }

  private static Expression join(Expression left, DoubleBinaryOperator operator, Expression right) {
    return at -> operator.applyAsDouble(left.valueAt(at), right.valueAt(at));
  }

  private Expression sum() {
    Expression sum = product();
    for (boolean plus; (plus = take("+")) || take("-"); ) {
      sum = join(sum, plus ? Double::sum : (a, b) -> a - b, product());
    }
    return sum;
  }

  private Expression product() {
    Expression product = signed();
    for (boolean times; (times = take("*")) || take("/"); ) {
      product = join(product, times ? (a, b) -> a * b : (a, b) -> a / b, signed());
    }
    return product;
  }

  private Expression signed() {
    if (take("-")) {
      return join(constant(0), (a, b) -> a - b, signed());
    }
    Expression base = take("+") ? signed() : atom();
    return take("^") || take("**") ? join(base, Math::pow, signed()) : base;
  }

  private Expression atom() {
    String token = tokens.remove();
    if (token.equals("(")) {
      return bracketed().get(0);
    }
    if (take("(")) {
      return call(token, bracketed());
    }
    if (take(".")) {
      return variable(token, tokens.remove());
    }
    return switch (token) {
      case "time" -> JointState::time;
      case "t" -> JointState::planAge;
      case "dt" -> constant(game.getDt());
      case "pi" -> constant(Math.PI);
      default ->
          constant(
              game.containsParameters(token)
                  ? game.getParametersOrThrow(token)
                  : Double.parseDouble(token));
    };
  }

  private static Expression call(String name, List<Expression> arguments) {
    DoubleUnaryOperator unary = UNARY.get(name);
    DoubleBinaryOperator folded = FOLDED.get(name);
    if (unary != null) {
      return at -> unary.applyAsDouble(arguments.get(0).valueAt(at));
    }
    if (folded == null) {
      throw new IllegalArgumentException("it calls " + name + ", which is not built in");
    }
    return arguments.stream().reduce((a, b) -> join(a, folded, b)).orElseThrow();
  }

  private List<Expression> bracketed() {
    List<Expression> values = new ArrayList<>();
    do {
      values.add(sum());
    } while (!tokens.remove().equals(")"));
    return values;
  }

  private Expression variable(String owner, String name) {
    String id =
        owner.startsWith("`") ? owner.substring(1, owner.length() - 1).replace("``", "`") : owner;
    int player =
        owner.equals("self")
            ? self
            : game.getPlayersList().stream().map(Player::getId).toList().indexOf(id);
    PlayerModel model = PlayerModel.of(game.getPlayers(player).getModel());
    int state = model.stateNames().indexOf(name);
    int control = model.controlNames().indexOf(name);
    readsControl |= state < 0;
    return at -> state >= 0 ? at.states().get(player)[state] : at.controls().get(player)[control];
  }

  private static Expression constant(double value) {
    return at -> value;
  }
}
