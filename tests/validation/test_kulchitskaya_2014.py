"""Kulchitskaya (2014). Its figures are in the engine's list of sources."""

from bracework.validation.kulchitskaya_2014 import CHANNEL, EXAMPLE
from designs import checked


def test_the_examples_channel_fails_aisc():
    assert checked(EXAMPLE, brace=CHANNEL).status == "fail"
