"""A SUMO network: its lanes, the links between them, and who yields to whom."""

import gzip
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from parley.sumo._errors import InputError
from parley.sumo._geometry import Array, distances


@dataclass(eq=False)
class Edge:
    id: str
    # Those at its two ends. An edge within a junction has none.
    junctions: tuple[str, ...]
    # From the right to the left, where traffic keeps to the right.
    lanes: list["Lane"] = field(default_factory=list)


@dataclass(eq=False)
class Lane:
    id: str
    edge: Edge
    index: int
    shape: Array
    width: float
    speed: float
    # SUMO counts positions up to this, which need not be the length of the shape.
    length: float
    allowed: frozenset[str]
    disallowed: frozenset[str]
    links: list["Link"] = field(default_factory=list)
    # For a lane within a junction, the link that it is a part of.
    part_of: "Link | None" = None

    @cached_property
    def along(self) -> Array:
        return distances(self.shape)

    @cached_property
    def span(self) -> float:
        return float(self.along[-1])

    def allows(self, vehicle_class: str) -> bool:
        names = {vehicle_class, "all"}
        if vehicle_class == "ignoring":
            return True
        return bool(names & self.allowed) if self.allowed else not names & self.disallowed

    def links_to(self, edge: Edge, vehicle_class: str) -> list["Link"]:
        return [link for link in self.links if link.to.edge is edge and link.allows(vehicle_class)]


@dataclass(eq=False)
class Link:
    """One way through a junction."""

    origin: Lane
    to: Lane
    # With two, a vehicle that has to yield waits at the end of the first.
    via: list[Lane]
    direction: str
    # SUMO's letter for it, unless a signal gives one.
    state: str
    # The traffic light, and the place of this link's letter in its state.
    signal: tuple[str, int] | None
    # Its number in the junction, and sets of such numbers as bits.
    number: int = -1
    foes: int = 0
    superiors: int = 0

    @property
    def junction(self) -> str:
        return self.origin.edge.junctions[1]

    def allows(self, vehicle_class: str) -> bool:
        return all(lane.allows(vehicle_class) for lane in (*self.via, self.to))

    def meets(self, other: "Link") -> bool:
        return other.number >= 0 and bool(self.foes >> other.number & 1)

    def yields_to(self, other: "Link") -> bool:
        return other.number >= 0 and bool(self.superiors >> other.number & 1)


class Network:
    def __init__(self, file: Path) -> None:
        self.edges: dict[str, Edge] = {}
        self.lanes: dict[str, Lane] = {}
        try:
            with gzip.open(file) if file.suffix == ".gz" else file.open("rb") as stream:
                root = ElementTree.parse(stream).getroot()
            for element in root.iterfind("edge"):
                self._add_edge(element)
            self._add_links(root.findall("connection"))
            for element in root.iterfind("junction"):
                self._add_rules(element)
        except (OSError, ElementTree.ParseError, LookupError, ValueError) as error:
            raise InputError(f"{file}: cannot read the network: {error}") from None
        # The side on which the lane with the next index lies: 1 for the left.
        self.outward = -1 if root.get("lefthand") in ("true", "1") else 1
        links = [link for lane in self.lanes.values() for link in lane.links]
        if links and not any(link.via for link in links):
            raise InputError(
                f"{file}: its junctions have no lanes, so nobody can drive through them;"
                " build it without --no-internal-links"
            )

    def _add_edge(self, element: Element) -> None:
        ends = (element.attrib["from"], element.attrib["to"]) if "from" in element.attrib else ()
        edge = self.edges[element.attrib["id"]] = Edge(element.attrib["id"], ends)
        for index, child in enumerate(element.iterfind("lane")):
            shape = [point.split(",")[:2] for point in child.attrib["shape"].split()]
            lane = self.lanes[child.attrib["id"]] = Lane(
                id=child.attrib["id"],
                edge=edge,
                index=index,
                shape=np.array(shape, dtype=np.float64),
                width=float(child.get("width", 3.2)),
                speed=float(child.attrib["speed"]),
                length=float(child.attrib["length"]),
                allowed=frozenset(child.get("allow", "").split()),
                disallowed=frozenset(child.get("disallow", "").split()),
            )
            edge.lanes.append(lane)

    def _add_links(self, connections: list[Element]) -> None:
        def end(element: Element, side: str) -> Lane:
            return self.edges[element.attrib[side]].lanes[int(element.attrib[f"{side}Lane"])]

        onward = {end(each, "from"): each.get("via") for each in connections}
        for element in connections:
            origin, to = end(element, "from"), end(element, "to")
            if not origin.edge.junctions or not to.edge.junctions:
                continue
            light = element.get("tl")
            signal = (light, int(element.attrib["linkIndex"])) if light else None
            link = Link(origin, to, [], element.get("dir", "s"), element.get("state", "M"), signal)
            name = element.get("via")
            while name and self.lanes[name] not in link.via:
                link.via.append(self.lanes[name])
                link.via[-1].part_of = link
                name = onward.get(link.via[-1])
            origin.links.append(link)

    def _add_rules(self, junction: Element) -> None:
        inner = junction.get("intLanes", "").split()
        for request in junction.iterfind("request"):
            number = int(request.attrib["index"])
            lane = self.lanes.get(inner[number]) if number < len(inner) else None
            if lane and (link := lane.part_of):
                link.number = number
                link.foes = int(request.attrib["foes"], 2)
                link.superiors = int(request.attrib["response"], 2)
