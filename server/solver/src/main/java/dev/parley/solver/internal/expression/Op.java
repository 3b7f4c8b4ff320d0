package dev.parley.solver.internal.expression;

/** What a node computes from its operands a and b, and its own number c. */
public enum Op {
  INPUT,
  CONSTANT,
  /** c · a. */
  SCALE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  MAX,
  ABS,
  SQRT,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  /** b where a ≥ 0, and else 0 even if b is not finite. */
  IF_NOT_NEGATIVE,
  /** b where a &lt; 0, and else 0. */
  IF_NEGATIVE,
  /** b where a &lt; 0, and else a third operand. The one that is not taken need not be finite. */
  SELECT,
  /** Has the value of a, and the derivatives of a + b. See {@link Kinks}. */
  STAND_IN,
  /** A Java function, or one of its derivatives. */
  CALL,
  /** This and the next three are what a program makes of sums and products. See {@link Fusion}. */
  PRODUCT,
  TWO_TERMS,
  PRODUCT_AND_TERM,
  TWO_PRODUCTS;

  double apply(double a, double b, double c) {
    return switch (this) {
      case CONSTANT -> c;
      case SCALE -> c * a;

      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SIN -> Trig.sin(a);
      case COS -> Trig.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case IF_NOT_NEGATIVE -> ifNotNegative(a, b);
      case IF_NEGATIVE -> ifNegative(a, b);
      case STAND_IN -> a;
      default -> throw new IllegalStateException(this + " is not applied by itself");
    };
  }

  static double ifNotNegative(double condition, double value) {
    return condition >= 0 ? value : 0;
  }

  static double ifNegative(double condition, double value) {
    return condition < 0 ? value : 0;
  }

  static double select(double condition, double ifNegative, double otherwise) {
    return condition < 0 ? ifNegative : condition >= 0 ? otherwise : Double.NaN;
  }

  public boolean isGate() {
    return this == IF_NOT_NEGATIVE || this == IF_NEGATIVE;
  }
}
