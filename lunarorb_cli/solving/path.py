"""The columns of a propagated orbit, from its states."""

import math
from functools import cached_property

import erfa
import numpy as np

from ..arrays import Block, Floats, constant
from ..dates import after, iso
from ..gravity.body import DAY_S
from ..numerical.elements import classical_from_state
from ..numerical.frames import from_icrf, product, turned_classical, turned_states
from ..numerical.integrate import all_cores
from ..numerical.mean_elements import Averager
from ..numerical.propagator import Propagator
from ..numerical.sky import sky_of
from ..numerical.sunlight import sunlight
from ..options.elements import STATE
from ..options.scenario import Scenario
from ..orbits.dating import EPOCH
from ..orbits.forms import element_columns
from ..orbits.grid import Grid
from ..report.oem import INERTIAL, MOMENT
from .integration import propagator_of

MEAN = ("mean_a_km", "mean_e", "mean_i_deg", "mean_node_deg", "mean_argp_deg")
SUNLIGHT = ("ltan_h", "beta_deg", "eclipse_min")


class Path:
    """States come from the integration in the body's axes at the epoch, and times in seconds."""

    def __init__(self, scenario: Scenario, grid: Grid) -> None:
        self.scenario, self.grid, self.sky = scenario, grid, sky_of(grid.model.body)
        given = grid.take(np.arange(1))["frame"][0] if grid.dating else "body"
        self.frame = scenario.to or (given if given != "body" else None)
        """That of each row, at its own epoch; None for the axes of the integration."""
        self.to_icrf: Floats = np.eye(3)
        if self.sky:
            start = np.array([scenario.epoch], dtype="datetime64[us]")
            self.to_icrf = from_icrf(self.sky, "body", start)[0].T

    @cached_property
    def propagator(self) -> Propagator:
        return propagator_of(self.scenario, self.grid, with_means=True)

    def cells(self, times_s: Floats, states: Floats) -> Block:
        scenario, field = self.scenario, self.grid.model.field
        moments, inertial = after(scenario.epoch, times_s), turned_states(self.to_icrf, states)
        shown = turned_states(self._axes(self.frame, times_s), states) if self.frame else states
        cells: Block = {"t_days": times_s / DAY_S, MOMENT: moments}
        cells |= dict(zip((*STATE, *INERTIAL), [*shown.T, *inertial.T], strict=True))
        cells["height_km"] = np.round(np.linalg.norm(states[:, :3], axis=1) - field.radius_km, 9)
        cells |= element_columns(classical_from_state(field.gm_km3_s2, shown), "osc_")
        if self.frame:
            cells |= {"frame": constant(self.frame, len(states)), EPOCH: moments}
        if scenario.asks_for("utc"):
            cells["utc"] = iso(moments)
        if scenario.asks_for("latitude_deg", "longitude_deg"):
            cells |= self._ground(times_s, states)
        if scenario.asks_for(*MEAN):
            cells |= element_columns(self.means(times_s, states), "mean_")
        if self.sky and scenario.asks_for(*SUNLIGHT):
            classical = classical_from_state(field.gm_km3_s2, inertial)
            cells |= sunlight(self.sky, moments, classical, field)
        return cells

    def states_of(self, cells: Block) -> Floats:
        """Back from the rows."""
        return turned_states(self.to_icrf.T, np.column_stack([cells[name] for name in INERTIAL]))

    def means(self, times_s: Floats, states: Floats) -> Floats:
        """Classical elements in the rows' frame."""
        averager = Averager(self.propagator.forces, self.scenario.rtol, all_cores())
        means = averager.mean_classical(states, times_s)
        return turned_classical(self._axes(self.frame, times_s), means) if self.frame else means

    def _axes(self, frame: str, times_s: Floats) -> Floats:
        """From those of the integration into a frame at each time."""
        if self.sky:
            moments = after(self.scenario.epoch, times_s)
            return product(from_icrf(self.sky, frame, moments), self.to_icrf)
        period_days = self.grid.model.body.rotation_period_days or math.inf
        return erfa.rz(math.tau * times_s / (period_days * DAY_S), np.eye(3))

    def _ground(self, times_s: Floats, states: Floats) -> Block:
        x, y, z = turned_states(self._axes("map", times_s), states)[:, :3].T
        return {
            "latitude_deg": np.degrees(np.arctan2(z, np.hypot(x, y))),
            "longitude_deg": np.round(np.degrees(np.arctan2(y, x)), 11) % 360,
        }
