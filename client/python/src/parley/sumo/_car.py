"""A vehicle's body: how it moves, and how the server is told of that."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from parley.sumo._simulator import Sumo
from parley.v1.game_pb2 import Bicycle, Cost, Limits, Model, Player

SAFETY_MARGIN = 0.2

# A vType has none of these.
_WHEELBASE_SHARE = 0.58
_STEERING = 0.8
_STEERING_RATE = 1.2
_FRICTION = 9.0
# This leaves some grip for steering.
_HARDEST_BRAKING = 8.0


class State(NamedTuple):
    """Of the centre, with the heading anticlockwise from east, in radians."""

    x: float
    y: float
    heading: float
    speed: float

    @staticmethod
    def from_sumo(front: tuple[float, float], angle: float, speed: float, length: float) -> "State":
        """SUMO has the front bumper, and degrees clockwise from north."""
        heading = math.radians(90 - angle)
        x = front[0] - length / 2 * math.cos(heading)
        y = front[1] - length / 2 * math.sin(heading)
        return State(x, y, heading, speed)

    def to_sumo(self, length: float) -> tuple[float, float, float]:
        x = self.x + length / 2 * math.cos(self.heading)
        y = self.y + length / 2 * math.sin(self.heading)
        return x, y, (90 - math.degrees(self.heading)) % 360


@dataclass(frozen=True)
class Car:
    id: str
    vehicle_class: str
    length: float
    width: float
    acceleration: float
    braking: float
    top_speed: float
    speed_factor: float

    @staticmethod
    def read(sumo: Sumo, name: str) -> "Car":
        vehicle = sumo.vehicle
        return Car(
            id=name,
            vehicle_class=vehicle.getVehicleClass(name),
            length=vehicle.getLength(name),
            width=vehicle.getWidth(name),
            acceleration=vehicle.getAccel(name),
            braking=min(vehicle.getEmergencyDecel(name), _HARDEST_BRAKING),
            top_speed=vehicle.getMaxSpeed(name),
            speed_factor=vehicle.getSpeedFactor(name),
        )

    @property
    def wheelbase(self) -> float:
        return _WHEELBASE_SHARE * self.length

    @property
    def reach(self) -> float:
        """How far from a boundary the server keeps the discs that cover it."""
        discs = math.ceil(self.length / self.width)
        return math.hypot(self.length / discs, self.width) / 2 + SAFETY_MARGIN

    def advance(self, state: State, steering: float, acceleration: float, seconds: float) -> State:
        """A kinematic bicycle goes along an arc. Its brakes do not make it reverse."""
        acceleration = min(max(acceleration, -self.braking), self.acceleration)
        speed = state.speed + acceleration * seconds
        if speed < 0:
            speed, seconds = 0.0, state.speed / -acceleration
        travel = (state.speed + speed) / 2 * seconds
        slip = math.atan(math.tan(min(max(steering, -_STEERING), _STEERING)) / 2)
        turn = travel * math.sin(slip) / (self.wheelbase / 2)
        chord = travel * (math.sin(turn / 2) / (turn / 2) if turn else 1)
        direction = state.heading + slip + turn / 2
        x, y = state.x + chord * math.cos(direction), state.y + chord * math.sin(direction)
        return State(x, y, state.heading + turn, speed)

    def player(self, speed: float) -> Player:
        """With no state or road. Steering costs more at speed, as the sideways pull is greater."""
        pull = (speed**2 / self.wheelbase) ** 2
        axle = self.wheelbase / 2
        player = Player(
            id=self.id,
            length=self.length,
            width=self.width,
            model=Model(bicycle=Bicycle(front_length=axle, rear_length=axle)),
            cost=Cost(
                control_weights=[1 + 0.02 * pull, 1], control_rate_weights=[2 + 0.02 * pull, 0.05]
            ),
            limits=Limits(
                control_min=[-_STEERING, -self.braking],
                control_max=[_STEERING, self.acceleration],
                control_rate_min=[-_STEERING_RATE, -math.inf],
                control_rate_max=[_STEERING_RATE, math.inf],
                state_min=[-math.inf, -math.inf, -math.inf, 0],
                friction=_FRICTION,
            ),
        )
        route = player.cost.route
        route.lateral_weight, route.heading_weight, route.speed_weight = 8, 8, 3
        return player
