import pytest

from beamlab.graphics.rows import spread_out


@pytest.mark.parametrize(
    ("centres", "expected"),
    [
        ([20, 50, 80], [20, 50, 80]),
        ([49, 50, 51], [40, 50, 60]),
        ([0, 1, 80], [5, 15, 80]),
        ([20, 99, 100], [20, 85, 95]),
    ],
)
def test_labels_move_apart_no_more_than_they_must(centres, expected):
    assert spread_out(centres, [10, 10, 10], 0, 100) == pytest.approx(expected)


def test_labels_that_cannot_fit_are_refused():
    assert spread_out([10, 20], [30, 30], 0, 50) is None
