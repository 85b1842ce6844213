"""Seeded random frames: every line is true, has its numbers from somewhere, and ends rightly."""

import random

import pytest
from support.frames.random_frames import random_frame
from support.frames.workings import assert_answers_are_the_solvers, awkward, checked, words_for

import beamlab as bl
from beamlab.topics.frames.working.steps import methods_for

_MOST_REDUNDANTS = 3


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(11), 45])
def test_a_random_frame_is_worked_by_a_method_that_suits_it(seed):
    frame, chance = awkward(random_frame(seed, stretchy=seed % 4 == 3)), random.Random(seed)
    analysis = bl.solve(frame).analysis
    menu = list(methods_for(analysis).values())
    if analysis.redundancy > _MOST_REDUNDANTS:
        menu = [each for each in menu if each.reactions != "force"] or menu
    options = chance.choice(menu)
    chosen = {"method": options.method, "reactions": options.reactions}
    checked(frame, **chosen)
    words = words_for(frame)
    steps = bl.explain(frame, find=words, **chosen).steps
    is_rounded = options.reactions == "moment-distribution"
    assert_answers_are_the_solvers(frame, steps, words, 2e-4 if is_rounded else 1e-9)
    letter, bar = chance.choice(list(frame.points)), chance.choice(analysis.frame.bars)
    movements = [f"sway_{letter}", f"slope_{letter}", f"deflection_{bar.label}(1.1)"]
    checked(frame, find=[chance.choice(movements), f"M_{bar.label}(1.1)"], **chosen)
