soils:
  site:                         # layers from the top down; or {file: layers.csv}
    - name: Sable limoneux
      top: 100.0
      gamma: 19                 # kN/m³
      gamma_sat: 20
      phi: 30                   # degrees
      c: 0                      # kPa
      em: 8                     # Ménard modulus, MPa
      pl: 0.9                   # MPa
      alpha: 0.5
      permeability: 1e-5        # m/s
    - name: Grave sableuse
      top: 96.0
      gamma: 20
      gamma_sat: 21
      phi: 35
      em: 25
      pl: 2.2
      alpha: 0.33
      permeability: 1e-4

walls:
  section-1:
    title: Section courante
    soil: site
    ground: 100.0               # on both sides, before the first stage
    water: 96.5
    dig_width: endless          # open water in front; or the width of the dig, in m
    pile:
      profile: AZ 18-700        # see `notecompiler catalog`
      steel: S355GP
      head: 100.0
      toe: 88.0
    supports:
      t1:
        type: tie_rod
        level: 98.5
        inclination: 3
        spacing: 2.8            # m
        length: 16              # m, to the deadman
        diameter: 60            # mm
        thread_area: 2360       # mm²
        fy: 500                 # MPa
        fu: 660
        deadman: {top: 99.5, bottom: 96.5}
    loads:
      crane: {type: strip, q: 50, distance: 2, width: 2, nature: variable}
    stages:                     # each says only what changes
      - {id: trench, situation: transient, front: {ground: 98.0}}
      - {id: dredge, situation: transient, add: [t1], front: {ground: 93.5}}
      - {id: low-tide, front: {water: 95.5}, flow: seepage}
      - {id: service, add: [crane]}
    reservations:               # a check that is not made here, and why; or type the support's `anchorage`
      t1.anchorage: La plaque d’appui et la lierne seront justifiées avec les plans d’exécution.
