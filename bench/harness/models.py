"""The equations to solve, each written once to a file that Quadrix and the peers all read."""
import math
import random
import struct
from typing import NamedTuple

COMMANDS = {"dqbd": "uqme", "spring": "uqme", "tandem": "qbd"}
SEED = 1


class Model(NamedTuple):
    """A gallery model, `dense` for an unstructured plant, or the rail."""

    name: str
    size: int
    flags: tuple = ()

    @property
    def command(self):
        sampled = any(flag.endswith(("-euler", "discrete")) for flag in self.flags)
        return "dare" if sampled else COMMANDS.get(self.name, "care")

    @property
    def title(self):
        return f"`{' '.join([self.name, *self.flags])}`"

    @property
    def label(self):
        return "-".join([self.name, str(self.size), *(flag.strip("-") for flag in self.flags)])

    def shrunk(self, divisor):
        """A smaller model of the same parity."""
        return self if divisor == 1 or self in (RAIL, FINE_RAIL) else self._replace(size=max(self.size // divisor // 2, 1) * 2 + self.size % 2)

    def gallery_arguments(self, path):
        seed = () if "--seed" in self.flags else ("--seed", SEED)
        return ["gallery", self.name, "--n", self.size, *seed, *self.flags, "-o", path]


# The Oberwolfach steel rail, whose Matrix Market files lie outside the project.
RAIL = Model("rail1357", 1357)
FINE_RAIL = Model("rail_5177", 5177)


def write_dense_plant(size, path, centre):
    """A and B of normal entries, with A's modes within 1 of a centre and an input for every four states; Q = I."""
    source = random.Random(SEED)
    inputs = max(size // 4, 1)
    variables = {
        "A": (size, [source.gauss(0, 1) / math.sqrt(size) + centre * (at % (size + 1) == 0) for at in range(size * size)]),
        "B": (inputs, [source.gauss(0, 1) for _ in range(size * inputs)]),
        "Q": (size, [float(at % (size + 1) == 0) for at in range(size * size)]),
    }
    with open(path, "wb") as file:
        for name, (columns, values) in variables.items():
            header = struct.pack("<5i", 0, size, columns, 0, len(name) + 1)  # MAT 4: little-endian, full, real
            file.write(header + name.encode() + b"\0" + struct.pack(f"<{len(values)}d", *values))
