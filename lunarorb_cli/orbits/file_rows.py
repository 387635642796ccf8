"""How an orbits file meets the options: which rows belong to a body, and what disagrees."""

import numpy as np

from .. import COMMAND_NAMES
from ..arrays import Block, Floats, Mask, constant, pick
from ..errors import InputError, closest, shown
from ..inputs.orbits_csv import OrbitsFile
from ..notices import warn
from ..options import values
from ..options.commands import command_named
from ..options.elements import ELEMENTS, SIZE
from ..options.entries import key_of
from ..options.layers import body_key, name_of
from ..options.scenario import OPTIONS, Scenario
from ..report.kinds import RATE_UNITS
from ..theory.model import Model
from .bodies import CentralBody, central_bodies
from .grid import FILE_ROW

_MODEL_COLUMNS = ("body", "field", "order", "theory", "osculating")
_LOOKALIKES = {
    "node_deg": ("raan", "lan"),
    "argp_deg": ("w", "omega"),
    "anomaly_deg": ("m", "ma", "true"),
}
_SOLVED_FOR = ("altitude", "e", "i")
_SIZE_MISMATCH_KM = 0.01


class FileRows:
    def __init__(self, scenario: Scenario, file: OrbitsFile) -> None:
        self.scenario = scenario
        self.file = file
        cells = self.file.cells
        self.count = len(self.file.lines)
        self.is_our_output = {"body", "field", "order", "a_km"} <= cells.keys()
        self.user_columns = [name for name in cells if name not in (*_MODEL_COLUMNS, "note")]
        if self.is_our_output:
            commands = map(command_named, COMMAND_NAMES)
            results = {name for each in commands for u in RATE_UNITS for name in each.columns(u)}
            self.user_columns = [name for name in self.user_columns if name not in results]
        if "epoch" in map(key_of, self.user_columns):
            warn(f"{self.file.name}: the epoch column is not used; --epoch sets it for every row")
        self.bodies = None
        if "body" in cells and any(cells["body"]):
            keys = {cell: body_key(cell) for cell in set(cells["body"])}
            self.bodies = np.array([keys[cell] for cell in cells["body"]], dtype=object)

    def holds(self, column: str) -> bool:
        return column in self.file.cells and any(self.file.cells[column])

    def is_osculating(self) -> bool | None:
        """What the file says of its elements, if anything."""
        if "osc_a_km" in self.file.cells:
            warn(f"{self.file.name}: the starting elements are used, and not the osc_ columns")
        if not self.holds("osculating"):
            return None
        rows = {cell: row for row, cell in enumerate(self.file.cells["osculating"])}
        said = {
            bool(c) and values.switch(self.file.entry("osculating", r)) for c, r in rows.items()
        }
        if len(said) > 1:
            raise InputError(f"{self.file.name} mixes mean and osculating rows; split it")
        return said.pop()

    def central_bodies(self) -> list[CentralBody]:
        """The file's bodies if it names them. The options define them, and must not contradict."""
        scenario = self.scenario
        if self.bodies is None:
            return central_bodies(scenario)
        asked = {name_of(entry): entry for entry in scenario.body or []}
        entries = {}
        for row, key in enumerate(self.bodies):
            if key in entries:
                continue
            entry = self.file.entry("body", row)
            if asked and body_key(entry.text) not in asked:
                raise entry.error(
                    f"the row is about {shown(entry.text)}, but {scenario.given['body'].where} "
                    f"says {', '.join(asked)}; change one, or leave the option out"
                )
            entries[key] = asked.get(key, entry)
        return central_bodies(scenario, list(entries.values()))

    def rows(self, central: CentralBody, models: list[Model], columns: tuple[str, ...]) -> Block:
        """The body's rows: numbers in `columns`, and text in the user's other columns."""
        cells = self.file.cells
        own = np.ones(self.count, dtype=bool)
        if self.bodies is not None:
            own = self.bodies == body_key(central.body.name)
        other_field = self._warn_of_other_model(own, models)
        rows = {name: cells[name] for name in self.user_columns if name not in (*SIZE, *columns)}
        rows |= {"note": cells.get("note", constant("", self.count))}
        rows[FILE_ROW] = np.arange(self.count)
        for column in columns:
            if column not in SIZE and self._file_gives([column]):
                rows[column] = self.file.numbers(column)
        if "a_km" in columns and self._file_gives(list(SIZE)):
            radius_km = central.field.radius_km
            rows["altitude_km"], rows["a_km"] = self._sizes_km(own & (not other_field), radius_km)
        return pick(rows, own)

    def _file_gives(self, columns: list[str]) -> bool:
        """Whether the element comes from the file. Warns where that may be a surprise."""
        keys = [ELEMENTS[column].key for column in columns]
        given = [self.scenario.given[key].where for key in keys if key in self.scenario.given]
        if any(map(self.holds, columns)):
            if given:
                warn(f"{given[0]} is not used, because {self.file.name} gives {columns[0]}")
            return True
        if keys[0] in _SOLVED_FOR and self.file.cells.keys() & columns:
            # Rows without a solution leave such a column empty, and they pass through.
            return self.is_our_output or not given
        if not given:
            self._note_default(columns[0])
        return False

    def _note_default(self, column: str) -> None:
        key = ELEMENTS[column].key
        spellings = {"e": "eccentricity", "i": "inclination"}.get(key, key), column
        for name in self.user_columns:
            if key_of(name).partition("_")[0] in _LOOKALIKES.get(column, ()):
                warn(f"{self.file.name}: {shown(name)} is not used; if it is {column}, name it so")
            if name not in ELEMENTS and len(name) > 3 and closest(key_of(name), spellings, 0.85):
                raise InputError(
                    f"{self.file.name}: unknown column {shown(name)}; did you mean '{column}'? "
                    f"If not, give {OPTIONS[key].flags(key)[-1]}"
                )
        if key in _SOLVED_FOR:
            flag = OPTIONS[key].flags(key)[-1]
            warn(f"{self.file.name} has no {column} column, so the default of {flag} is used")

    def _sizes_km(self, must_agree: Mask, radius_km: float) -> tuple[Floats, Floats]:
        altitude_km, a_km = (
            self.file.numbers(column) if column in self.file.cells else np.full(self.count, np.nan)
            for column in SIZE
        )
        mismatch_km = np.abs(a_km - radius_km - altitude_km)
        if (wrong := must_agree & (mismatch_km > _SIZE_MISMATCH_KM)).any():
            row = int(wrong.argmax())
            raise self.file.entry("a_km", row).error(
                f"a_km {a_km[row]:.10g} and altitude_km {altitude_km[row]:.10g} disagree for a "
                f"radius of {radius_km:.10g} km; correct one, or leave it empty"
            )
        # Where both agree, the altitude carries more digits.
        by_a = np.isnan(altitude_km) | (mismatch_km > 1e-11 * a_km)
        return (
            np.where(by_a, a_km - radius_km, altitude_km),
            np.where(by_a, a_km, altitude_km + radius_km),
        )

    def _warn_of_other_model(self, own: Mask, models: list[Model]) -> bool:
        """Returns whether the file was made with another field."""
        model = models[0]
        used = {
            "field": [model.field.name],
            "order": [str(each.degree) for each in models],
            "theory": [model.theory],
        }
        differing = []
        for column in (name for name in used if name in self.file.cells):
            written = {key_of(cell) for cell in set(self.file.cells[column][own])}
            if column == "order":
                top = str(model.field.max_degree)
                written = {top if cell == "max" else cell.removeprefix("j") for cell in written}
            if others := sorted(written - {"", *map(key_of, used[column])}):
                differing.append(column)
                warn(
                    f"{self.file.name} has {column} {shown(others[0])}, but the model comes from "
                    f"the options: {column} {', '.join(used[column])}; --{column} sets it"
                )
        return "field" in differing
