"""The Python that runs in a page, run here: links to beams, and what a platform is told."""

import json
import random
from base64 import urlsafe_b64encode
from pathlib import Path
from typing import NamedTuple

import pytest
from support.widgets import state_of

import beamlab as bl
from beamlab.practice.keeping import Standing
from beamlab.publish.guest.attempt import Attempt
from beamlab.publish.guest.links import fragment_for, widget_for


def test_a_link_holds_the_whole_beam():
    beam = bl.examples["three-spans"].replace(title="Träger ±?/", convention="british")
    fragment = fragment_for(json.dumps(beam.to_dict(), indent=2))
    assert state_of(widget_for, fragment).beam == beam
    for damaged in (fragment[:-9], "#beam=", "#beam=%7B", "#beam=é"):
        with pytest.raises(bl.BeamError, match="cut short or altered"):
            widget_for(damaged)


def test_a_link_may_hold_a_frame():
    points = {"A": (0, 0), "B": (0, 4), "C": (3, 4)}
    frame = bl.Frame(points, ["A-B", "B-C"], [bl.Fixed("A")], [bl.PointLoad(10, at="C")])
    explorer = state_of(widget_for, fragment_for(json.dumps(frame.to_dict())))
    assert abs(explorer.solution.reactions["A"].moment) == 30


@pytest.mark.parametrize(
    "data", ['{"length": -1}', '{"length": "print(1)"}', '{"length": 1, "length": 2}', '{"a": 1}']
)
def test_a_link_is_refused_as_its_file_would_be(data, tmp_path):
    (tmp_path / "link.json").write_text(data)
    with pytest.raises(bl.BeamError) as of_file:
        bl.load(tmp_path / "link.json")
    with pytest.raises(bl.BeamError) as of_link:
        widget_for("#beam=" + urlsafe_b64encode(data.encode()).decode())
    assert str(of_link.value) == str(of_file.value)


class Question(NamedTuple):
    is_tried: bool = True
    share: float = 0

    def _standing_(self):
        return Standing(*self, "CODE")


def test_the_score_is_the_mean_of_the_best_marks():
    attempt, two = Attempt(), [Question(), Question()]

    def told(mastery=""):
        report = attempt.report(two, {}, mastery)
        return report["score"], report["status"]

    attempt.note(0, Question(is_tried=False))
    assert told() == (None, "incomplete")
    attempt.note(0, Question(share=1))
    attempt.note(0, Question(share=0.25))
    assert told("40") == (50, "incomplete")
    attempt.note(1, Question(share=0.5))
    assert [told(), told("75"), told("76")] == [(75, "completed"), (75, "passed"), (75, "failed")]
    assert Attempt().report([], {}, "50")["status"] == "completed"


def test_work_that_does_not_fit_leaves_the_marks_and_the_code():
    attempt = Attempt({1: 50}, 1, "CODE")
    small, large = {"p": "answers"}, {"p": random.Random(1).randbytes(4000).hex()}
    for work, kept in ((small, small), (large, None)):
        suspended = attempt.report([Question()] * 2, work, "")["suspended"]
        assert len(suspended) <= 4096
        assert Attempt.resumed(suspended) == Attempt({1: 50}, 1, "CODE", kept)
    assert Attempt.resumed(suspended[:-9]) == Attempt.resumed("") == Attempt()


def test_format_1_of_the_suspended_data_opens():
    attempt = Attempt.resumed(Path(__file__).with_name("suspended-1.txt").read_text())
    assert attempt == Attempt({0: 50}, 0, "049G-00HZ-G0", {"beamlab-progress.json": "{}"})
