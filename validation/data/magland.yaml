format: 1

note:
  title: Confortement des systèmes d'endiguement de Magland centre
  subtitle: Note de calculs des palplanches, secteur Gravin
  reference: 21CRA2024
  datum: NGF
  revisions:
    - {index: A, date: 2024-07-18, comment: Première émission}

design:
  life: 100
  corrosion: {back: undisturbed_soil, front: fresh_water}

seismic:
  agr: 0.9
  soil_class: C
  r: 2
  friction_factor: 1.0
  effects_factor: 1.35
  passive_friction: true
  increment: whole_wall

soils:
  th2:
    - {name: Graviers et cailloutis, top: 509.90, pl: 0.5, em: 3.5, alpha: 0.66, gamma: 20, gamma_dry: 18, phi: 28}
    - {name: Sables limoneux et graviers, top: 505.40, pl: 1.8, em: 15, alpha: 0.5, gamma: 20, gamma_dry: 18, phi: 30}
  th3:
    - {name: Sables fins, top: 510.33, pl: 1.5, em: 10, alpha: 0.33, gamma: 20, gamma_dry: 18, phi: 30}
    - {name: Sables limoneux et graviers, top: 505.60, pl: 0.6, em: 5, alpha: 0.5, gamma: 20, gamma_dry: 18, phi: 30}

walls:
  pt46:
    title: Tronçon n°1, Gravin-TH2, type PT46
    soil: th2
    ground: 509.64
    water: 504.13
    pile: {profile: AZ 38-700N, steel: S240GP, head: 511.41, toe: 499.41}
    supports:
      t1:
        type: anchor
        level: 507.64
        inclination: 20
        spacing: 1.5
        bar: DYWIDAG 26.5
        free_length: 7.5
        bond_length: 7.0
        drill: 100
        qs: 150
        alpha_s: 1.1
    loads:
      traffic: {type: uniform, q: 20, nature: variable}
    stages:
      - {id: install, situation: transient}
      - {id: dig, situation: transient, front: {ground: 507.14}}
      - {id: anchor, situation: transient, add: [t1]}
      - {id: final, situation: transient, front: {ground: 505.40}}
      - {id: service, situation: durable, add: [traffic]}
      - {id: unloaded, situation: durable, remove: [traffic]}
      - {id: quake-up, seismic: up}
      - {id: quake-down, seismic: down, after: unloaded}
    limits: {displacement: 20}

  pt57:
    title: Tronçon n°2, Gravin-TH3, type PT57, avec tirants
    soil: th3
    ground: 510.33
    water: 504.26
    pile: {profile: PU 22, assembly: single, steel: S240GP, head: 511.22, toe: 499.22}
    supports:
      t1:
        type: anchor
        level: 508.53
        inclination: 10
        spacing: 1.5
        bar: DYWIDAG 26.5
        free_length: 5.0
        bond_length: 7.0
        drill: 100
        qs: 150
        alpha_s: 1.1
    loads:
      traffic: {type: uniform, q: 20, nature: variable}
    stages:
      - {id: install, situation: transient}
      - {id: dig, situation: transient, front: {ground: 508.03}}
      - {id: anchor, situation: transient, add: [t1]}
      - {id: final, situation: transient, front: {ground: 505.34}}
      - {id: service, situation: durable, add: [traffic]}
      - {id: unloaded, situation: durable, remove: [traffic]}
      - {id: quake-up, seismic: up}
      - {id: quake-down, seismic: down, after: unloaded}

  pt57-cantilever:
    title: Tronçon n°2, Gravin-TH3, type PT57, sans tirants
    soil: th3
    ground: 510.33
    water: 504.26
    pile: {profile: AZ 38-700N, steel: S240GP, head: 511.22, toe: 493.22}
    loads:
      traffic: {type: uniform, q: 20, nature: variable}
    stages:
      - {id: final, situation: durable, front: {ground: 505.34}}
      - {id: service, situation: durable, add: [traffic]}
      - {id: quake-up, seismic: up, remove: [traffic]}
      - {id: quake-down, seismic: down, remove: [traffic], after: service}
