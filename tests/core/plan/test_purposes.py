"""Purposes are shown in words, and kept as codes."""

from workstation.core.plan.mission import Purpose
from workstation.core.plan.mission.purposes import PurposeKind, purpose_title, purpose_words
from workstation.core.processors.gpm.codes import CODES
from workstation.core.schema.sheet import Column

PURPOSE = Column("purpose", "Purpose", PurposeKind())


def test_every_purpose_that_a_processor_gives_has_words():
    assert not [code for code in (*Purpose, *CODES) if purpose_words(code) == code]


def test_titles():
    assert purpose_title("UD") == "Undock"
    assert purpose_title("MCC2") == "Correct the course (MCC2)"
    assert purpose_title("MINE") == "MINE"


def test_a_display_shows_the_word_and_its_json_the_code():
    assert PURPOSE.kind.show("UD") == "Undock"
    assert (PURPOSE.key, PURPOSE.value({"purpose": "UD"})) == ("purpose", "UD")
