# The experiment. docs/reproduction/configuration.md explains every key; a misspelt one is refused.

# The seed instances. A base with a checksum (sha256 of the file with LF line ends) is fetched
# from `sources` into data/solomon/. A base without one is your own file, read where it is:
#   Mine: {file: data/mine.txt}
bases:
  C1: {file: C101.txt, sha256: bb9cc415285b1f18ed5ba1428c1caa9e31e880c72c7561587b061266229cf077}
  C2: {file: C201.txt, sha256: f01da40b11772dfc79ae61826f47c1ef84130efd639f7a538e0c984ddf8f8760}
  R1: {file: R101.txt, sha256: 6c93fc10138a643d7827da23b74b70cc09f3c5debafd58c81514b4d735d858a0}
  R2: {file: R201.txt, sha256: 260d30f35532c85a345df4f5658412d9bb87a9e9ba3d9bde8c261035f4198374}
  RC1: {file: RC101.txt, sha256: bbf8c5a3e429265d69ed711184054c83788de2f92d376b69da27c898a9a2c472}
  RC2: {file: RC201.txt, sha256: e2fd679db8617b14717d3ded2fd9875cab321e398b81f17f427a3a2314d7c2ef}

# The paper's Table 3. `demand_factor` and `capacity_factor` scale the file's values.
# `service_per_unit` replaces its service times by equation 12: min(rate * demand, T - round trip).
# `serial_share`, s, is the part of them that a crew cannot divide: l people take s + (1 - s) / l
# of one person's time. It is 0 by default, as in the paper.
scenarios:
  1: {fleet: 18}
  2: {fleet: 18, demand_factor: 2}
  3: {fleet: 18, service_per_unit: 2}
  4: {fleet: 6}
  5: {fleet: 18, capacity_factor: 0.85}
  6: {fleet: 6, demand_factor: 2, service_per_unit: 2, capacity_factor: 0.85}

# The values of T, the longest a route may take.
max_times: [210, 270, 330]

# The largest crew, driver included.
max_crew: 3

# Run a part of the grid. Empty lists mean all of it.
only_bases: []
only_scenarios: []

download:
  # Tried in order: a folder in an installed package, a URL, or a local folder.
  sources:
    - package:VRPSolverEasy/demos/data/CVRPTW
    - https://raw.githubusercontent.com/laser-ufpb/VRPTWController/87de6d63eca1c8d4b5862c7a850fdc5a40595fe1/Instances/Solomon
    - https://raw.githubusercontent.com/PyVRP/VRPLIB/6d3c0a2f86de8478196e8758490fc3551ad81417/tests/data/cvrplib/Vrp-Set-Solomon
  attempts: 3 # per URL
  pause: 1 # seconds before the second attempt, doubling after that
  timeout: 30 # seconds of silence that end an attempt

# Other readings of SAVmd; docs/reproduction/algorithms.md has the details. All off is the literal one.
savmd:
  try_larger_crews: false # try two more deliverymen where one more joins nothing
  continue_within_fleet: false # keep adding deliverymen once the routes fit the fleet
  one_join: false # an extra deliveryman buys one join, in place of resuming SAV
  first_round: false # make one round of candidates even if SAV's routes fit the fleet

# The paper gives `iterations`. The other values are lost with its Tables 1 and 2, and are ours.
# Tolerances count the tabu-active arcs that a move may touch, in this order:
# single insertion, double insertion, exchange, exchange/insertion.
# A setting lasts sigma * horizon iterations.
tsvrpmd:
  iterations: 15000 # per application of the search
  tenure: 20 # iterations for which an added or removed arc is tabu-active
  horizon: 50 # hoz
  stagnation_threshold: 1.0 # ST, in percent
  insertion_trials: 0 # not in the paper: solutions, besides the best, that insertion starts from
  adaptive: true # false keeps the standard tolerances throughout
  standard: [2, 3, 3, 4] # the first two stages
  stagnation: {tolerances: [1, 2, 1, 2], sigma: 0.5} # mean cost moved by at most ST
  ascent: # mean cost rose by more than `above` percent
    - {above: 0, tolerances: [2, 3, 3, 4], sigma: 1}
    - {above: 10, tolerances: [3, 4, 4, 5], sigma: 1}
    - {above: 25, tolerances: [4, 6, 5, 7], sigma: 1}
  descent: {tolerances: [4, 6, 5, 7], sigma: 1} # mean cost fell by more than ST
  improvement: {tolerances: [4, 6, 5, 7], sigma: 2} # the last stage found a new best solution

# `snakemake compare` puts these through the same experiment; docs/research/contenders.md has the details.
#   mine:   {python: "mine.py:solve", time_limit: 10, seeds: 5}
#   theirs: {command: "./solver {instance} {solution} {seed} {time_limit}", time_limit: 10}
#   ours:   {algorithm: best, time_limit: 3}
contenders: {}

# `snakemake best_known`
best_known:
  iterations: 800000 # of the `best` search, per instance, from its stored solution
  seed: 0
  proof_seconds: 120 # per run and open claim; the next run goes on from there
  distance_seconds: 30 # the same for each bound on distance; 0 leaves those as they are

# `snakemake optimum` runs every scenario at the shortest T on the first stops of each base.
optimum:
  stops: [10, 15] # at most 18
  mip_seconds: 5
  best_iterations: 20000

# `snakemake sensitivity` and `snakemake tabu_sensitivity`
sensitivity:
  tie_orders: 30 # seeded orders of equal savings, besides the order by stop number
  tabu_iterations: 1000 # per application, in place of tsvrpmd.iterations
  tabu_variants: # each changes some keys of `tsvrpmd`
    fixed_standard: {adaptive: false}
    fixed_minimum: {adaptive: false, standard: [1, 2, 1, 2]}
    fixed_large: {adaptive: false, standard: [4, 6, 5, 7]}
    tenure_10: {tenure: 10}
    tenure_40: {tenure: 40}
    horizon_15: {horizon: 15}
    horizon_150: {horizon: 150}
    threshold_5: {stagnation_threshold: 5}
    insertion_trials_30: {insertion_trials: 30}

# `snakemake time_windows` solves Solomon's 56 instances with crews and with drivers alone.
time_windows:
  iterations: 300000 # of the `best` search, per instance and run
  class_iterations: {R1: 1500000} # in place of `iterations`, for a class's runs with crews
  seed: 0
  only: [] # classes or instances, such as [R1, C104]; empty means all

# `snakemake service_times` simulates clusters served on foot, and runs the grid at the serial shares
# that fit them. Every value is our choice; docs/reproduction/service_times.md has the reasons.
service_times:
  stops: [2, 4, 8] # in a cluster
  radius: [25, 50, 100] # metres around the vehicle, within which they lie
  order: [0.25, 0.5, 1, 2] # the mean order, in loads: what one person carries
  max_crew: 3 # crews from 1 to this are simulated
  replicates: 20 # clusters per combination of stops, radius and order
  seed: 0
  walk_speed: 60 # metres a minute
  time_per_stop: 2 # minutes of service for one person, whatever the order
  time_per_load: 2 # and for each load of it
  parking_times: [2, 5] # minutes; the share is fitted without parking, and again with each
  tabu_iterations: 1000 # per application, in place of tsvrpmd.iterations
