"""Reproduce both examples of the paper: exact sums, a passage of LaTeX and the figures.

Writes example1.tex, example1.pdf, example2.tex and example2.pdf in the current folder.
Needs the plot extra.
"""

from pathlib import Path

from matplotlib.figure import Figure

from symbolic_rczcp import RootCZCP, plot_graph, plot_sum, to_latex, verify

for number, partition in enumerate([({1, 4}, {2, 3, 5}), ({1, 3}, {2, 4, 5})], 1):
    code = RootCZCP(n=5, nu=1, pi=(1, 3, 2), k=(2, 3), partition=partition, c=(4, 2, 3, 0, 5))
    report = verify(code.pair)
    print(f"Example {number}: a ({report.N}, {report.Z})-CZCP from f_P = {code.f}")
    print("  moduli of the ACCF sum:", [abs(value) for value in report.accf_sum])

    Path(f"example{number}.tex").write_text(to_latex(code))
    figure = Figure((3.5, 4.6), layout="constrained")
    top, middle, bottom = figure.subplots(3)
    plot_sum(report, "AACF", ax=top)
    plot_sum(report, "ACCF", ax=middle)
    plot_graph(code.base, ax=bottom)
    figure.savefig(f"example{number}.pdf")
