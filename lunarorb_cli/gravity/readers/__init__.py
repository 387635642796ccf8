"""Users' gravity files. Each format's module turns lines into `Contents`; the rest is shared."""

from datetime import datetime
from pathlib import Path

from ... import limits
from ...errors import InputError
from ...notices import warn
from ...textfiles import label, read_text
from ..body import body_with_gm
from ..field import GravityField
from . import cof, grv, icgem, plain, shadr
from .coefficients import check_j2, coefficient_arrays
from .constants import choose_constants
from .rows import Source


def read_field(
    path: Path, epoch: datetime, gm_km3_s2: float | None = None, radius_km: float | None = None
) -> GravityField:
    """Read a field, whatever its file is called. A GM or radius given here overrides the file's."""
    lines = read_text(path, limits.FIELD_BYTES).split("\n")
    source = Source(label(path), lines)
    contents = (
        icgem.parse(source, epoch)
        or cof.parse(source)
        or grv.parse(source)
        or plain.parse(source)
        or shadr.parse(source)
    )
    if contents is None:
        raise InputError(
            f"{source.name} is of no known format; ICGEM .gfc, PDS SHADR, "
            "Goddard sha.*, GMAT .cof, STK .grv and plain tables of n, m, C, S are accepted"
        )
    gm_km3_s2, radius_km = choose_constants(source, contents.header, gm_km3_s2, radius_km)
    c, s = coefficient_arrays(source, contents)
    field = GravityField(path.name, gm_km3_s2, radius_km, c, s, f"{contents.format} file")
    check_j2(source, field)
    if contents.format == plain.FORMAT and body_with_gm(gm_km3_s2) is None:
        warn(f"{source.name}: a plain table's coefficients are taken as fully normalised")
    return field
