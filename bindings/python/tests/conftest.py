from pathlib import Path

import pytest

import liescript as lie


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def su3():
    return lie.Algebra("SU(3)")


@pytest.fixture
def quark(su3):
    return su3.irrep(3)
