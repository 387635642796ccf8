import numpy as np

from lunarorb_cli.theory.roots import all_roots


def roots_of(function, samples):
    return all_roots(lambda _, x: function(x), samples, function(samples)[None])[1]


def test_finds_every_crossing():
    np.testing.assert_allclose(roots_of(np.sin, np.linspace(1, 10, 30)), np.pi * np.arange(1, 4))


def test_finds_a_pair_that_hides_between_samples():
    found = roots_of(lambda x: (x - 0.52) ** 2 - 1e-10, np.linspace(0, 1, 11))
    np.testing.assert_allclose(found, [0.52 - 1e-5, 0.52 + 1e-5], rtol=1e-11)


def test_a_dip_that_stays_above_zero_is_no_root():
    assert len(roots_of(lambda x: (x - 0.52) ** 2 + 1e-10, np.linspace(0, 1, 11))) == 0


def test_a_root_on_a_sample_counts_once():
    assert roots_of(lambda x: x, np.linspace(-1, 1, 5)).tolist() == [0]
