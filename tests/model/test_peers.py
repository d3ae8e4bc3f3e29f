import networkx as nx
import pytest
from ndlib.models import ModelConfig
from ndlib.models.opinions import FJModel

from signfj_neo4j import SignedGraph


def test_an_unsigned_graph_agrees_with_ndlib():
    club = nx.Graph(nx.karate_club_graph().edges)
    s = {node: (node * 7 % 10) / 10 for node in club}
    for k in (1.0, 2.5):
        peer, settings = FJModel(club), ModelConfig.Configuration()
        for node in club:
            settings.add_node_configuration("stubbornness", node, k / (k + club.degree(node)))
        peer.set_initial_status(settings)
        peer.status, peer.initial_status = dict(s), dict(s)
        peer.iteration_bunch(300, progress_bar=False)
        rows = SignedGraph.from_networkx(club, s).opinions.stream(
            negative_types=[], opinion_range=[-1, 1], default_stubbornness=k
        )
        assert dict(zip(rows["node"], rows["expressedOpinion"], strict=True)) == pytest.approx(
            peer.status, abs=1e-7
        )


def test_susceptibility_is_one_less_ndlibs_stubbornness():
    club = nx.Graph(nx.karate_club_graph().edges)
    s = {node: (node * 7 % 10) / 10 for node in club}
    peer, settings = FJModel(club), ModelConfig.Configuration()
    for node in club:
        club.nodes[node]["share"] = node % 5 / 4
        settings.add_node_configuration("stubbornness", node, 1 - node % 5 / 4)
    peer.set_initial_status(settings)
    peer.status, peer.initial_status = dict(s), dict(s)
    peer.iteration_bunch(300, progress_bar=False)
    graph = SignedGraph.from_networkx(club, s)
    rows = graph.opinions.stream(
        negative_types=[], opinion_range=[-1, 1], susceptibility_property="share"
    )
    found = dict(zip(rows["node"], rows["expressedOpinion"], strict=True))
    assert found == pytest.approx(peer.status, abs=1e-7)
