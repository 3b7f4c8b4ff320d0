package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Player;

/**
 * The row of equal discs that covers a round or a long thing.
 *
 * @param spacing between neighbouring centres, along the heading
 */
public record DiscCover(int discs, double radius, double spacing) {
  private static final int MOST_DISCS = 16;

  /** Keeps a ratio such as 5.4 / 1.8 from rounding up to one disc more. */
  private static final double ROUNDING = 1e-9;

  public static DiscCover of(double radius, double length, double width) {
    if (length == 0) {
      return new DiscCover(1, radius, 0);
    }
    int discs = (int) Math.max(1, Math.min(MOST_DISCS, Math.ceil(length / width - ROUNDING)));
    return new DiscCover(discs, Math.hypot(length / discs, width) / 2, length / discs);
  }

  public static DiscCover of(Player player) {
    return of(player.radius(), player.length(), player.width());
  }

  /** How far a disc's centre is ahead of the position. */
  public double offset(int disc) {
    return spacing * (disc - 0.5 * (discs - 1));
  }

  /** The radius of the one disc that holds them all. */
  public double extent() {
    return radius + offset(discs - 1);
  }
}
