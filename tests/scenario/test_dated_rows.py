"""How a row gets its epoch, and what is said when it does not."""

from datetime import datetime

import pytest
from support import FLY, holds, ok

import lunarorb_cli


@pytest.mark.parametrize("label", ["Date", "Epoch Date", "time"])
def test_a_date_beside_a_raan_is_its_epoch(label):
    text = f"{label},body,h,e,i,RAAN\n2027-03-01,earth,700,0,98,40"
    holds(ok(FLY, "-", stdin=text), epoch="2027-03-01T00:00:00")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Date,Time (UTC)", "2027-03-01,13:00"), ("Time,Date", "13:00:00,1 Mar 2027"),
        ("Epoch,Time (TAI)", "2027-03-01,13:00:37"), ("UTC Time", "2027-03-01 13:00"),
        ("Epoch [UTC ISO]", "2027-03-01T13:00"), ("Epoch,TIME_SYSTEM", "2027-03-01T13:00:37,TAI"),
        ("Julian Date", "2461466.0416666666667"), ("Epoch (ET)", "2027-03-01T13:01:09.1854"),
    ],
)  # fmt: skip
def test_ways_to_date_a_row(header, cells):
    text = f"{header},body,Coord System,h,e,i,RAAN\n{cells},earth,J2000,700,0,98,40"
    first = ok(FLY, "-", stdin=text)
    for result in (first, ok(FLY, "-", stdin=first.out)):
        late = datetime.fromisoformat(result.texts("epoch")[0]) - datetime(2027, 3, 1, 13)
        assert abs(late.total_seconds()) < 0.001 and result.texts("frame") == ["icrf"]


def test_astropys_units_and_time_scales():
    from astropy import units
    from astropy.time import Time

    orbit = {"altitude": [50e3, 60e3] * units.m, "i": 1 * units.rad, "e": 0 * units.one}
    for keywords in (orbit, {"orbits": orbit}):
        epoch = Time("2020-01-01T12:00:37", scale="tai")
        table = lunarorb_cli.rates(**keywords, frame="of-date", epoch=epoch, quiet=True)
        assert [*table["altitude_km"], table["i_deg"][0]] == pytest.approx([50, 60, 57.29578])
        assert table["epoch"][0] == "2020-01-01T12:00:00"
    with pytest.raises(lunarorb_cli.InputError, match="plain numbers"):
        lunarorb_cli.secular_rates(1838e3 * units.m, 0, 30)


@pytest.mark.parametrize("date", ["2027-03-01", "1 Mar 2027", "01/03/2027", "2461465.5"])
def test_dates_that_are_not_the_epoch_are_owned_up_to(date):
    text = f"Launch,body,h,e,i,RAAN\n{date},earth,700,0,98,40"
    assert "'Launch' is not used, and every row is dated" in ok(FLY, "-", stdin=text).err
    assert "is dated" not in ok(FLY, "-", "--epoch", "2027-03-01", stdin=text).err
