"""How much of the Sun a round body hides."""

import math

from workstation.core.astro.compiled import inner

SUN_RADIUS = 6.957e8


@inner
def sunlit_share(sun_distance: float, body_distance: float, radius: float, cosine: float) -> float:
    """The part of the Sun's disc in view. `cosine` is of the angle between the two centres."""
    sun, body = math.asin(SUN_RADIUS / sun_distance), math.asin(min(radius / body_distance, 1.0))
    apart = math.acos(min(max(cosine, -1.0), 1.0))
    if apart >= sun + body:
        return 1.0
    if apart <= abs(body - sun):
        return max(1 - (body / sun) ** 2, 0.0)
    along = ((apart - body) * (apart + body) + sun * sun) / (2 * apart)  # to the common chord
    half = math.sqrt(max(sun * sun - along * along, 0.0))
    hidden = sun * sun * math.atan2(half, along) + body * body * math.atan2(half, apart - along)
    return 1 - (hidden - apart * half) / (math.pi * sun * sun)
