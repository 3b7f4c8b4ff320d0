"""What stops a change: a break of any release, or an addition that nobody accepted."""

from collections.abc import Sequence
from pathlib import Path

from surface import Surface


def additions(surfaces: Sequence[Surface], releases: list[Path]) -> list[str]:
    return [f"[{each.name}] {fact}" for each in surfaces for fact in each.additions(releases)]


def objections(surfaces: Sequence[Surface], releases: list[Path], accepted: list[str]) -> list[str]:
    found = [
        f"breaks {release.name}: [{surface.name}] {change}"
        for release in releases
        for surface in surfaces
        for change in surface.breaks(release)
    ]
    added = additions(surfaces, releases)
    found += [f"newly public: {fact}" for fact in added if fact not in accepted]
    found += [f"accepted, but not there: {fact}" for fact in accepted if fact not in added]
    return found
