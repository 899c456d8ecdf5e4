from pathlib import Path

from workstation.core.console import reference


def test_the_med_reference_is_current():
    written = (Path(__file__).parents[1] / "docs" / "meds.md").read_text(encoding="utf-8")
    assert written == reference.markdown(), "run scripts/docs"
