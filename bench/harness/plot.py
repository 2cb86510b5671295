"""Time against n on logarithmic axes, one panel for each model, as SVG."""
import math

COLOURS = {"auto": "#0072b2", "dac": "#56b4e9", "sda": "#009e73", "cr": "#e69f00", "dense": "#777777"}
WIDTH, HEIGHT, LEFT, TOP, RIGHT, BOTTOM = 300, 240, 52, 28, 22, 40
COLUMNS, LEGEND = 3, 30


def text(x, y, words, anchor="middle", weight="normal"):
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-weight="{weight}">{words}</text>'


def line(points, colour, width=1):
    places = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{places}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def panel(name, curves, octaves, decades):
    def x(size):
        return LEFT + (WIDTH - LEFT - RIGHT) * (math.log2(size) - octaves[0]) / max(len(octaves) - 1, 1)

    def y(time):
        return HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * (math.log10(time) - decades[0]) / max(len(decades) - 1, 1)

    shapes = [text(WIDTH / 2, TOP - 10, name, weight="bold"), text(WIDTH / 2, HEIGHT - 8, "n")]
    for size in (2**octave for octave in octaves):
        shapes += [line([(x(size), TOP), (x(size), HEIGHT - BOTTOM)], "#ddd"), text(x(size), HEIGHT - BOTTOM + 15, size)]
    for time in (10.0**decade for decade in decades):
        shapes += [line([(LEFT, y(time)), (WIDTH - RIGHT, y(time))], "#ddd"), text(LEFT - 6, y(time) + 4, f"{time:g} s", "end")]
    for solver, points in curves.items():
        places = [(x(size), y(time)) for size, time in points]
        shapes.append(line(places, COLOURS[solver], 2))
        shapes += [f'<circle cx="{at:.1f}" cy="{up:.1f}" r="3" fill="{COLOURS[solver]}"/>' for at, up in places]
    return "\n".join(shapes)


def legend(solvers):
    shapes = []
    for index, solver in enumerate(solvers):
        left = LEFT + 105 * index
        shapes += [line([(left, 16), (left + 22, 16)], COLOURS[solver], 2), text(left + 27, 20, solver, "start")]
    return shapes


def draw(curves):
    """Takes the points (n, seconds) by model and solver."""
    points = [point for solvers in curves.values() for series in solvers.values() for point in series] or [(1024, 1)]
    sizes, times = zip(*points)
    octaves = range(round(math.log2(min(sizes))), round(math.log2(max(sizes))) + 1)
    decades = range(math.floor(math.log10(min(times))), math.ceil(math.log10(max(times))) + 1)
    shapes = legend([solver for solver in COLOURS if any(solvers.get(solver) for solvers in curves.values())])
    for index, (name, solvers) in enumerate(curves.items()):
        place = f"translate({WIDTH * (index % COLUMNS)},{LEGEND + HEIGHT * (index // COLUMNS)})"
        shapes.append(f'<g transform="{place}">\n{panel(name, solvers, octaves, decades)}\n</g>')
    size = f'width="{WIDTH * COLUMNS}" height="{LEGEND + HEIGHT * math.ceil(len(curves) / COLUMNS)}"'
    start = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="11">'
    return "\n".join([start, f'<rect {size} fill="white"/>', *shapes, "</svg>\n"])
