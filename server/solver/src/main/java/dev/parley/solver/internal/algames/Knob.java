package dev.parley.solver.internal.algames;

public final class Knob {
 public static double work;
  static double of(String n, double d) { return Double.parseDouble(System.getProperty(n, "" + d)); }
  static final boolean TRACE = Boolean.getBoolean("trace");
}
