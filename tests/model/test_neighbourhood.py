import numpy as np
import pytest

from signfj_neo4j.common.control import Control
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.neighbourhood import sample_neighbourhood


@pytest.mark.parametrize("seed", range(60))
def test_a_trimmed_picture_keeps_the_share_of_opponents(seed):
    random = np.random.default_rng(seed)
    size, limit = int(random.choice([2, 9, 150])), int(random.choice([1, 2, 3, 7, 40, 100]))
    source, target = random.integers(size, size=(2, 5000))
    negative = random.random(5000) < random.choice([0, 0.02, 0.3, 0.7, 0.99])
    # One sign is far stronger, so going by strength would show that alone.
    weight = np.where(negative, -random.choice([0.01, 1, 100]), 1) * random.integers(0, 3, 5000)
    part = sample_neighbourhood(Edges(size, source, target, weight), [0], limit, limit, Control())
    among = np.isin(source, part.nodes) & np.isin(target, part.nodes) & (source != target)
    truth, drawn = weight[among & (weight != 0)], weight[part.ties]
    assert among[part.ties].all()
    assert len(set(part.ties)) == len(drawn) == min(len(truth), max(4 * limit, 12))
    assert part.omitted_friends == (truth > 0).sum() - (drawn > 0).sum()
    assert part.omitted_opponents == (truth < 0).sum() - (drawn < 0).sum()
    if len(truth):
        assert abs((drawn < 0).mean() - (truth < 0).mean()) <= 0.05
        assert {*source[part.ties], *target[part.ties]} == set(part.nodes)
