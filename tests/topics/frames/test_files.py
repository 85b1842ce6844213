"""Frames in files, on the command line and on paper."""

import json

import pytest
from support.frames.random_frames import random_frame
from support.paths import ROOT

import beamlab as bl
from beamlab.cli import main

SAMPLE = bl.Frame(
    {"A": (0, 0), "B": (0, 4), "C": (3, 5), "D": (6, 4), "E": (6, 0)},
    [
        "A-B",
        {"start": "B", "end": "C", "EI": 40000},
        "C-D",
        "D-E",
        {"start": "B", "end": "D", "EA": 1e5, "pinned": "both"},
    ],
    [bl.Fixed("A"), bl.Roller("E", angle=60)],
    [
        bl.UDL("w", on="B-C", per="horizontal"),
        bl.LinearLoad(3, 0, 1, 3, angle=0, on="A-B"),
        bl.PointLoad(10, "B", 0, name="Wind"),
        bl.PointLoad(4, 1, on="D-C"),
        bl.Couple(5, "D"),
    ],
    hinges=["C"],
    EI=20000,
    symbols={"w": 5},
    title="Tied gable",
    convention="british",
)


@pytest.mark.parametrize("suffix", ["toml", "json"])
def test_a_saved_frame_opens_whole(suffix, tmp_path):
    assert bl.load(ROOT / f"tests/data/frames/format-1.{suffix}") == SAMPLE
    for frame in (SAMPLE, *map(random_frame, range(4))):
        assert bl.load(bl.save(frame, tmp_path / f"frame.{suffix}")) == frame


def test_a_fault_names_the_file_and_the_item(tmp_path):
    path = bl.save(bl.examples["portal"], tmp_path / "portal.toml")
    text = path.read_text()
    path.write_text(text.replace('on = "B-C"', 'on = "B-E"'))
    with pytest.raises(bl.BeamError, match=r'portal\.toml: Load 1 is on "B-E"'):
        bl.load(path)
    path.write_text(text + "EA = 5000\n")
    with pytest.raises(bl.BeamError, match="move its line above"):
        bl.load(path)
    path.write_text(text.replace("format = 1", "format = 2"))
    with pytest.raises(bl.BeamError, match="The frame is in format"):
        bl.load(path)


def test_the_command_line_gives_a_frames_results_as_data(tmp_path, capsys):
    path = bl.save(bl.examples["portal"], tmp_path / "portal.json")
    assert main(["solve", str(path), "--json", "--find", "M_BC(1),H_A"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["found"] == {
        "M_BC(1)": {"value": 75, "unit": "kN·m"},
        "H_A": {"value": -15, "unit": "kN"},
    }
    assert data["members"]["B-C"]["moment"]["peak"] == {"x": 2, "value": 80}


def test_the_command_line_prints_a_frames_working_and_results(capsys):
    assert main(["solve", "three-hinged-gable"]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("Three-hinged gable") and "Reaction at A: 42 kN up" in printed


@pytest.mark.parametrize("suffix", ["html", "md", "tex"])
def test_a_handout_has_the_picture_and_the_working(suffix, tmp_path):
    text = bl.handout(bl.examples["portal"], tmp_path / f"a.{suffix}", find=["R_D"]).read_text()
    assert "Portal on a pin and a roller" in text and "40" in text
    assert {"html": "<svg", "md": "data:image", "tex": "tikzpicture"}[suffix] in text
