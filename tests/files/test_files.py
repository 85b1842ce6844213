"""Beam files: the format that must go on loading, files as people save them, and safe saving."""

import errno
import json
import os
import random
import tomllib
from dataclasses import fields

import pytest
from support.paths import DATA

import beamlab as bl
from beamlab.model.loads import LOAD_TYPES
from beamlab.model.serialise import BEAM_KEYS
from beamlab.model.supports import SUPPORT_TYPES

BEAM = bl.Beam.simply_supported(6, [bl.UDL(0.8, start=3)], title="Côté forêt")
TOML = """title = "Côté forêt"
length = 6
supports = [{ type = "pin", at = 0 }, { type = "roller", at = 6 }]
[[loads]]
type = "udl"
value = "800 N/m"
start = 3
"""
JSON = json.dumps(tomllib.loads(TOML), indent=1, ensure_ascii=False)


def sample(name):
    return tomllib.loads((DATA / f"{name}.toml").read_text("utf-8"))


@pytest.mark.parametrize("suffix", ["toml", "json"])
@pytest.mark.parametrize("name", ["format-1", "format-1-section", "format-1-points"])
def test_format_1_loads_whole(name, suffix, tmp_path):
    beam, expected = bl.load(DATA / f"{name}.{suffix}"), sample(name)
    # The beam's "per" is kept on each spread load.
    if per := expected.pop("per", None):
        expected["loads"] = [{**load, "per": per} for load in expected["loads"]]
    assert beam.to_dict() == expected
    assert len(bl.solve(beam).reactions) == len(expected["supports"])
    assert bl.load(bl.save(beam, tmp_path / f"copy.{suffix}")).to_dict() == expected


def test_a_beam_with_no_newer_key_is_saved_without_any():
    ours = bl.Convention(shear="left-down", shear_symbol="Q")
    data = BEAM.replace(convention=ours).to_dict()
    assert set(data) == {"format", "title", "units", "length", "convention", "supports", "loads"}
    assert len(data["convention"]) == 5


def test_the_samples_use_every_key():
    first = sample("format-1")
    assert {*first, *sample("format-1-section"), *sample("format-1-points")} == {
        "format",
        *BEAM_KEYS,
    }
    used = {item["type"]: set(item) - {"type"} for item in first["supports"] + first["loads"]}
    kinds = SUPPORT_TYPES | LOAD_TYPES
    # Only a frame's loads are on a member, and frames have samples of their own.
    assert used == {
        name: {key.name for key in fields(kind)} - {"on"} for name, kind in kinds.items()
    }


@pytest.mark.parametrize(("suffix", "text"), [("toml", TOML), ("json", JSON)], ids=["toml", "json"])
@pytest.mark.filterwarnings("ignore:.*does not say how it is encoded")
def test_files_as_people_save_them(suffix, text, tmp_path):
    encodings = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "mac_roman"]
    variants = [
        *(text.encode(encoding) for encoding in encodings),
        *(text.replace("\n", ending).encode() for ending in ("\r\n", "\r")),
        text.replace(" ", "\xa0").encode(),
        text.replace("type", "Type").replace("pin", " PINNED").encode(),
        f"```{suffix}\n{text}\n```\n".encode(),
        text.encode() + b"\x1a",
    ]
    for data in variants:
        (tmp_path / f"beam.{suffix}").write_bytes(data)
        assert bl.load(tmp_path / f"beam.{suffix}") == BEAM, data


def test_units_in_a_windows_code_page(tmp_path):
    text = 'length = "6 m"\nEI = "2000 kN·m²"\nincline = "30°"\n'
    (tmp_path / "beam.toml").write_text(text, "cp1252")
    assert bl.load(tmp_path / "beam.toml") == bl.Beam(6, EI=2000, incline=30)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("length = 6 m", "line 1.*straight quotes"),
        ("length = 6\ntitle = “Span”", "line 2.*curly quotes"),
        ("length = 6\nlength = 7", "each key once"),
        ('{"length": 6,\n}', "Remove the comma"),
        ('{"length": 6 // metres\n}', "no comments"),
        ('{"length": 6, "length": 7}', "twice"),
        ("format = 2\nlength = 6\nnew = 1", "Upgrade"),
        ("lenght = 6", 'Did you mean "length"'),
        ("\x89PNG\0\0\0\r\n" + "x" * 50, "not plain text"),
        pytest.param("length = " + "[" * 5000, "nested too deeply", id="deep"),
        pytest.param("#" * 2_000_001, "over 2 MB", id="large"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(text, message, tmp_path):
    (tmp_path / "beam.txt").write_text(text, "utf-8")
    with pytest.raises(bl.BeamError, match=rf"beam\.txt.*{message}"):
        bl.load(tmp_path / "beam.txt")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*does not say how it is encoded")
def test_fuzz_gives_a_beam_or_a_message(tmp_path):
    chance, outcomes = random.Random(1), set()
    for _ in range(400):
        data = bytearray(chance.choice([TOML, JSON]).encode())
        at = chance.randrange(len(data))
        data[at : at + chance.randint(0, 4)] = chance.randbytes(chance.randint(0, 2))
        (tmp_path / "beam").write_bytes(data)
        try:
            outcomes.add(type(bl.load(tmp_path / "beam")))
        except bl.BeamError:
            outcomes.add(bl.BeamError)
    assert outcomes == {bl.Beam, bl.BeamError}


@pytest.mark.parametrize(
    ("call", "failure", "raised"),
    [
        ("fsync", OSError(errno.ENOSPC, "No space left"), bl.BeamError),
        ("replace", PermissionError(errno.EACCES, "In use"), bl.BeamError),
        ("fsync", KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failed_save_leaves_the_old_file_whole(call, failure, raised, tmp_path, monkeypatch):
    def fail(*arguments):
        raise failure

    path = tmp_path / "beam.toml"
    path.write_text(TOML, "utf-8")
    monkeypatch.setattr(os, call, fail)
    with pytest.raises(raised):
        bl.save(bl.Beam(9), path)
    assert path.read_text("utf-8") == TOML
    assert list(tmp_path.iterdir()) == [path]


def test_refused_saves(tmp_path):
    with pytest.raises(bl.BeamError, match="folder exists"):
        bl.save(BEAM, tmp_path / "nowhere" / "beam.toml")
    with pytest.raises(bl.BeamError, match=r"\.toml or \.json"):
        bl.save(BEAM, tmp_path / "beam.yaml")
    with pytest.raises(bl.BeamError, match="not a beam"):
        bl.save(tmp_path / "beam.toml", BEAM)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("length: 6", "Put = between"),
        ("length = 6\nstart value = 5", "Join the words"),
        ('length = 6\ntitle = "C:\\Users"', "backslash twice"),
        ('length = 6\n[[loads]]\ntype = "udl"\nvalue = 1\nEI = 2000', "move its line above"),
        ("a." * 20_000 + "a = 1", "far more than a beam can"),
        ("length = 6\nhinges = [" + "1," * 900_000 + "]", "far more than a beam can"),
    ],
    ids=["colon", "space", "backslash", "under a load", "long key", "long list"],
)
def test_slips_in_toml_are_named(tmp_path, text, words):
    (tmp_path / "a.toml").write_text(text)
    with pytest.raises(bl.BeamError, match=words):
        bl.load(tmp_path / "a.toml")


def test_a_key_of_the_beam_written_under_symbols_gets_a_warning(tmp_path, recwarn):
    (tmp_path / "a.toml").write_text('length = "L"\nEI = "EI"\n[symbols]\nL = 6\nEI = 1\nrise = 2')
    bl.load(tmp_path / "a.toml")
    (warning,) = recwarn
    assert '"rise" is read as a symbol' in str(warning.message)


def test_a_dotted_line_in_a_title_is_not_taken_for_a_long_key(tmp_path):
    (tmp_path / "a.toml").write_text(f'length = 6\ntitle = """\nName {"." * 120}\n"""')
    assert bl.load(tmp_path / "a.toml").title == "Name " + "." * 120


@pytest.mark.slow
def test_the_largest_beam_that_can_be_saved_opens(tmp_path):
    load = bl.LinearLoad(1, 2, 1, 5, 60, "horizontal", name="a")
    steps = [{"start": k, "end": k + 1, "value": 1 + k} for k in range(1000)]
    supports = [bl.Roller(k, 0.1, 80, name="b") for k in range(200)]
    beam = bl.Beam(1000, supports, [load] * 5000, EI=steps, hinges=range(1, 201))
    assert bl.load(bl.save(beam, tmp_path / "a.toml")) == beam


@pytest.mark.parametrize(
    ("title", "page"),
    [
        *[(title, "cp1252") for title in ("Beam A–B", "“Bridge”", "Viga nº 1", "Träger")],
        *[
            ("Задача 1", "cp1251"),
            ("Viga de Muñoz", "mac_roman"),
            ("López", "mac_roman"),
            ("Iñigo", "mac_roman"),
            ("はりの問題", "cp932"),
        ],
    ],
)
def test_a_guessed_code_page_is_right_and_is_shown(tmp_path, title, page):
    (tmp_path / "beam.toml").write_bytes(f'title = "{title}"\nlength = 6'.encode(page))
    with pytest.warns(UserWarning, match="does not say how it is encoded"):
        assert bl.load(tmp_path / "beam.toml").title == title


@pytest.mark.parametrize(
    ("typed", "plain"), [("4 kN–m/m^2", "4"), ("4–x", "4-x"), ("3×sin(pi×x/4)", "3*sin(pi*x/4)")]
)
def test_windows_signs_in_a_formula(tmp_path, typed, plain):
    text = f'length = 4\n[[loads]]\ntype = "distributed"\nvalue = "{typed}"'
    (tmp_path / "beam.toml").write_bytes(text.encode("cp1252"))
    assert bl.load(tmp_path / "beam.toml") == bl.Beam(4, loads=[bl.DistributedLoad(plain)])
