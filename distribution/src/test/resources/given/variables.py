"""The variables that the Python examples in the docs take as given."""

import numpy
import scipy.io  # noqa: F401

A = numpy.array([[0.0, 1.0], [-2.0, -3.0]])
B = numpy.array([[0.0], [1.0]])
C = numpy.array([[1.0, 0.0]])
Q = numpy.eye(2)
R = numpy.eye(1)
