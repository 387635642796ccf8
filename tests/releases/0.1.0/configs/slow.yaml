# Minutes of computing, so neither `make outputs` nor CI runs it. Needs the numerical extra.
# lunarorb run configs/slow.yaml
version: 1
jobs:
  - name: lifetime/circular-100km
    command: lifetime
    title: Lifetime of 100 km circular lunar orbits
    altitude: 100
    e: 0
    i: 0:180:3
    node: 0:345:15
    days: 365
    format: csv
    plot: [png, pdf]
