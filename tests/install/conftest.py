import pytest

from tests.install.environments import copy_of_the_checkout


@pytest.fixture
def source(tmp_path):
    return copy_of_the_checkout(tmp_path)
