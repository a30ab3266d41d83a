import networkx as nx
import pytest
from matplotlib.figure import Figure

from symbolic_rczcp import RootCZCP, parse_gbf, plot_graph, plot_sum, verify
from symbolic_rczcp.render import images
from symbolic_rczcp.reports.drawing import drawing_of
from symbolic_rczcp.reports.plot import stems_of
from tests.oracle import EXAMPLE_1, FLAGS_1


def test_a_plot_has_stems_exact_zeros_and_shaded_zones():
    ax = Figure().add_subplot()
    assert plot_sum(verify(EXAMPLE_1.pair), "AACF", ax=ax) is ax
    stems, zeros = ax.lines
    assert stems.get_xydata().ravel().tolist() == pytest.approx([0, 40, 6, 8, 8, 8])
    assert set(zeros.get_xdata()) == set(range(20)) - {0, 6, 8}
    assert set(zeros.get_ydata()) == {0}
    assert [(zone.get_x(), zone.get_width()) for zone in ax.patches] == [(0.5, 5), (14.5, 5)]


def test_a_long_sum_is_thinned_without_a_stem_in_the_zone():
    report = verify(RootCZCP(n=15, nu=0).pair)
    for kind in ("AACF", "ACCF"):
        stems = stems_of(report, kind)
        assert 20 < len(stems.points) <= 256
        assert all(report.sum(kind)[shift] for shift, _ in stems.points)
        assert max(m for _, m in stems.points) == report.sum(kind).moduli().max()


def test_a_graph_is_laid_along_its_path_with_arcs_for_the_rest():
    drawing = drawing_of(EXAMPLE_1.base.graph())
    assert drawing.names == ["x_{1}", "x_{3}", "x_{2}", "x_{5}", "x_{4}"]
    assert [edge for edge in drawing.edges if edge.height] == [(0, 3, "2"), (1, 3, "2")]
    ax = Figure().add_subplot()
    assert plot_graph(parse_gbf("3x1x2 + c_1 x2", 6), ax=ax) is ax
    assert {text.get_text() for text in ax.texts} == {"$3$", "$x_{1}$", "$x_{2}$", "$c_{1}$"}


@pytest.mark.parametrize("command", ["plot", "graph"])
@pytest.mark.parametrize(
    ("suffix", "start"), [("pdf", b"%PDF"), ("svg", b"<?xml"), ("png", b"\x89PNG"), ("tex", b"% P")]
)
def test_each_kind_of_file_is_written(rczcp, tmp_path, command, suffix, start):
    rczcp(f"{command} {FLAGS_1} -o figure.{suffix}")
    assert [path.read_bytes()[: len(start)] for path in tmp_path.iterdir()] == [start]


def test_graphml_reads_back(rczcp):
    graph = nx.parse_graphml(rczcp(f"graph {FLAGS_1} --base --format graphml"), node_type=int)
    assert type(EXAMPLE_1.base).from_graph(graph) == EXAMPLE_1.base


def test_without_matplotlib_the_message_has_the_install_command(rczcp, monkeypatch):
    monkeypatch.setattr(images, "find_spec", lambda name: None)
    assert 'pip install ".[plot]"' in rczcp("plot --n 4 -o a.pdf", status=2)
    assert r"\begin{axis}" in rczcp("plot --n 4 --format latex")


def test_a_failed_write_leaves_nothing_behind(rczcp, tmp_path):
    (tmp_path / "taken.tex").mkdir()
    assert "cannot be written" in rczcp("plot --n 4 -o taken.tex", status=2)
    assert [path.name for path in tmp_path.iterdir()] == ["taken.tex"]
