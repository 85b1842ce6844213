"""The working for frames that statics alone can solve."""

import pytest
from support.proofs import assert_working_is_true

import beamlab as bl


@pytest.mark.parametrize("name", ["l-frame", "portal", "three-hinged-gable", "truss"])
def test_the_examples_are_worked(name):
    assert_working_is_true(bl.explain(bl.examples[name]).steps)
