import re
from pathlib import Path

from workstation.core.console import reference

ROOT = Path(__file__).parents[1]


def test_the_med_reference_is_current():
    written = (ROOT / "docs" / "meds.md").read_text(encoding="utf-8")
    assert written == reference.markdown(), "run scripts/docs"


def test_every_link_leads_somewhere_and_the_readme_lists_every_page():
    pages = list((ROOT / "docs").glob("*.md"))
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in pages if f"docs/{page.name}" not in readme] == []
    for page in (ROOT / "README.md", *pages):
        for link in re.findall(r"\]\((?!https://)([\w./-]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / link).exists(), f"{page.name} links to {link}"
