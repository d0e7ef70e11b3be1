"""The girders' stiffness at the joints, in the order that makes its band narrow. For a grid the cost is then linear.

Importing this loads SciPy, so it stays off the start-up path.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from bracework.analysis.story.columns import Columns
from bracework.analysis.story.frame import Joints
from bracework.analysis.story.girders import Girders


def joints_of(girders: Girders, columns: Columns) -> Joints:
    directions, count = girders.framed.shape
    arms = girders.cosines[:, None] * (np.sqrt(girders.shares) * ~girders.held)[:, girders.joints]
    numbers = (girders.joints + count * np.arange(directions)[:, None, None]).reshape(2 * directions, -1)
    moments = np.array([[girders.near[0], girders.far], [girders.far, girders.near[1]]])
    terms = np.einsum("dag,abg,ebg->daebg", arms, moments, arms).reshape(len(numbers), len(numbers), -1)
    rows, across = (each[terms != 0] for each in np.broadcast_arrays(numbers[:, None], numbers[None]))
    terms, size = terms[terms != 0], directions * count
    places = np.argsort(reverse_cuthill_mckee(coo_array((terms, (rows, across)), (size, size)).tocsr(), True))
    rows, across = places[rows], places[across]
    upper = rows <= across
    band = np.zeros((size, int((across - rows).max(initial=0)) + 1))
    np.add.at(band, (rows[upper], (across - rows)[upper]), terms[upper])
    # A joint with no column in it keeps a trace of stiffness, in case no girder reaches it either.
    band[places, 0] += (1e-9 * ~girders.framed * columns.rigidity / columns.height).ravel()
    return Joints(band, np.where(girders.framed, places.reshape(directions, count), -1))
