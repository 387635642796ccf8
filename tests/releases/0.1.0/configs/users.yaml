# Every command and format at its defaults, and with files such as users keep.
defaults: {format: [csv, md, json, latex, table], quiet: true}
jobs:
  - {name: users/rates, command: rates, plot: pdf}
  - {name: users/layout, command: rates, scenario: table2.yaml}
  - {name: users/critical, command: critical-inclination, node: [0, 90]}
  - {name: users/sunsync, command: sunsync}
  - {name: users/frozen, command: frozen, order: 20, third_body: true}
  - {name: users/relay, command: frozen, a: 6500, i: 52.5, third_body: true, format: csv}
  - {name: users/harmonics, command: harmonics, order: 5, altitude: 100, i: 30}
  - {name: users/verify, command: verify, altitude: 100, i: 30}
  - {name: users/propagate, command: propagate, days: 0.005}
  - {name: users/lifetime, command: lifetime, days: 8, order: 20, orbits: ../users/plain.csv}
  - {name: users/file-rates, command: rates, orbits: ../users/orbits.csv}
  - {name: users/file-frozen, command: frozen, order: 9, orbits: ../users/orbits.csv}
  - {name: users/file-node, command: rates, orbits: ../users/plain.csv, format: csv}
  - {name: users/file-node-frozen, command: frozen, order: 9, orbits: ../users/plain.csv, format: csv}
  - {name: users/piped, command: rates, orbits: ../users/frozen.csv, format: csv}
