# A live site: ten vehicles carry totes between the docks, the racks and the packing benches.
# Tasks arrive at random, for ever. Add your own on the dashboard, by clicking two stations.
#
#   fleetweave serve examples/site.yaml --demo
version: 1

map:
  bounds: [0, 0, 32, 18]
  obstacles:
    - polygon: [[7, 6], [14, 6], [14, 7], [7, 7]]
    - polygon: [[18, 6], [25, 6], [25, 7], [18, 7]]
    - polygon: [[7, 10], [14, 10], [14, 11], [7, 11]]
    - polygon: [[18, 10], [25, 10], [25, 11], [18, 11]]
    - polygon: [[7, 14], [14, 14], [14, 15], [7, 15]]
    - polygon: [[18, 14], [25, 14], [25, 15], [18, 15]]

defaults:
  radius: 0.35
  margin: 0.1 # the most that a vehicle strays from its route
  drive: differential
  maxSpeed: 1.5
  maxAccel: 1
  maxTurnRate: 2

# A robot's id is its vehicle's serial number.
robots:
  - { id: amr-1, start: [7, 1, 1.57] }
  - { id: amr-2, start: [9, 1, 1.57] }
  - { id: amr-3, start: [11, 1, 1.57] }
  - { id: amr-4, start: [13, 1, 1.57] }
  - { id: amr-5, start: [15, 1, 1.57] }
  - { id: amr-6, start: [17, 1, 1.57] }
  - { id: amr-7, start: [19, 1, 1.57] }
  - { id: amr-8, start: [21, 1, 1.57] }
  - { id: amr-9, start: [23, 1, 1.57] }
  - { id: amr-10, start: [25, 1, 1.57] }

stations:
  dock-1: [1, 6]
  dock-2: [1, 10]
  dock-3: [1, 14]
  a1: [10.5, 7.6]
  a2: [10.5, 11.6]
  a3: [10.5, 15.6]
  b1: [21.5, 7.6]
  b2: [21.5, 11.6]
  b3: [21.5, 15.6]
  pack-1: [31, 6]
  pack-2: [31, 10]
  pack-3: [31, 14]

# Leave this out at a real site, whose tasks come over HTTP.
tasks:
  rate: 0.25 # a second
  pickups: [dock-1, dock-2, dock-3, a1, a2, a3, b1, b2, b3]
  dropoffs: [a1, a2, a3, b1, b2, b3, pack-1, pack-2, pack-3]
  dwell: 2
