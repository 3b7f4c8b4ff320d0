package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;

/**
 * What can be seen of an obstacle now.
 *
 * @param pose the centre of the rectangle of this length and width that bounds it
 * @param speed along its heading, so negative in reverse
 * @param isRound whether it is a circle, whose diameter is then both its length and its width
 * @param outline its true shape, where it is
 */
public record Vehicle(
    long id,
    String type,
    Pose pose,
    double speed,
    double length,
    double width,
    boolean isRound,
    boolean isStatic,
    Region outline) {}
