import random
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples.texts import damaged
from support import example, refusal

from workstation.core.console import catalog, lines, reference, scripts
from workstation.core.schema.errors import Refusal


def test_positional_and_named_items_mean_the_same():
    named = lines.parse("m62, Vehicle = LM, maneuver=1, action=d  # a comment")
    assert lines.parse("M62,LEM,1,D;") == named


def test_a_unit_may_follow_a_number():
    values = lines.parse("M66, vehicle=LM, get=1:00:00.5, dvx=12 m/s, dvy=10").values
    assert (values["get"], values["dvx"], values["dvy"]) == (3600.5, 12, 3.048)


@pytest.mark.parametrize(
    ("line", "advice"),
    [("MISION", "MISSION"), ("M66, vehicel=LM", "vehicle"), ("SHOW, MTP", "did you mean")],
)
def test_a_misspelling_gets_the_nearest_match(line, advice):
    assert advice in refusal(line)


@pytest.mark.parametrize("med", catalog.everything(), ids=lambda med: med.code)
def test_each_example_line_is_valid_and_spells_back(med):
    request = med.build(lines.parse(reference.example_line(med)).values)
    assert lines.spell(med.build(lines.parse(lines.spell(request)).values)) == lines.spell(request)


@given(
    st.text(st.characters(exclude_categories=["C", "Z"]), min_size=1),
    st.floats(-6000, 6000),
    st.floats(0, 1e6),
)
def test_a_request_survives_being_spelled_and_read(name, dv, get):
    mission = catalog.med_named("MISSION")(range_zero=datetime(2024, 5, 9), name=name)
    assert lines.parse(lines.spell(mission)).values == mission.given()
    read = lines.parse(lines.spell(catalog.med_named("M66")(vehicle="LM", get=get, dvx=dv))).values
    assert (read["get"], read["dvx"]) == pytest.approx((get, dv), abs=1e-6)


@pytest.mark.parametrize("spelling", ["102:45:40", "102h45m40s", "1969-07-20T20:17:40", "+10m"])
def test_a_time_has_several_spellings(spelling):
    context = scripts.context_of(example(), cursor=369340)
    values = lines.parse(f"P13, get={spelling}, latitude=28:30N, longitude=−80", context).values
    assert values["get"] == pytest.approx(369940, abs=0.02)  # UTC drifted in 1969
    assert (values["latitude"], values["longitude"]) == pytest.approx(np.radians([28.5, -80]))


def test_damaged_lines_only_ever_raise_a_refusal():
    rng, refused = random.Random(1), 0
    for med in catalog.everything() * 10:
        try:
            if line := lines.parse(damaged(reference.example_line(med), rng)):
                line.med.build(line.values)
        except Refusal:
            refused += 1
    assert 0 < refused < 10 * len(catalog.everything())
