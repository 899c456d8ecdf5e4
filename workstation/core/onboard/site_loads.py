"""Verb 71 loads for a landing: the site, and the time."""

from workstation.core.astro.bodies import Body
from workstation.core.onboard.pads.lander import DescentPad
from workstation.core.onboard.uplinks import (
    POSITION_SCALES,
    Load,
    clock_words,
    clock_zero_item,
    load_header,
    vector_words,
)
from workstation.core.plan.displays import columns as c
from workstation.core.plan.mission.programs import Erasable
from workstation.core.plan.planning import Planning
from workstation.core.processors.lunar_geometry.site import place_of, site_of
from workstation.core.schema import quantities as q
from workstation.core.schema.errors import Refusal
from workstation.core.schema.request import Group, item
from workstation.core.schema.sheet import Column, Readout


class SiteLoad(Load):
    """The landing site in the Moon's own axes (RLS), as the words of a Verb 71 uplink."""

    code, title, group, example = "V71SITE", "Uplink: landing site", Group.CREW, "LGC"
    header = load_header(
        Column("latitude", "Latitude", q.LATITUDE),
        Column("longitude", "Longitude", q.LONGITUDE),
        Column("radius", "Radius", q.FINE_DISTANCE, "From the Moon's centre"),
    )

    def read(self, planning: Planning) -> Readout:
        site = site_of(planning.mission)
        data = vector_words("", place_of(site), POSITION_SCALES[Body.MOON], "the site")
        header = dict(site) | {"computer": self.computer or "LGC"}
        return self.load(planning.mission, header, Erasable.SITE, data)


class LandingTimeLoad(Load):
    """The time of landing (TLAND), which P63 starts its search from, as a Verb 71 uplink."""

    code, title, group = "V71LAND", "Uplink: landing time", Group.CREW
    order, example = ("get",), "102:45:40"
    header = load_header(c.GET)

    get: float | None = item(q.GET, "Landing", "Blank is the planned descent's.", None)
    clock_zero: float | None = clock_zero_item()

    def read(self, planning: Planning) -> Readout:
        if self.computer == "CMC":
            raise Refusal("only the LGC flies a landing; choose that", "computer")
        get = DescentPad().chosen(planning).end if self.get is None else self.get
        data = [("Landing", clock_words(planning.mission, get, self.clock_zero))]
        header = {"computer": "LGC", "get": get}
        return self.load(planning.mission, header, Erasable.LANDING_TIME, data)
