import pytest
from support import refusal

from workstation.core.console import catalog, lines, reference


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
