"""Polylines, as arrays with a row for each point."""

import math

import numpy as np
from numpy.typing import NDArray

from parley.v1.game_pb2 import Point

Array = NDArray[np.float64]

_MOST_EASINGS = 60


def distances(line: Array) -> Array:
    """How far along the line each point is."""
    along = np.zeros(len(line))
    np.cumsum(np.hypot(*np.diff(line, axis=0).T), out=along[1:])
    return along


def points_at(line: Array, along: Array, places: Array) -> Array:
    return np.column_stack([np.interp(places, along, column) for column in line.T])


def blur(values: Array, deviation: float) -> Array:
    """A Gaussian filter, with the deviation in rows. A straight line stays as it is."""
    if values.ndim == 2:
        return np.column_stack([blur(column, deviation) for column in values.T])
    reach = math.ceil(3 * deviation)
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) / deviation) ** 2)
    padded = np.pad(values, reach, mode="reflect", reflect_type="odd")
    return np.convolve(padded, kernel / kernel.sum(), mode="valid")


def greatest_within(values: Array, reach: int) -> Array:
    padded = np.pad(values, reach, mode="edge")
    greatest: Array = np.lib.stride_tricks.sliding_window_view(padded, 2 * reach + 1).max(axis=1)
    return greatest


def smooth(line: Array, tolerance: float) -> Array:
    """Rounds the corners of a line with points a metre apart: a slight one over a long way."""
    fine = result = blur(line, 1.2)
    for deviation in (3, 8):
        coarse = blur(fine, deviation)
        strays = greatest_within(np.hypot(*(coarse - fine).T), 2 * deviation)
        share = blur(tolerance / np.maximum(strays, tolerance), deviation)
        result = result + share[:, None] * (coarse - result)
    return result


def ease(line: Array, radius: float) -> Array:
    """Cuts the corners that are tighter than the radius. Each row keeps its place in the line."""
    for _ in range(_MOST_EASINGS):
        tight = abs(curvatures(line)) * radius > 1
        if not tight.any():
            break
        share = blur(greatest_within(tight.astype(np.float64), 3), 1.5)
        line = line + share[:, None] * (blur(line, 1.2) - line)
    return line


def curvatures(line: Array) -> Array:
    rates: Array = np.gradient(headings(line)) / np.gradient(distances(line)).clip(min=1e-6)
    return rates


def headings(line: Array) -> Array:
    dx, dy = np.gradient(line, axis=0).T
    return np.unwrap(np.arctan2(dy, dx))


def limit_fall(values: Array, along: Array, slope: float) -> Array:
    """Lowers values until none is followed by a fall steeper than the slope."""
    lowered: Array = np.minimum.accumulate((values + slope * along)[::-1])[::-1] - slope * along
    return lowered


def corners(rows: Array, tolerance: float) -> list[int]:
    """The rows between which straight lines give all the others, by Douglas and Peucker."""
    along = distances(rows[:, :2])
    kept = {0, len(rows) - 1}
    spans = [(0, len(rows) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2 or along[last] == along[first]:
            continue
        share = (along[first:last] - along[first]) / (along[last] - along[first])
        errors = rows[first:last] - rows[first] - share[:, None] * (rows[last] - rows[first])
        squares = (errors * errors).sum(axis=1)
        worst = int(squares.argmax())
        if squares[worst] > tolerance**2:
            kept.add(first + worst)
            spans += [(first, first + worst), (first + worst, last)]
    return sorted(kept)


def messages(line: Array) -> list[Point]:
    return [Point(x=x, y=y) for x, y in line.tolist()]
