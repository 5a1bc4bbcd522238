"""A plot's labels name one thing each."""

import math

import pytest

from orsheets.document.linear_text import flat
from orsheets.document.placing import distance
from orsheets.document.plot import Plot
from orsheets.document.tree import Label, Line


def label_of(figure, text):
    return next(shape for shape in figure.shapes if isinstance(shape, Label) and flat(shape.children) == text)


def pointed_at(figure, is_target):
    return any(isinstance(s, Line) and s.stroke != "plain" and is_target(s.points[-1]) for s in figure.shapes)


@pytest.mark.parametrize("rise", [0.3, 1, 2, 4])
def test_a_line_among_others_has_its_label_nearest_or_a_pointer(rise):
    plot = Plot((0, 10), (0, 10), "x", "y")
    lines = {"p": [(0, 5 - rise), (9, 1)], "q": [(0, 5), (9, 0.8)], "r": [(0, 5 + rise), (9, 0.6)]}
    for text, ends in lines.items():
        plot.curve(ends, text)
    figure = plot.figure()
    for text, ends in lines.items():
        centre, own = label_of(figure, text).centre, [plot.at(end) for end in ends]
        nearest = min(lines, key=lambda other: distance(centre, *map(plot.at, lines[other])))
        assert nearest == text or pointed_at(figure, lambda tip, own=own: distance(tip, *own) < 1e-6)


def test_a_label_is_not_put_nearer_to_another_dot():
    plot = Plot((0, 10), (0, 10), "x", "y")
    plot.point((5, 5), "first")
    plot.point((5.5, 5.05))
    centre = label_of(plot.figure(), "first").centre
    assert math.dist(centre, plot.at((5, 5))) < math.dist(centre, plot.at((5.5, 5.05)))


def test_a_label_keeps_out_of_the_axis_numbers():
    plot = Plot((0, 10), (0, 10), "x", "y")
    plot.curve([(0, 8), (5, 2)])
    plot.curve([(0, 7), (5, 5)])
    plot.curve([(0, 6.2), (5, 6.2)])
    plot.point((0, 7), "E")
    assert label_of(plot.figure(), "E").centre[0] > 0


def test_an_axis_number_hides_a_line_that_runs_through_it():
    plot = Plot((-5, 5), (-5, 5), "x", "y", x_ticks=[2, 4], y_ticks=[])
    plot.line(1, 0, 2)
    figure = plot.figure()
    assert (label_of(figure, "2").backed, label_of(figure, "4").backed) == (True, False)
