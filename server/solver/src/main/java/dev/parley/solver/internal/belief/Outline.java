package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Player;
import dev.parley.solver.internal.problem.DiscCover;

/** A rectangle along the heading, grown by a radius. A disc has only that, and a car none. */
public record Outline(double length, double width, double radius) {
  public static Outline of(Player player) {
    return new Outline(player.length(), player.width(), player.radius());
  }

  public double halfLength() {
    return 0.5 * length + radius;
  }

  public double halfWidth() {
    return 0.5 * width + radius;
  }

  /** The discs that stand for it in a game. */
  public DiscCover cover() {
    return DiscCover.of(radius, length, width);
  }

  /** The radius of the disc that holds it. */
  public double reach() {
    return 0.5 * Math.sqrt(length * length + width * width) + radius;
  }
}
