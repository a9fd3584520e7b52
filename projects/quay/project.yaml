# A fictional quay: tie rods to a deadman, a tidal lag with seepage, and a crane strip.
format: 1

note:
  title: Quai des Sablières (projet fictif)
  subtitle: Note de calcul du rideau et de ses tirants
  reference: EX-QUAI
  datum: CM
  revisions:
    - {index: A, date: 2026-12-18, comment: Première émission}
  text:
    cover: "**Projet fictif.** Le site, les sols, les charges et les pièces sont inventés pour illustrer le programme."
    purpose: >-
      Un quai est gagné sur l’estran : le rideau est foncé, ancré à un contre-rideau et remblayé, puis la souille est
      draguée. Les cotes sont rapportées au zéro des cartes marines (CM).
    ground_model: >-
      Le remblai est un sable d’apport compacté. À marée basse, la nappe du terre-plein reste 1,50 m au-dessus de la mer.

design:
  life: 50
  corrosion: {back: compacted_fill, front: sea_water_immersed}
  water_unit_weight: 10.1

seismic: {zone: 2, soil_class: C}

soils:
  quai:
    - {name: Remblai sableux, top: 5.0, gamma: 18, gamma_sat: 20, gamma_dry: 16.5, phi: 33, em: 10, pl: 1.0, alpha: 0.33,
       permeability: 2e-4, bearing_soil: medium_dense_sand}
    - {name: Sable fin, top: 1.0, gamma: 18, gamma_sat: 20, gamma_dry: 16, phi: 31, em: 8, pl: 0.9, alpha: 0.33,
       permeability: 5e-5, bearing_soil: loose_sand,
       grading: [[0.063, 3], [0.125, 14], [0.25, 58], [0.5, 90], [1, 98], [2, 100]]}
    - {name: Sable graveleux dense, top: -6.0, gamma: 19, gamma_sat: 21, gamma_dry: 17.5, phi: 36, em: 25, pl: 2.4, alpha: 0.33,
       permeability: 1e-4}

walls:
  quai:
    title: Section courante du quai
    soil: quai
    ground: 1.0
    water: 0.5
    length: 84
    overdig: 0.5
    pile: {profile: AZ 26-700, steel: S355GP, head: 5.0, toe: -14.0}
    supports:
      t1:
        type: tie_rod
        level: 2.5
        spacing: 2.8
        length: 22
        diameter: 80
        thread_area: 4340
        fy: 500
        fu: 660
        deadman: {top: 4.0, bottom: -0.5}
        anchorage:
          type: centred
          plate: {width: 310, length: 320, thickness: 70, steel: S355GP, hole: 88, nut: 120, diameter: 80}
          hole: 88
          waling:
            gap: 140
            w_el: 700
            shear_area: 42
            fy: 355
            bolt_plate: {width: 310, length: 300, thickness: 40, steel: S355GP, hole: 60, nut: 85}
    loads:
      stock: {title: Stockage, type: uniform, q: 20, nature: variable}
      grue: {title: Grue mobile, type: strip, q: 80, distance: 2.0, width: 2.5, nature: variable}
      bollard: {title: Amarrage, type: line, level: 5.0, force: 15, nature: variable}
    stages:
      - {id: tirants, title: Remblai jusqu’aux tirants, situation: transient, back: {ground: 2.5}}
      - {id: remblai, title: Pose des tirants et remblai, situation: transient, add: [t1], back: {ground: 5.0}}
      - {id: dragage, title: Dragage, situation: transient, front: {ground: -4.0}}
      - {id: maree, title: Marée basse, back: {water: 2.0}, flow: seepage}
      - {id: service, title: Exploitation à marée basse, add: [stock, grue, bollard]}
      - {id: seisme-haut, seismic: up, after: dragage}
      - {id: seisme-bas, seismic: down, after: dragage}
    stability: {stages: [maree, service, seisme-haut, seisme-bas]}
    erosion: {lane_soil: fine_sand}
