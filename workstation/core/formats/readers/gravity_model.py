"""Gravity fields in the ICGEM format."""

import math
import re

from workstation.core.astro.bodies import Body
from workstation.core.flight.gravity import GravityField, normalisation
from workstation.core.formats.readers import values
from workstation.core.formats.readers.source import Source, Wanted
from workstation.core.schema.errors import Refusal


def read_gfc(text: str, wanted: Wanted) -> Source:
    head, _, table = text.lower().partition("end_of_head")
    lines = map(str.split, head.rpartition("begin_of_head")[2].split("\n"))
    keys = {
        words[0].removeprefix("earth_").removeprefix("moon_"): words[1]
        for words in lines
        if words[1:]
    }
    if not {"gravity_constant", "radius"} <= set(keys):
        raise Refusal("its header needs earth_gravity_constant and radius")
    mu, radius = (values.number(keys[key], key) for key in ("gravity_constant", "radius"))
    fits = [
        b
        for b in Body
        if math.isclose(mu, b.mu, rel_tol=1e-3) and math.isclose(radius, b.radius, rel_tol=0.01)
    ]
    if not fits:
        raise Refusal(
            f"its constant, {mu:g} m³/s², and radius, {radius:g} m, "
            "are neither the Earth's nor the Moon's"
        )
    terms: dict[tuple[int, int], tuple[float, float]] = {}
    notes: dict[str, None] = {}
    for line in table.split("\n"):
        words = line.split()
        if words[:1] in (["trnd"], ["dot"], ["acos"], ["asin"]):
            notes["The file's trends and periodic terms are left out."] = None
            continue
        if words[:1] not in (["gfc"], ["gfct"]):
            if len(re.findall(r"\d\.\d+[de][-+]\d", line)) > 1 and not line.lstrip().startswith(
                "#"
            ):
                raise Refusal(
                    f"'{line.strip()[:30]}' has coefficients, but does not begin with gfc"
                )
            continue
        where = f"'{' '.join(words[:3])[:30]}'"
        if len(words) < 5:
            raise Refusal(f"{where} needs a degree, an order, C and S; the file may be cut short")
        n, m = (int(values.number(word, where)) for word in words[1:3])
        if 2 <= n <= wanted.degree:
            if not 0 <= m <= n:
                raise Refusal(f"{where} has an order beyond its degree")
            scale = normalisation(n, m) if keys.get("norm", "").startswith("un") else 1.0
            c, s = (values.number(word, where) for word in words[3:5])
            if not max(abs(c), abs(s)) < 0.01 * scale:
                raise Refusal(f"{where} is too large for a planet's field; check the key norm")
            terms[n, m] = c / scale, s / scale
    if not terms:
        raise Refusal("it has no gfc lines of degree 2 or more")
    if (stated := keys.get("max_degree", "")).isdecimal() and max(terms)[0] < min(
        float(stated), wanted.degree
    ):
        notes[f"The file ends before its max_degree, {stated[:9]}; it may be cut short."] = None
    name = f"{keys.get('modelname', 'field').upper()[:40]} to degree {max(terms)[0]}"
    ordered = tuple((*index, *pair) for index, pair in sorted(terms.items()))
    field = GravityField(name=name, mu=mu, radius=radius, terms=ordered)
    return Source(
        "gravity field", name, field=(fits[0], field), notes=tuple(notes), answers=("degree",)
    )
