"""What every check has in common: a list of facts, and its comparison with a release's."""

from abc import ABC, abstractmethod
from functools import cached_property
from pathlib import Path


class Surface(ABC):
    """One kind of thing that programs depend on.

    A fact is a line, `SUBJECT: what it offers`, and holds for good once it is released. The
    exception is `SUBJECT: requires ...`, which burdens the caller: it may go, but may not be added.
    """

    name: str

    @abstractmethod
    def describe(self) -> list[str]:
        """The present facts."""

    @cached_property
    def facts(self) -> set[str]:
        return set(self.describe())

    def baseline(self, release: Path) -> Path:
        return release / f"{self.name}.txt"

    def record(self, release: Path) -> None:
        self.baseline(release).write_text("".join(f"{fact}\n" for fact in sorted(self.facts)))

    def released_facts(self, release: Path) -> set[str]:
        return set(self.baseline(release).read_text().splitlines())

    def breaks(self, release: Path) -> list[str]:
        """What could stop a program that was written against the release."""
        released = self.released_facts(release)
        subjects = {subject(fact) for fact in released}
        lost = [fact for fact in released - self.facts if not is_requirement(fact)]
        imposed = [
            fact
            for fact in self.facts - released
            if is_requirement(fact) and subject(fact) in subjects
        ]
        return sorted([f"lost {fact}" for fact in lost] + [f"new {fact}" for fact in imposed])

    def additions(self, releases: list[Path]) -> list[str]:
        return sorted(self.facts.difference(*map(self.released_facts, releases)))


def subject(fact: str) -> str:
    return fact.partition(": ")[0]


def is_requirement(fact: str) -> bool:
    return fact.partition(": ")[2].startswith("requires ")
