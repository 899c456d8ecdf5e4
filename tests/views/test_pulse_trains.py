"""A train of pulses is named once, and so are its drifts."""

from support import example, run

from workstation.core.schema.units import System
from workstation.models.picture import picture_of
from workstation.views import styles


def test_each_train_is_named_once_and_only_its_nearest_drift_is_labelled():
    picture = picture_of(run("SHOW, DRIFT, duration=30", example("iss-rendezvous")))
    named = [burn.label for burn in picture.burns if not styles.is_minor(picture, burn, False)]
    pulses = [burn for burn in picture.burns if burn.label == "FINAL"]
    assert len(pulses) > 4 and named.count("FINAL") == 2 and named.count("STOP") == 3
    assert not styles.is_minor(picture, pulses[-1], selected=True)
    assert pulses[-1] not in picture.within(pulses[-1].get, picture.span[1]).repeats

    red = [t for t in picture.ghosts if "FINAL" in t.ghost.name and t.ghost.hazard]
    labelled = [t for t in red if styles.hazard_mark(t, System.METRIC)]
    assert len(labelled) == 2 < len(red)
    assert min(red, key=lambda trace: trace.ghost.moment[1]) in labelled
