package dev.parley.proto.internal;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Tells when this JVM has compiled the work at hand, so that it can be timed. */
public final class JitWarmUp {
  /** A second is quiet if the JVM's compilers worked for less than this. */
  private static final long QUIET_MILLIS = 150;

  /** Their time is counted only when a method is done, and one can take a second or two. */
  private static final int QUIET_SECONDS = 3;

  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private final long began = System.nanoTime();
  private final double longest;
  private long second;
  private long quiet;
  private long compiled = compiledMillis();

  public JitWarmUp(double longestSeconds) {
    longest = longestSeconds;
  }

  public double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  public boolean isOver() {
    double seconds = seconds();
    if (seconds >= longest || (long) seconds == second) {
      return seconds >= longest;
    }
    long before = compiled;
    long passed = (long) seconds - second;
    second += passed;
    compiled = compiledMillis();
    quiet = compiled >= 0 && compiled - before < QUIET_MILLIS * passed ? quiet + passed : 0;
    return quiet >= QUIET_SECONDS;
  }

  private long compiledMillis() {
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : -1;
  }
}
