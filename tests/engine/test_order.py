import numpy as np

from lcut._engine.sweep.order import random_order
from lcut._engine.sweep.schedule import _blocks


def test_the_order_is_a_permutation_that_favours_high_degrees():
    """Odd vertices have 10/11 of the volume and all of the hubs' half: 21/22. Margin 4 sigma."""
    vertices = np.arange(100_000, dtype=np.int32)
    order = random_order(vertices, vertices % 2 * 9, np.random.default_rng(0))
    assert np.array_equal(np.sort(order), vertices)
    assert abs(np.mean(order[:1000] % 2) - 21 / 22) < 4 * np.sqrt(21 / 22**2 / 1000)


def test_tasks_cover_every_position_once():
    for first, last in [(1, 2), (1, 100_000), (7, 9), (32, 5000)]:
        covered = [j for block in _blocks(first, last) for j in range(block[0], block[-1])]
        assert covered == list(range(first, last))
        assert all(block == sorted(set(block)) for block in _blocks(first, last))
