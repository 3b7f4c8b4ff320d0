package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Game;
import dev.parley.solver.internal.problem.DiscCover;
import dev.parley.solver.internal.problem.Iterate;
import java.util.Arrays;

/**
 * Remembers, for square cells that queries come back to, which segments of a boundary can be the
 * closest, and a plane that lies under the signed distance. It changes no answer, only its cost.
 */
final class BoundaryGrid {
  private static final int NUMBERS_PER_CELL = 7;
  private static final int MOST_CELLS = 4096;
  private static final int LEAST_CELLS = 32;

  // A cell: where it is; its plane, about its centre; and its first and last segments.
  private static final int COLUMN = 0;
  private static final int ROW = 1;
  private static final int HEIGHT = 2;
  private static final int SLOPE_X = 3;
  private static final int SLOPE_Y = 4;
  private static final int FIRST = 5;
  private static final int LAST = 6;

  /** In the place of its first segment. A cell is surveyed when it is asked about again. */
  private static final int UNSURVEYED = -1;

  /** What a cell says holds this far from its centre along each axis, in cells. */
  private static final double REACH = 0.75;

  private static final int MOST_SEGMENTS = 64;
  private static final int MOST_PIECES = 8;
  private static final double FURTHEST = 1e9;

  private final Polyline line;
  private final double size;
  private final double perSize;
  private final double[] cells;
  private final int shift;
  private final Polyline.Contact contact = new Polyline.Contact();
  private final Polyline.Visitor widen = this::include;

  private int recent;

  // Of the cell that is being surveyed.
  private double centreX;
  private double centreY;
  private int first;
  private int last;

  /** {@code count} is a power of two. */
  BoundaryGrid(Polyline line, double size, int count) {
    this.line = line;
    this.size = size;
    perSize = 1 / size;
    shift = Integer.numberOfLeadingZeros(count - 1);
    cells = new double[count * NUMBERS_PER_CELL];
    Arrays.fill(cells, Double.NaN);
  }

  /**
   * For each of a game's boundaries: about two for each disc at each step, or none if there are
   * many.
   */
  static int cellsFor(Game game) {
    long wanted =
        4L
            * game.steps()
            * game.players().stream().mapToInt(player -> DiscCover.of(player).discs()).sum();
    int cells =
        (int) Long.highestOneBit(Math.min(wanted, MOST_CELLS / Math.max(1, boundaries(game))));
    return cells < LEAST_CELLS ? 0 : cells;
  }

  /** How many numbers all of a game's grids hold. */
  static double numbersFor(Game game) {
    return (double) NUMBERS_PER_CELL * cellsFor(game) * boundaries(game);
  }

  private static int boundaries(Game game) {
    return game.boundaries().size()
        + game.players().stream().mapToInt(player -> player.boundaries().size()).sum();
  }

  /** Where the cell at a point begins, or −1 if nothing is known of it. */
  int find(double x, double y) {
    return cell(Math.rint(column(x)), Math.rint(row(y)));
  }

  int firstSegment(int cell) {
    return (int) cells[cell + FIRST];
  }

  int lastSegment(int cell) {
    return (int) cells[cell + LAST];
  }

  /** The first step from k on at which a disc may be no further than this on the road. */
  int firstNear(Disc disc, Iterate point, int from, double distance) {
    double firstX = line.x(0);
    double firstY = line.y(0);
    // The cell at hand, which serves for as long as the disc is within its reach.
    double cellColumn = Double.NaN;
    double cellRow = 0;
    double room = 0;
    double slopeX = 0;
    double slopeY = 0;
    for (int k = from; k <= point.layout.steps; k++) {
      double column = (disc.centre(point, k, 0) - firstX) * perSize;
      double row = (disc.centre(point, k, 1) - firstY) * perSize;
      if (!(Math.abs(column - cellColumn) <= REACH && Math.abs(row - cellRow) <= REACH)) {
        cellColumn = Math.rint(column);
        cellRow = Math.rint(row);
        int cell = cell(cellColumn, cellRow);
        if (cell < 0) {
          return k;
        }
        room = cells[cell + HEIGHT] - distance;
        slopeX = cells[cell + SLOPE_X];
        slopeY = cells[cell + SLOPE_Y];
      }
      if (!(room + slopeX * (column - cellColumn) + slopeY * (row - cellRow) > 0)) {
        return k;
      }
    }
    return point.layout.steps + 1;
  }

  /** The first step on the way to which a disc may be no further than this on the road. */
  int firstNearMove(Disc disc, Iterate point, double distance) {
    double x = disc.centre(point, 0, 0);
    double y = disc.centre(point, 0, 1);
    boolean beginsInRecent = isClear(recent, column(x), row(y), distance);
    for (int k = 1; k <= point.layout.steps; k++) {
      double toX = disc.centre(point, k, 0);
      double toY = disc.centre(point, k, 1);
      if (!(beginsInRecent && isClear(recent, column(toX), row(toY), distance))) {
        if (!isClearByPieces(column(x), row(y), toX - x, toY - y, distance)) {
          return k;
        }
        beginsInRecent = true;
      }
      x = toX;
      y = toY;
    }
    return point.layout.steps + 1;
  }

  /** True only if every point of a straight move is further than this on the road. */
  boolean isClear(double x, double y, double moveX, double moveY, double distance) {
    // Most moves are within the reach of the cell that the last one ended in.
    double fromColumn = column(x);
    double fromRow = row(y);
    return (isClear(recent, fromColumn, fromRow, distance)
            && isClear(recent, fromColumn + moveX * perSize, fromRow + moveY * perSize, distance))
        || isClearByPieces(fromColumn, fromRow, moveX, moveY, distance);
  }

  /** If it is, the move ends within the reach of the {@link #recent} cell. */
  private boolean isClearByPieces(
      double fromColumn, double fromRow, double moveX, double moveY, double distance) {
    double pieces =
        Math.ceil(Math.max(Math.abs(moveX), Math.abs(moveY)) * perSize / (2 * REACH - 1));
    if (!(pieces <= MOST_PIECES)) {
      return false;
    }
    double share = 0.5 * perSize / Math.max(1, pieces);
    double halfX = share * moveX;
    double halfY = share * moveY;
    for (int odd = 1; odd == 1 || odd < 2 * pieces; odd += 2) {
      double column = fromColumn + odd * halfX;
      double row = fromRow + odd * halfY;
      int cell = cell(Math.rint(column), Math.rint(row));
      if (cell < 0
          || !(floor(cell, column, row)
                  - Math.abs(cells[cell + SLOPE_X] * halfX + cells[cell + SLOPE_Y] * halfY)
              > distance)) {
        return false;
      }
      recent = cell;
    }
    return true;
  }

  private boolean isClear(int cell, double column, double row, double distance) {
    return Math.abs(column - cells[cell + COLUMN]) <= REACH
        && Math.abs(row - cells[cell + ROW]) <= REACH
        && cells[cell + FIRST] >= 0
        && floor(cell, column, row) > distance;
  }

  // Cells are counted from the boundary's first point, so that they stay as the origin moves.

  private double column(double x) {
    return (x - line.x(0)) * perSize;
  }

  private double row(double y) {
    return (y - line.y(0)) * perSize;
  }

  private double floor(int cell, double column, double row) {
    return cells[cell + HEIGHT]
        + cells[cell + SLOPE_X] * (column - cells[cell + COLUMN])
        + cells[cell + SLOPE_Y] * (row - cells[cell + ROW]);
  }

  private int cell(double column, double row) {
    // Fibonacci hashing, in two dimensions, scatters a band of cells in any direction.
    int hash = ((int) column) * 0xC13FA9A9 + ((int) row) * 0x91E10DA5;
    int at = (hash >>> shift) * NUMBERS_PER_CELL;
    if (cells[at + COLUMN] == column && cells[at + ROW] == row) {
      if (cells[at + FIRST] == UNSURVEYED) {
        survey(at);
      }
      return at;
    }
    if (Math.abs(column) + Math.abs(row) < FURTHEST) {
      cells[at + COLUMN] = column;
      cells[at + ROW] = row;
      cells[at + FIRST] = UNSURVEYED;
    }
    return -1;
  }

  private void survey(int cell) {
    centreX = line.x(0) + size * cells[cell + COLUMN];
    centreY = line.y(0) + size * cells[cell + ROW];
    double rounding =
        1e-6 * size + 64 * Math.ulp(line.extent() + Math.abs(centreX) + Math.abs(centreY));
    double half = REACH * size + rounding;
    line.search(centreX, centreY, contact);
    first = contact.segment;
    last = contact.segment;
    line.visitNear(centreX, centreY, Math.abs(contact.distance) + 3 * half, widen);
    boolean few = last - first < 4 * MOST_SEGMENTS;
    while (few && first < last && isPastCorner(first + 1, 1, half)) {
      first++;
    }
    while (few && first < last && isPastCorner(last, -1, half)) {
      last--;
    }
    double height =
        last - first < MOST_SEGMENTS ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    double nx = contact.nx;
    double ny = contact.ny;
    for (int s = first; s <= last && height > Double.NEGATIVE_INFINITY; s++) {
      findPlane(s, half);
      height =
          Math.min(
              height,
              contact.distance - half * (Math.abs(contact.nx - nx) + Math.abs(contact.ny - ny)));
    }
    cells[cell + HEIGHT] = height - rounding;
    cells[cell + SLOPE_X] = size * nx;
    cells[cell + SLOPE_Y] = size * ny;
    cells[cell + FIRST] = first;
    cells[cell + LAST] = last;
  }

  /**
   * Makes the contact a plane under the signed distance, wherever in the cell this segment is the
   * closest. Its own line will do. Round a corner that juts, a tangent of the distance is better.
   */
  private void findPlane(int s, double half) {
    line.touch(s, centreX, centreY, contact);
    int corner = along(s, s) < 0 ? s : s + 1;
    int direction = corner == s ? -1 : 1;
    int neighbour = s + direction;
    boolean inner = neighbour >= 0 && neighbour < line.segments;
    double nx = line.normalX(s) + (inner ? line.normalX(neighbour) : 0);
    double ny = line.normalY(s) + (inner ? line.normalY(neighbour) : 0);
    double outward = (centreX - line.x(corner)) * nx + (centreY - line.y(corner)) * ny;
    if (!(isPast(s, corner, direction, half) && outward > half * (Math.abs(nx) + Math.abs(ny)))) {
      contact.distance = line.side(s, centreX, centreY);
      contact.nx = line.normalX(s);
      contact.ny = line.normalY(s);
    }
  }

  private void include(int segment) {
    first = Math.min(first, segment);
    last = Math.max(last, segment);
  }

  /**
   * Whether the whole cell is past a corner, onward (1) or back (−1), along both segments that meet
   * there. The one that it has left behind is then the further.
   */
  private boolean isPastCorner(int corner, int direction, double half) {
    return isPast(corner - 1, corner, direction, half) && isPast(corner, corner, direction, half);
  }

  private boolean isPast(int s, int corner, int direction, double half) {
    return direction * along(s, corner)
        > 1.001 * half * (Math.abs(line.normalX(s)) + Math.abs(line.normalY(s)));
  }

  /** How far the cell's centre is beyond a corner, along a segment. */
  private double along(int s, int corner) {
    return (centreX - line.x(corner)) * line.normalY(s)
        - (centreY - line.y(corner)) * line.normalX(s);
  }
}
