"""The force models that a scenario asks for, checked against what the field and theory hold."""

from ..notices import warn
from ..theory.model import Model
from .bodies import CentralBody


def models(central: CentralBody, with_c22: bool) -> list[Model]:
    """One for each order."""
    body, field, scenario = central
    if scenario.theory == "paper":
        _check_paper_options(central, with_c22)
    third_body = scenario.third_body and bool(body.perturbers)
    if "third_body" in scenario.given and scenario.third_body and not third_body:
        raise scenario.error(
            "third_body",
            f"no third body is known for {body.name}; define the body with a year and an obliquity",
        )
    if with_c22 and not field.c22 and not field.s22:
        warn(f"the field {field.name} has no C22 or S22, so the node changes nothing")
    degrees = dict.fromkeys(_degree(central, order) for order in scenario.order or (None,))
    if field.name == "paper" and body.name == "moon" and max(degrees) >= 6:
        warn(
            "the paper's Table 1 swaps the Moon's J6 and J7; the field 'paper' holds it as printed"
        )
    tilted = scenario.frame == "earth-orbit" and scenario.command.earth_orbit
    terms = with_c22, third_body, scenario.j2_squared
    return [Model(body, field, degree, scenario.theory, *terms, tilted) for degree in degrees]


def _degree(central: CentralBody, order: int | None) -> int:
    _, field, scenario = central
    highest, owner = field.max_degree, f"the field {field.name} ends at degree {field.max_degree}"
    if scenario.theory == "paper":
        # An odd degree adds nothing secular, so the one above the paper's last is accepted.
        even = 4 if "j4" in scenario.command.paper_terms else 2
        if order is None:
            return min(even, highest)
        if even < highest:
            highest = even + 1
            owner = f"the paper's formulas for {scenario.command.name} end at j{even}"
    if order is None or "order" not in scenario.given:
        return min(order or highest, highest)
    if order > highest:
        raise scenario.error("order", f"{order} is too high: {owner}; give 2 to {highest}, or max")
    return order


def _check_paper_options(central: CentralBody, with_c22: bool) -> None:
    scenario = central.scenario
    lacking = {
        "third_body": scenario.third_body,
        "j2_squared": scenario.j2_squared,
        "node": with_c22 and "c22" not in scenario.command.paper_terms,
    }
    for key, asked in lacking.items():
        if asked:
            raise scenario.error(
                key,
                f"the paper's formulas for {scenario.command.name} have no {key} term; "
                "leave it out, or use --theory standard",
            )
