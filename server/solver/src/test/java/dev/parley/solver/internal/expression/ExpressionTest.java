package dev.parley.solver.internal.expression;

import static dev.parley.solver.testing.Calculus.gradient;
import static dev.parley.solver.testing.Calculus.slopes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + 2 * 3 - 4 / 8 | 6.5",
        "-self.x^2 | -4",
        "2^3^2 | 512",
        "self.x ** -2 | 0.25",
        "8 / self.x / 2 | 2",
        "self.y - self.x - 1 | 0",
        "`b-1`.speed * gap + dt | -27.5",
        "max(self.x, a.y, 1) + min(self.x, -1e1) | -7",
        "hypot(self.y, `b-1`.speed) | 5",
        "abs(`b-1`.speed)^1.5 | 8",
        "cos(pi * self.x) + .5 + 1. | 2.5",
        "if(self.x < 2, 1, 0) + if(self.x <= 2, 10, 0) | 10",
        "if(self.x > 2, 1, 0) + if(self.x >= 2, 10, 0) | 10",
        "if(self.x + 1 > 2 * self.y, 1, if(gap >= 8, 2, 3)) | 3",
        "if(self.x <= self.y, self.x, self.y) * if(self.x > 0, -self.x, self.x) | -4",
        "if(dt > 0.5, 1 / (dt - 0.5), self.y) | 3",
        "sign(self.x - 2) + 10 * sign(self.y) + 100 * sign(`b-1`.speed) + sign(-3) | -91",
        "(-self.x)^3 | -8"
      })
  void followsTheUsualRules(String text, double expected) {
    assertThat(Compiled.of(text).value(2, 3, -4)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "`b-1`.sped <= 1 | column 7: `b-1` has no `sped`; did you mean `speed`?",
        "2 * b-1.speed <= 1 | column 5: unknown name `b`; write this id between backticks: `b-1`",
        "x <= 1 | column 1: unknown name `x`; did you mean `self.x`?",
        "self.x <= gapp | column 11: unknown name `gapp`; did you mean `gap`?",
        "A.x <= 1 | column 1: unknown player `A`; did you mean `a`?",
        "sqr(a.x) <= 1 | column 1: unknown function `sqr`; did you mean `sqrt`?",
        "atan2(a.x) <= 1 | column 1: expected 2 arguments for `atan2`, got 1",
        "(a.x + 1 <= 1 | column 10: expected an operator, or the ) for column 1, got `<`",
        "a.x < 1 | column 5: expected an operator, or one of <=, >= and ==, got `<`; did you mean `<=`?",
        "0 <= a.x <= 1 | column 10: expected an operator, and no second comparison, got `<`",
        "a.x | column 4: expected an operator, or one of <=, >= and ==, got the end",
        "a.x <= 1 / 0 | column 10: expected a finite value, got Infinity",
        "a.x <= log(-1) | column 8: expected a finite value, got NaN",
        "if(a.x, 1, 2) <= 1 | column 7: expected an operator, or one of <, <=, > and >=",
        "if(a.x == 1, 1, 2) <= 1 | column 8: expected an operator, or one of <, <=, > and >=",
        "if(a.x <= 1) <= 1 | column 1: expected 3 arguments for `if`, got 1",
        "if(a.x >= 1, 2) <= 1 | column 1: expected 3 arguments for `if`, got 2",
        "if(1 < 2, log(-1), a.x) <= a.y | column 1: expected a finite value, got NaN",
        "gap <= 1 | column 1: expected a constraint on a state or a control, got one on neither",
        "`a.x <= 1 | column 1: expected a second ` after the id",
        "a.x <= \033[2J | column 8: expected a number, a name or (, got `\\u001b`"
      })
  void aMistakeGetsItsColumnAndAdvice(String text, String message) {
    assertThatThrownBy(() -> Compiled.scope().relation(text, "a"))
        .isInstanceOf(FormulaException.class)
        .hasMessage(message);
  }

  @Test
  void lengthAndNestingAreLimited() {
    assertThat(Compiled.of("a.x" + "+a.y".repeat(1000)).value(1, 1, 0)).isEqualTo(1001);
    assertThatThrownBy(() -> Compiled.of("1" + "+1".repeat(2048)))
        .hasMessageContaining("at most 4096 characters");
    for (String opening : List.of("(", "-", "sin(", "2^")) {
      assertThatThrownBy(() -> Compiled.of(opening.repeat(1000) + "1"))
          .hasMessageContaining("at most 64 levels");
    }
  }

  @Test
  void aLengthOfZeroAndAnUnusedBranchHaveFiniteDerivatives() {
    assertThat(Compiled.of("sqrt(a.x^2 + a.y^2)").gradient(0, 0, 0)).containsExactly(1, 0, 0);
    assertThat(Compiled.of("a.x * hypot(a.x, a.y)").gradient(0, 0, 0))
        .containsExactly(new double[3], within(1e-12));
    assertThat(Compiled.of("max(0, a.x)^1.5 + sqrt(max(a.y, 0))").hessian(-1, -1, 0))
        .isDeepEqualTo(new double[3][3]);
  }

  @Test
  void aBranchThatIsNotTakenMayBeUndefined() {
    String root = "sqrt(a.x * a.y)";
    String nested = root;
    for (int depth = 0; depth < 7; depth++) {
      nested = "exp(if(a.y > %d, %s, a.x^2) / 9)".formatted(-depth, nested);
    }
    for (String text :
        List.of(nested, "if(a.y > 0, #, a.x^2) * if(a.y > 1, log(#), a.y)".replace("#", root))) {
      Compiled compiled = Compiled.of(text);
      double[] at = {1, -0.5, 0};

      assertThat(compiled.gradient(at))
          .containsExactly(gradient(compiled::value, at, 1e-6), within(1e-8));
      assertThat(compiled.hessian(at)[0])
          .containsExactly(slopes(compiled::gradient, at, 0, 1e-6), within(1e-8));
    }
    assertThat(Compiled.of("if(log(a.x) < 0, 1, 2) + a.y").value(-1, 0, 0)).isNaN();
  }

  @Test
  void whatIsTheSameUpToOrderAndSignIsOneNode() {
    Scope scope = Compiled.scope();

    assertThat(scope.value("3 * (a.x - a.y + 5)^2 + abs(a.y - a.x)", null))
        .isSameAs(scope.value("abs(a.x - a.y) + (a.y - a.x - 5)^2 * 3", null));
  }

  /** A formula as text, and as Java that owes nothing to the parser. */
  private record Sample(String text, ToDoubleFunction<double[]> value) {
    Sample map(String format, DoubleUnaryOperator f) {
      return new Sample(format.replace("#", text), w -> f.applyAsDouble(value.applyAsDouble(w)));
    }

    Sample join(String format, Sample other, DoubleBinaryOperator f) {
      return new Sample(
          format.replace("#", text).replace("$", other.text),
          w -> f.applyAsDouble(value.applyAsDouble(w), other.value.applyAsDouble(w)));
    }
  }

  private static Sample sample(Random random, int depth) {
    if (depth == 0) {
      int leaf = random.nextInt(4);
      double number = random.nextInt(1, 9) / 4.0;
      return leaf == 3
          ? new Sample("" + number, w -> number)
          : new Sample(List.of("a.x", "self.y", "`b-1`.speed").get(leaf), w -> w[leaf]);
    }
    Sample a = sample(random, depth - 1);
    Sample b = sample(random, random.nextInt(depth));
    List<Sample> choices =
        List.of(
            a.join("(# + $)", b, Double::sum),
            a.join("(# - $)", b, (x, y) -> x - y),
            a.join("(# * -$)", b, (x, y) -> -x * y),
            a.join("(# / (2 + sin($)))", b, (x, y) -> x / (2 + Math.sin(y))),
            a.join(
                "pow(2 + cos(#), tanh($))", b, (x, y) -> Math.pow(2 + Math.cos(x), Math.tanh(y))),
            a.join("max(#, $ + 0.013)", b, (x, y) -> Math.max(x, y + 0.013)),
            a.join("min(#, $ + 0.017)", b, (x, y) -> Math.min(x, y + 0.017)),
            a.join("hypot(#, $, 1)", b, (x, y) -> Math.sqrt(x * x + y * y + 1)),
            a.join("atan2(#, 1 + $^2)", b, (x, y) -> Math.atan2(x, 1 + y * y)),
            a.join("if(# < 0.019, sin($), $^2)", b, (x, y) -> x < 0.019 ? Math.sin(y) : y * y),
            a.join("(sign(# + 0.023) * $)", b, (x, y) -> Math.signum(x + 0.023) * y),
            a.map("abs(# + 0.011)", x -> Math.abs(x + 0.011)),
            a.map("((1 + #^2)^-3)", x -> Math.pow(1 + x * x, -3)),
            a.map("((2 + sin(#))^1.7)", x -> Math.pow(2 + Math.sin(x), 1.7)),
            a.map("log(1 + exp(atan(#)))", x -> Math.log(1 + Math.exp(Math.atan(x)))),
            a.map("sqrt(cosh(sin(#)))", x -> Math.sqrt(Math.cosh(Math.sin(x)))),
            a.map("tan(asin(cos(#) / 2))", x -> Math.tan(Math.asin(Math.cos(x) / 2))),
            a.map("sinh(acos(tanh(#) / 2))", x -> Math.sinh(Math.acos(Math.tanh(x) / 2))));
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void randomFormulasHaveTheirValuesAndDerivatives() {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      Sample sample = sample(random, 1 + trial % 5);
      Compiled compiled = Compiled.of(sample.text);
      double[] at = random.doubles(3, -1, 1).toArray();

      assertThat(compiled.value(at))
          .as(sample.text)
          .isCloseTo(sample.value.applyAsDouble(at), within(1e-11));
      assertThat(compiled.gradient(at))
          .as(sample.text)
          .containsExactly(gradient(sample.value, at, 1e-6), within(1e-6));
      for (int i = 0; i < 3; i++) {
        assertThat(compiled.hessian(at)[i])
            .as(sample.text)
            .containsExactly(slopes(compiled::gradient, at, i, 1e-6), within(1e-5));
      }
    }
  }
}
