"""Cheap breakpoints and outliers together, by dynamic programming.

At each candidate it asks where the last segment began. Each possible start runs its
own filter, and sets a point aside when that is cheaper than keeping it.
"""

import math
from typing import NamedTuple

import numpy as np

from .._core.compiled import compiled
from .._core.types import Floats, Ints
from .filter_loop import Law, Tally, extended, joined, opened, skipped

# Costs this close are equal but for rounding, and the earlier place wins.
TIED = 1e-7

# Wild points in a row before a breakpoint are a step in transit. Once the first has
# paid for its place, the others pay only for their size: as much as a point at 2σ.
_TRANSIT_PRICE = 4.0
# Without a limit, a run of short steps would pass for one long transit.
LONGEST_TRANSIT = 10


class Terms(NamedTuple):
    price: float  # of a breakpoint
    cap: float  # the price of an outlier, and so the most that a point can cost
    shortest: int  # the fewest kept points in a segment


class Start(NamedTuple):
    place: int
    paid: float  # for all before this place, and for the outliers since
    kept: int
    run: int  # how many of the latest points are outliers
    tally: Tally


class Block(NamedTuple):
    """The points between two candidates, in noise with no memory."""

    tally: Tally
    # If the level lies between these two, none of the points is an outlier.
    lowest: float
    highest: float


class Found(NamedTuple):
    edges: Ints  # 0, the breakpoints and n
    levels: Floats
    first_kept: int


@compiled
def _advanced(start: Start, value: float, weight: float, law: Law, cap: float) -> Start:
    tally = extended(start.tally, value, weight, law)
    if weight == 0:
        return Start(start.place, start.paid, start.kept, start.run, tally)
    if tally.squares - start.tally.squares > cap:
        tally = skipped(start.tally, law)
        return Start(start.place, start.paid + cap, start.kept, start.run + 1, tally)
    return Start(start.place, start.paid, start.kept + 1, 0, tally)


@compiled
def _block(values: Floats, weights: Floats, law: Law, cap: float) -> Block:
    """It suits no level unless it can stand for its points, and save time."""
    tally, lowest, highest = opened(values[0], 0.0, law), -np.inf, np.inf
    if values.size == 1 or law.phi != 0 or law.theta != 0:
        return Block(tally, np.inf, -np.inf)
    for t in range(values.size):
        if weights[t] == 0:
            return Block(tally, np.inf, -np.inf)
        tally = extended(tally, values[t], weights[t], law)
        reach = math.sqrt(cap / weights[t])
        lowest = max(lowest, values[t] - reach)
        highest = min(highest, values[t] + reach)
    return Block(tally, lowest, highest)


@compiled
def _cost(start: Start) -> float:
    return start.paid + start.tally.squares + start.tally.logs


@compiled
def _least_missed(live: list[Start], stop: int, leader: int) -> int:
    """The dearer of the two starts that are most alike in age, but not the leader."""
    closest, dropped = 0.0, 0
    for i in range(1, len(live)):
        likeness = (stop - live[i].place) / (stop - live[i - 1].place)
        if likeness > closest:
            dearer = i if _cost(live[i]) > _cost(live[i - 1]) - TIED else i - 1
            if live[dearer].place != leader:
                closest, dropped = likeness, dearer
    return dropped


@compiled
def cheap_edges(
    values: Floats,
    weights: Floats,
    stops: Ints,
    law: Law,
    terms: Terms,
    most_starts: int,
) -> Found:
    """``stops`` are the candidates, then n. The limit on starts keeps time linear."""
    n, done = values.size, 0
    # For the best fit up to each stop: its last segment's start, and its level.
    last_start, last_level = np.zeros(n + 1, np.int32), np.zeros(n + 1)
    opens_the_series = np.zeros(n + 1, np.bool_)
    opens_the_series[0], last_level[n] = True, np.nan
    live = [Start(0, 0.0, 0, 0, opened(values[0], 0.0, law))]
    for stop in stops:
        best = np.inf
        block = _block(values[done:stop], weights[done:stop], law, terms.cap)
        for i in range(len(live)):
            start = live[i]
            if block.lowest <= start.tally.level <= block.highest:
                tally = joined(start.tally, block.tally, law)
                start = Start(
                    start.place, start.paid, start.kept + stop - done, 0, tally
                )
            else:
                for t in range(done, stop):
                    start = _advanced(start, values[t], weights[t], law, terms.cap)
            live[i], cost = start, _cost(start)
            if start.run > 1 and stop < n:
                in_transit = min(start.run, LONGEST_TRANSIT) - 1
                cost -= in_transit * (terms.cap - _TRANSIT_PRICE)
            if cost < best - TIED and start.kept >= terms.shortest:
                best = cost
                last_start[stop], last_level[stop] = start.place, start.tally.level
        if len(live) > most_starts:
            live.pop(_least_missed(live, stop, last_start[stop]))

        # A segment can begin after a breakpoint, or after nothing but outliers.
        paid = min(best + terms.price, stop * terms.cap)
        if paid < np.inf and stop + terms.shortest <= n:
            opens_the_series[stop] = paid < best + terms.price
            live.append(Start(stop, paid, 0, 0, opened(values[stop], 0.0, law)))
        done = stop

    count, first_kept = 1, last_start[n]
    while not opens_the_series[first_kept]:
        count, first_kept = count + 1, last_start[first_kept]
    edges, levels, stop = np.zeros(count + 1, np.intp), np.empty(count), n
    for i in range(count, 0, -1):
        edges[i], levels[i - 1] = stop, last_level[stop]
        stop = last_start[stop]
    return Found(edges, levels, first_kept)
