"""A contender to start from: each vehicle drives to a near stop for as long as one fits."""

import numpy as np


def solve(problem, seed):
    noise = np.random.default_rng(seed).uniform(1, 1.2, problem.distance.shape)
    waiting, routes = np.arange(problem.num_stops + 1) > 0, []  # row 0 is the depot
    for _ in range(problem.fleet):
        here, clock, room, stops = 0, 0.0, problem.capacity, []
        while True:
            done = clock + problem.travel_time[here] + problem.service[:, -1]  # with a full crew
            in_time = done + problem.travel_time[:, 0] <= problem.max_time
            if not (fits := waiting & in_time & (problem.demand <= room)).any():
                break
            here = np.where(fits, problem.distance[here] * noise[here], np.inf).argmin()
            clock, room, waiting[here] = done[here], room - problem.demand[here], False
            stops.append(problem.ids[here])
        routes.append((None, stops))  # None asks for the smallest crew that is in time
    return routes
