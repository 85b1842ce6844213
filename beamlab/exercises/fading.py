"""An exercise shown partly worked, for a sequence in which the help fades."""

from beamlab.exercises.kind import Problem
from beamlab.exercises.questions import Questions
from beamlab.working.explain import Working


def faded(
    problem: Problem, questions: Questions, working: Working, share: float
) -> tuple[Questions, Working]:
    """The questions that are left to answer, and the steps that come before the first of them."""
    asked = list(questions.values())
    places = [problem.answer_step(question, working.steps) for question in asked]

    def miss(count: int) -> float:
        return abs(sum(place < count for place in places) - share * len(asked))

    # Of equally near places to stop, the last shows most. It still leaves something to do.
    count = min(range(max(places, default=0), -1, -1), key=miss)
    if share == 1:
        count = len(working.steps)
    left = (question for question, at in zip(asked, places, strict=True) if at >= count)
    return Questions(left, questions.aliases), Working(working.steps[:count])
