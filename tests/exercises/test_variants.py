"""A lecturer's own question: its variants, and its file."""

import pytest
from support.paths import ROOT

import beamlab as bl

span = bl.Beam.simply_supported
PLANK = span("L", [bl.PointLoad("P", at="L/4")], symbols={"L": 6, "P": 5})
VARY = {"L": (4, 12, 0.5), "P": [5, 8, 10]}
QUESTION = bl.Exercise(PLANK, statement="A plank of {L} carries {P}.", vary=VARY)


def test_a_variant_is_the_question_in_numbers():
    lengths = set()
    for seed in range(40):
        made = QUESTION.variant(seed)
        length, load = made.beam.length, made.beam.loads[0].value
        assert 4 <= length <= 12 and (2 * length) % 1 == 0 and load in (5, 8, 10)
        assert str(made.statement) == f"A plank of {length:g} m carries {load} kN."
        assert made.questions["R_A"].answer == 0.75 * load
        lengths.add(length)
    assert len(lengths) > 12
    assert str(QUESTION.statement).startswith("A plank of L carries P.")


def test_a_seed_gives_the_same_variant_in_every_release():
    assert str(QUESTION.variant(seed=7).statement) == "A plank of 6 m carries 10 kN."
    assert QUESTION.variant(3).variant("7").beam == QUESTION.variant(7).beam


@pytest.mark.slow
def test_variants_are_solvable_and_of_the_same_character():
    loads = [bl.PointLoad("P", at="a"), bl.PointLoad("Q", at=8)]
    beam = bl.Beam(8, [bl.Pin(0), bl.Roller(6)], loads, symbols={"P": 20, "Q": 5, "a": 2})
    question = bl.Exercise(beam, vary={"a": (1, 10, 1), "Q": (2, 60, 2)})
    for seed in range(15):
        made = question.variant(seed)
        assert made.beam.loads[0].at < 6 and made.questions["R_A"].answer > 0
        assert list(made.questions) == list(question.questions)
    with pytest.raises(bl.BeamError, match="another order"):
        bl.Exercise(beam, vary={"a": [7]})


def test_a_place_in_letters_and_the_units_of_a_section():
    beam = span(
        "L",
        [bl.UDL("2*w")],
        section=bl.Section.rectangle(100, "d"),
        E="E",
        symbols={"L": 4, "w": 1, "d": 200, "E": 10_000},
    )
    words = "{{Joist}} {L} m by {d}, under twice {w}, with E = {E}."
    made = bl.Exercise(beam, ask=["M(L/4)"], statement=words, vary={"L": [6]}).variant(1)
    assert str(made.statement) == "{Joist} 6 m by 200 mm, under twice 1 kN/m, with E = 10000 MPa."
    assert made.mark({"M(L/4)": 6 * 1.5 - 2 * 1.5**2 / 2})["M(1.5)"]


def test_what_the_picture_cannot_show_is_added_to_a_lecturers_words():
    beam = span(6, [bl.UDL(2)], EI=3000)
    assert str(bl.Exercise(beam, statement="A joist.").statement) == "A joist. EI = 3000 kN·m²."
    assert str(bl.Exercise(beam, ask="R_A", statement="A joist.").statement) == "A joist."


def test_without_vary_the_loads_change():
    exercise = bl.Exercise(span(6, [bl.PointLoad(10, 2)]))
    sizes = {exercise.variant(seed).beam.loads[0].value for seed in range(10)}
    assert len(sizes) > 4 and 7 <= min(sizes) < max(sizes) <= 13
    random = bl.Exercise.random("couples", seed=1, level=3, units="kip-ft")
    assert (
        random.variant(2).beam
        == bl.Exercise.random("couples", seed=2, level=3, units="kip-ft").beam
    )


def test_a_train_in_letters_has_variants():
    train = bl.moving_loads(span("L", symbols={"L": 10, "P": 40}), "P", quantity="M", at="L/2")
    made = bl.Exercise(train, statement="{P} on {L}.", vary={"L": [8], "P": [30]}).variant(1)
    assert made.questions["M_max"].answer == 60 and str(made.statement).startswith("30 kN on 8 m.")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vary": {"l": [4]}}, 'Did you mean "L"'),
        ({"vary": {"L": (4, 12)}}, "three numbers"),
        ({"vary": {"P": (5, 8, 10)}}, "square brackets"),
        ({"vary": {"L": (4, 12, 0)}}, "running upward"),
        ({"vary": {"L": []}}, "list from 1"),
        ({"vary": {"L": ["six"]}}, "vary= for L"),
        ({"vary": {"L": [-2]}}, "length above zero"),
        ({"vary": [4, 5]}, "Give each symbol"),
        ({"statement": "Of {span}."}, "not a symbol"),
        ({"statement": 5}, "not text"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(bl.BeamError, match=message):
        bl.Exercise(PLANK, **options)


def test_a_statement_stays_text():
    words = "<b>$x$</b> {L.__class__} {L!r}"
    made = bl.Exercise(PLANK, statement=words, vary=VARY).variant(1)
    assert str(made.statement) == words and "<b>" not in made._repr_markdown_()


EVERY_KIND = [
    QUESTION,
    QUESTION.variant(10**30),
    bl.Exercise(span(6, [bl.UDL(2, 0, 3)]), given="shear", ask=["w_AC"], tolerance=0.02),
    bl.Exercise.random(
        "shear-stress", seed="Zoë", units="kip-ft", convention="british", worked=0.5
    ),
    bl.Exercise(bl.moving_loads(span(10), [40, 60], "10/3", both_ways=True)),
    bl.Exercise(bl.influence(span(10), "V", at=4)),
]


@pytest.mark.parametrize("suffix", ["toml", "json"])
@pytest.mark.parametrize("exercise", EVERY_KIND, ids=range(len(EVERY_KIND)))
def test_it_is_saved_and_loaded_whole(exercise, suffix, tmp_path):
    loaded = bl.load(bl.save(exercise, tmp_path / f"question.{suffix}"))
    assert repr(loaded) == repr(exercise) and loaded.to_dict() == exercise.to_dict()


@pytest.mark.parametrize("exercise", EVERY_KIND, ids=range(len(EVERY_KIND)))
def test_its_source_makes_it_again(exercise):
    assert repr(eval(exercise.source("bl."))) == repr(exercise)  # noqa: S307


def test_the_sample_file_opens():
    loaded = bl.load(ROOT / "tests/data/exercise-format-1.toml")
    assert loaded.variant(7).beam == QUESTION.variant(7).beam


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('length = 4\n[exercise]\ntopic = "couples"', "Remove the topic or the beam"),
        ('format = 9\n[exercise]\ntopic = "couples"', "format"),
        ("length = 4\n[exercise]\nstatment = 1", 'Did you mean "statement"'),
        ("length = 4\nexercise = 1", "not a table"),
        ("[exercise]\nask = []", 'no "length"'),
    ],
)
def test_a_bad_file_is_named_with_its_fault(text, message, tmp_path):
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(bl.BeamError, match=f"bad.toml.*{message}"):
        bl.load(tmp_path / "bad.toml")
