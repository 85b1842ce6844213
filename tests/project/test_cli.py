"""The `beamlab` command."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support.paths import ROOT

import beamlab as bl
from beamlab import cli

# By hand: R_A = 10 × 4/5 = 8 kN and R_B = 2 kN.
BEAM = bl.Beam.simply_supported(5, [bl.PointLoad(10, at=1)])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    bl.save(BEAM, "beam.toml")
    bl.save(BEAM.replace(supports=[bl.Pin(0)]), "loose.toml")
    return tmp_path


@pytest.fixture
def launches(monkeypatch):
    """The commands that would have started JupyterLab."""
    found = []
    monkeypatch.setattr(
        os, "execve", lambda path, command, environment: sys.exit(found.append(command))
    )
    monkeypatch.setattr(subprocess, "call", lambda command, **keys: found.append(command) or 0)
    return found


def run(line):
    try:
        return cli.main(line.split())
    except SystemExit as stop:
        return stop.code or 0


def test_solve(capsys):
    assert run("solve beam.toml --json") == 0
    reactions = json.loads(capsys.readouterr().out)["reactions"]
    assert [reactions[letter]["vertical"] for letter in "AB"] == [8, 2]
    assert run("solve beam.toml --method macaulay") == 0
    assert "10⟨x − 1⟩" in capsys.readouterr().out


@pytest.mark.slow
def test_a_real_process_in_an_ascii_terminal():
    def process(name):
        command = [sys.executable, "-m", "beamlab", "solve", name]
        environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
        return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)

    good, bad = process("beam.toml"), process("missing.toml")
    assert (good.returncode, good.stderr) == (0, "")
    assert "8 kN ↑" in good.stdout
    assert (bad.returncode, bad.stdout) == (1, "")
    assert bad.stderr.startswith('beamlab: There is no file "missing.toml"')


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("", 2, "COMMAND"),
        ("sovle beam.toml", 2, "is not a command"),
        ("solve .", 1, "cannot be read"),
        ("solve loose.toml", 1, "beamlab: "),
        ("solve beam.toml --method area", 1, 'Did you mean "areas"'),
        ("solve beam.toml --json --method area", 1, 'Did you mean "areas"'),
        ("solve simple-mixd", 1, 'Did you mean "simple-mixed"'),
        ("solve beam.toml --find R_Z", 1, "R_Z"),
        ("solve beam.toml --json --find momnet", 1, "momnet"),
        ("worksheet --out out beam.toml --convention british --convention indian", 1, "Give one"),
        ("worksheet --out out beam.toml --convention decimel=,", 1, 'mean "decimal"'),
        ("lab beam.toml", 1, "cannot be made"),
        ("worksheet --topic couples", 2, "--out"),
        ("worksheet --out out", 1, "--topic"),
        ("worksheet --out out --topic couple", 1, 'Did you mean "couples"'),
        ("worksheet --out out beam.toml loose.toml", 1, "loose.toml: "),
        ("worksheet --out out beam.toml --count many", 1, "count"),
        ("worksheet --out out beam.toml --tolerance nan", 1, "tolerance"),
        ("worksheet --out out beam.toml --tolerance tight", 2, "no number"),
        ("worksheet --out out beam.toml --format docx", 1, "format"),
        ("worksheet --out out beam.toml --convention martian", 1, "convention"),
        ("worksheet --out out beam.toml --roster none.csv", 1, "no file"),
        ("worksheet --out beam.toml beam.toml", 1, "cannot be made"),
    ],
)
def test_bad_input_gets_a_message_and_a_status(line, status, message, capsys, launches):
    assert run(line) == status
    output = capsys.readouterr()
    assert message in output.err
    assert output.out == ""
    assert sorted(os.listdir()) == ["beam.toml", "loose.toml"]


def test_lab_never_overwrites_edits(folder, launches, capsys):
    assert run("lab course --no-browser --port 8890") == 0
    assert launches[0][1:3] == ["-m", "jupyterlab"]
    assert launches[0][-3:] == ["--no-browser", "--port", "8890"]
    edited, deleted, *others = sorted((folder / "course").rglob("*.ipynb"))
    original = deleted.read_bytes()
    edited.write_text("my edits")
    deleted.unlink()
    os.chdir(folder)
    assert run("lab --no-browser course") == 0
    assert edited.read_text() == "my edits"
    assert deleted.read_bytes() == original
    assert f"1 notebooks copied, {len(others) + 1} of yours" in capsys.readouterr().out


@pytest.mark.slow
def test_worksheet_writes_what_python_writes(capsys):
    Path("class.csv").write_text("Name;ID\nZoë Testé;1\nBeta Sample;2\n", "cp1252")
    line = "worksheet beam.toml --topic Overhanging --count 2 --seed 1 --level 1 --format moodle "
    line += "--tolerance 2% --title Week3 --roster class.csv --out out"
    assert run(line) == 0
    output = capsys.readouterr()
    assert "2 students, from Zoë Testé to Beta Sample" in output.out
    assert "beamlab: warning: class.csv does not say" in output.err
    options = {"count": 2, "seed": 1, "level": 1, "tolerance": 0.02, "title": "Week3"}
    options |= {"format": "moodle", "roster": "class.csv", "encoding": "cp1252"}
    for path in bl.worksheet([BEAM, "overhanging"], "same", **options).files:
        assert (Path("out") / path.relative_to("same")).read_bytes() == path.read_bytes()
    assert run(line) == 1
    assert "--overwrite" in capsys.readouterr().err
    assert run(line + " --overwrite") == 0


def test_files_may_follow_the_options_and_a_topic_is_not_a_file(folder, capsys):
    assert cli.main(["worksheet", "beam.toml", "--out", "out", "beam.toml", "--seed", "1"]) == 0
    assert "Problem 2" in (folder / "out/questions.html").read_text("utf-8")
    assert cli.main(["worksheet", "cantilever", "--out", "other"]) == 1
    assert "--topic cantilever" in capsys.readouterr().err


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
@pytest.mark.slow
def test_a_full_disk_gets_no_traceback():
    command = [sys.executable, "-m", "beamlab", "solve", "beam.toml"]
    with open("/dev/full", "w") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 1 and "No space" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("words", "meant"),
    [
        ("solv beam.toml", "solve"),
        ("solve beam.toml --metod areas", "--method"),
        ("worksheet beam.toml --out o --fromat=pdf", "--format"),
    ],
)
def test_a_mistyped_command_or_option_gets_the_nearest(words, meant, capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(words.split())
    assert f'Did you mean "{meant}"?' in capsys.readouterr().err


def test_a_closed_output_gives_no_traceback(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert cli.main(["solve", "beam.toml"]) == 0


def test_version(capsys):
    assert run("--version") == 0
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert capsys.readouterr().out == f"beamlab {project['version']}\n"


def test_an_example_stands_for_a_file_unless_there_is_one(capsys):
    assert run("solve simple-mixed") == 0
    assert "11.5 kN·m" in capsys.readouterr().out
    assert run("worksheet simple-mixed --out out") == 0
    assert ",11.5," in Path("out/answer-key.csv").read_text("utf-8")
    Path("beam.toml").rename("simple-mixed")
    capsys.readouterr()
    assert run("solve simple-mixed --json") == 0
    assert json.loads(capsys.readouterr().out)["reactions"]["B"]["vertical"] == 2


@pytest.mark.slow
def test_accents_in_an_ascii_locale():
    Path("class.csv").write_text("Name\nZoë\nТест\n", "utf-8")
    words = ["worksheet", "beam.toml", "--roster", "class.csv", "--out", "o", "--title", "Été"]
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.run([sys.executable, "-m", "beamlab", *words], env=environment, check=True)
    assert sorted(os.listdir("o/questions")) == ["001-Zoe.html", "002.html"]
    page = Path("o/questions/001-Zoe.html").read_text("utf-8")
    assert "Zoë" in page and "<h1>Été" in page


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_goes_only_to_a_terminal(is_terminal, monkeypatch):
    bars = []
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    monkeypatch.setattr("tqdm.tqdm", lambda things, *more, **keys: bars.append(more) or things)
    bl.worksheet(BEAM, "out", roster=["Alpha", "Beta"])
    assert bool(bars) == is_terminal


def test_find_gives_only_what_was_asked(capsys):
    # By hand: M at 2.5 m is 2 × 2.5 = 5 kN·m.
    assert run("solve beam.toml --find M(2.5)") == 0
    said = capsys.readouterr().out
    assert "= 5 kN·m" in said and "Contraflexure" not in said
    assert run("solve beam.toml --json --find R_B,M(2,5) --find R_A") == 0
    found = json.loads(capsys.readouterr().out)["found"]
    assert [each["value"] for each in found.values()] == [2, 5, 8]
    assert run("worksheet beam.toml --out out --find M(2.5),R_B") == 0
    assert len(Path("out/answer-key.csv").read_bytes().splitlines()) == 3


def test_a_convention_is_a_preset_with_fields_changed():
    assert run("worksheet beam.toml --out o --convention british --convention decimal=,") == 0
    assert "Shear force F" in Path("o/questions.html").read_text("utf-8")
    assert ";8,0;0,08;" in Path("o/answer-key.csv").read_text("utf-8")


@pytest.mark.filterwarnings("default")
@pytest.mark.parametrize(
    "line", ["solve a.toml", "solve a.toml --json", "worksheet a.toml --out o"]
)
def test_a_slip_of_units_is_told(line, capsys):
    supports = [bl.Pin(0), bl.Roller(3, settlement=16), bl.Roller(8.7)]
    bl.save(bl.Beam(8.7, supports, [bl.UDL(24)], EI=9820), "a.toml")
    assert run(line) == 0
    output = capsys.readouterr()
    assert output.err.count("beamlab: warning:") == 1 and "mm" in output.err
    assert line.startswith("worksheet") or output.err.split("warning: ")[1][:20] in output.out


def test_an_exercises_file_can_be_solved_and_set(capsys):
    bl.save(bl.Exercise(BEAM, ask=["R_B"], statement="A joist."), "joist.toml")
    assert run("solve joist.toml") == run("worksheet joist.toml --out out") == 0
    assert "A joist." in Path("out/questions.html").read_text("utf-8")
