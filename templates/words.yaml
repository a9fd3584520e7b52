# The short French terms of the note, as plain text. A project's own templates/words.yaml replaces those that it gives.
verdicts: {pass: Satisfait, reserved: Sous réserve, not_checked: Non vérifié, fail: Non satisfait}
conclusions:
  pass: Le projet est justifié
  reserved: Le projet est justifié sous réserve
  not_checked: La justification du projet est incomplète
  fail: Le projet n’est pas justifié
wall_conclusions:
  pass: L’écran est justifié
  reserved: L’écran est justifié sous réserve
  not_checked: La justification de l’écran est incomplète
  fail: L’écran n’est pas justifié
wall_verdicts: {pass: Justifié, reserved: Justifié sous réserve, not_checked: Justification incomplète, fail: Non justifié}
drafts:
  mark: BROUILLON
  inputs: les données ont changé depuis que l’indice {index} a été figé
  program: le programme ne donne plus les résultats figés sous l’indice {index}
situations: {durable: Durable, transient: Transitoire, seismic: Sismique}
directions: {up: ascendant, down: descendant}
supports: {anchor: tirant, tie_rod: tirant, strut: buton, slab: dalle, rotation: encastrement}
loads:
  uniform: surcharge uniforme
  strip: surcharge en bande
  ground_line: surcharge linéique
  line: force sur l’écran
  pressure: pression sur l’écran
  moment: couple sur l’écran
  axial: charge verticale
frictions:
  smooth_active: nulle en poussée et de −2φ′/3 en butée
  rough_active: de 2φ′/3 en poussée et de −φ′/2 en butée
  none: nulle en poussée comme en butée
exposures:
  undisturbed_soil: Sol naturel non remanié
  polluted_soil: Sol pollué ou site industriel
  aggressive_soil: Sol naturel agressif
  loose_fill: Remblai non compacté, non agressif
  loose_aggressive_fill: Remblai non compacté, agressif
  compacted_fill: Remblai compacté, non agressif
  compacted_aggressive_fill: Remblai compacté, agressif
  fresh_water: Eau douce courante, à la ligne d’eau
  polluted_fresh_water: Eau douce très polluée, à la ligne d’eau
  sea_water_splash: Eau de mer, embruns et basses eaux
  sea_water_immersed: Eau de mer, immersion et marnage
checks:
  equilibrium: Équilibre de l’écran
  embedment: Longueur de fiche
  counter_passive: Contre-butée
  passive: Butée
  kranz: Massif d’ancrage
  vertical: Équilibre vertical
  heave: Boulance
  uplift: Soulèvement du fond de fouille
  overall_stability: Stabilité générale
  shear: Effort tranchant
  bending: Moment fléchissant
  axial: Flexion composée
  buckling: Flambement
  bending_in_span: Flexion en travée, avec excentrement
  displacement_permanent: Déplacement sous charges permanentes
  displacement_total: Déplacement avec charges variables
  displacement_limit: Déplacement limite du projet
  lane: Chemin de percolation
  exit_gradient: Gradient de sortie
  kenney_lau: Stabilité interne du sol
  tendon_uls: Armature à l’ELU
  bond_uls: Scellement à l’ELU
  tendon_sls: Armature en service
  creep: Fluage du scellement
  proof_tendon: Armature sous la charge d’épreuve
  proof_bond: Scellement sous la charge d’épreuve
  failure_tests: Nombre d’essais à la rupture
  shaft: Tige à l’ELU
  thread: Filetage à l’ELU
  rod_sls: Tige en service
  deadman: Butée du contre-rideau
  deadman_distance: Distance du contre-rideau
  resistance: Résistance de l’appui
  plate_width: Largeur de la plaque
  plate_length: Longueur de la plaque
  plate_thickness: Épaisseur de la plaque
  plate_bending: Flexion de la plaque
  plate_bearing: Pression sur la plaque
  bolt_plate_width: Largeur de la plaque des boulons
  bolt_plate_length: Longueur de la plaque des boulons
  bolt_plate_thickness: Épaisseur de la plaque des boulons
  bolt_plate_bending: Flexion de la plaque des boulons
  bolt_plate_bearing: Pression sur la plaque des boulons
  flange: Poinçonnement de l’aile
  web: Traction de l’âme
  interlock: Dégrafage de la serrure
  waling_shear: Effort tranchant dans la lierne
  waling_bending: Flexion de la lierne
  shear_at_anchor: Effort tranchant à l’ancrage
  bending_at_anchor: Flexion à l’ancrage
reasons:
  missing: Donnée manquante
  collapse: L’écran n’a pas d’équilibre dans cette phase
  after_collapse: Une phase au moins est sans équilibre, et les efforts ne sont donc pas tous connus
  bare_stiffness: L’écran n’est défini que par sa rigidité. Donnée manquante
  class_4: La section corrodée est de classe 4, dont la résistance n’est pas calculée
  beyond_rho_p: La différence de niveau d’eau ou l’élancement sort de la table de la norme
  no_bearing: Le frottement ne suffit pas à reprendre l’effort vertical. Donnée manquante
  no_balance: Aucune longueur de fiche n’équilibre les pressions de calcul
  toe_above_pivot: L’écran s’arrête au-dessus du point C, et aucune contre-butée ne peut donc se développer
  kranz_too_steep: La base du massif est trop raide pour la méthode, et le tirant est à allonger
  no_height: L’écran ne soutient aucune hauteur dans son état définitif, et le projet ne fixe pas de limite
  below_chart: La pression limite est sous le domaine de l’abaque. Donnée manquante
  too_many_anchors: La règle ne donne pas le nombre d’essais au-delà de 4 000 tirants
  corroded_through: La corrosion consomme toute la tige
  no_waling: Certaines palplanches doubles n’ont pas de tirant. Donnée manquante
  overloaded_flange: La flexion transversale épuise à elle seule la résistance de l’aile
  no_flow_net: La phase est hydrostatique et n’a donc pas de gradient. Donnée manquante
  short_grading: La courbe granulométrique ne couvre pas les passants de 10 % à 60 %
  no_circle: Aucun cercle passant sous le pied ne met le terrain en mouvement
inputs:
  profile: profil
  steel: nuance d’acier
  bearing: résistance de pointe
  bar: armature
  free_length: longueur libre
  bond_length: longueur scellée
  drill: diamètre de forage
  qs: frottement latéral limite
  alpha_s: coefficient d’expansion du scellement
  bond_soil: nature du sol au sens des abaques
  pl: pression limite
  count: nombre de tirants
  length: longueur
  deadman: contre-rideau
  diameter: diamètre
  thread_area: section résistante du filetage
  fy: limite d’élasticité
  fu: résistance à la traction
  waling: lierne
  w_el: module de flexion
  shear_area: aire de cisaillement
  bolt_plate: plaque des boulons de lierne
  b_c: largeur du plat de la demi-aile
  k_l: constante de serrure du profil
  c_ex: constante de flexion transversale du profil
  lane_soil: nature du sol au sens de Lane
  grading: courbe granulométrique
  "flow: seepage": calcul de l’écoulement
figures:
  head: Tête
  toe: Pied
  water: Eau
  layer: Couche
  top: toit à
  height: H =
  embedment: Fiche
  free: Libre
  bond: Scellement
  deadman: Contre-rideau, pied à
  stage: Phase
  quake: Séisme
  centre: "Centre :"
  levels: Cote (m)
  collapse: Pas d’équilibre
  displacement: Déplacement (mm)
  moment: Moment (kN·m/m)
  shear: Tranchant (kN/m)
  pressure: Pressions (kPa)
  net_pressure: Pression différentielle (kPa)
  uls: ELU
  sls: ELS
  limits: Poussée et butée limites
  other: Eau, séisme et charges
  static: Phases statiques
  seismic: Phases sismiques
  pl: Pression limite (MPa)
  qs: Frottement latéral limite (kPa)
  diameter: Diamètre (mm)
  passing: Passant (%)
  finer: F (%)
  between: H (%)
  unstable: Instable
  flange: Aile
  web: Âme
  tendon: Tirant
  nut: Écrou
  washer: Rondelle
  back: Amont
  front: Aval
  waling: "Lierne : 2"
  male_flange: "Plaque sur l’aile\nà serrure mâle"
  interlock: Serrure
  plate: Plaque, épaisseur
  failure: non satisfait
  utilisation: Taux de la vérification la plus défavorable
  low: Valeur basse
  high: Valeur haute
# The keys and the values of the project file and of the results, as the tables of changes name them.
keys: {
  by_program: du fait du programme, catalogue: catalogue du programme, classes: classe,
  verdict: conclusion du projet, order: ordre, files: fichier, note: note, title: titre, subtitle: sous-titre,
  reference: référence, client: client, company: société, logo: logo, colour: couleur, datum: nivellement,
  revisions: indice, index: indice, date: date, author: rédaction, checkers: vérification, comment: objet,
  text: texte, figures: figure, file: fichier, caption: légende, place: emplacement, cover: page de garde,
  purpose: objet, location: localisation, standards: normes, guides: guides, geometry: géométrie,
  investigations: reconnaissances, ground_model: modèle géotechnique, erosion: érosion interne, synthesis: synthèse,
  perspectives: perspectives, sequence: phasage, introduction: introduction, actions: actions, situations: situations,
  section: coupe de calcul, conclusion: conclusion, design: hypothèses, life: durée d’utilisation, corrosion: corrosion,
  back: amont, front: aval, water_unit_weight: poids volumique de l’eau, ka_min: plancher de poussée,
  wall_friction: obliquité, kranz_point: point D de Kranz, factors: coefficients partiels, effects: effets des actions,
  variable: charges variables, passive_durable: butée durable, passive_transient: butée transitoire, m0: γM0, m1: γM1,
  m2: γM2, tendon: armature, tendon_model: modèle de l’armature, bond: scellement, bond_model: modèle du scellement,
  seismic: séisme, agr: accélération au rocher, zone: zone, soil_class: classe de sol, soil_factor: paramètre de sol,
  importance: importance, topography: topographie, r: r, friction_factor: diviseur du frottement,
  effects_factor: coefficient sur les effets, passive_friction: frottement en butée, increment: répartition de l’incrément,
  catalog: catalogue, profiles: profil, bars: armature, soils: profil de sol, name: nom, top: cote haute,
  bottom: cote basse, gamma: γ, gamma_sat: γ saturé, gamma_dry: γ sec, phi: φ′, c: c′, cu: cohésion non drainée, ocr: OCR,
  em: module pressiométrique, pl: pression limite, alpha: α, ka: Ka, k0: K0, kp: Kp, subgrade: coefficient de réaction,
  permeability: perméabilité, pervious: perméable, bond_soil: sol des abaques, bearing_soil: sol derrière la plaque,
  grading: granulométrie, walls: écran, soil: profil de sol, ground: terrain, slope: pente, points: points, water: eau,
  overdig: surprofondeur, length: longueur, pile: palplanches, head: tête, toe: pied, profile: profil, steel: nuance,
  assembly: mise en œuvre, loose_soil: sol lâche, ei: rigidité, buckling_length: longueur de flambement,
  bearing: résistance de pointe, supports: appui, type: type, level: cote, inclination: inclinaison, spacing: espacement,
  prestress: précontrainte, stiffness: raideur, yield_force: limite élastique, ultimate_force: charge de rupture,
  bar: armature, strands: nombre de torons, free_length: longueur libre, bond_length: longueur scellée, drill: forage,
  qs: frottement latéral, alpha_s: expansion du scellement, injection: injection, permanent: permanent, count: nombre,
  tests: essais, pull_out: arrachement, creep: fluage, diameter: diamètre, thread_area: section du filetage,
  fy: limite d’élasticité, fu: résistance à la traction, bending_prevented: flexion empêchée, deadman: contre-rideau,
  width: largeur, area: aire, modulus: module, resistance: résistance, anchorage: attache, anchorages: ancrage,
  plate: plaque, thickness: épaisseur, hole: perçage, nut: écrou, washer: rondelle, waling: lierne, gap: écartement,
  w_el: module élastique, w_pl: module plastique, shear_area: aire de cisaillement, bolt_plate: plaque des boulons,
  constants: constantes, k_l: KL, c_ant: CAnt, c_ex: CEx, l_ex: LEx, b_c: plat de la demi-aile, depth: profondeur,
  forces: efforts, horizontal: effort horizontal, moment_at_anchor: moment à l’ancrage, moment_in_span: moment en travée,
  span_distance: distance du moment en travée, loads: charge, nature: nature, q: pression, side: côté, distance: distance,
  force: force, q_top: pression en haut, q_bottom: pression en bas, stages: phase, id: nom, situation: situation,
  add: ajout, remove: retrait, restress: reprise de précontrainte, drainage: drainage, flow: régime de l’eau, after: fait suite à,
  limits: limites, reservations: réserve, stability: stabilité générale, undrained_factor: diviseur de la cohésion non drainée,
  variable_factor: coefficient des charges variables, model_factor: coefficient de modèle, aquifer: nappe captive,
  lane_soil: sol de Lane, horizontal_path: chemin horizontal, study: étude de sensibilité, parameters: donnée, path: clé,
  values: valeurs, shift: écart, scale: facteur, steps: pas, annex: annexe, shape: forme, height: hauteur,
  t_f: épaisseur de l’aile, t_w: épaisseur de l’âme, web_angle: inclinaison de l’âme, flange_width: largeur de l’aile,
  flat_width: plat de la demi-aile, inertia: inertie, checks: vérification, sls: ELS, uls: ELU, moment: moment,
  shear: effort tranchant, displacement: déplacement, collapse: ruine, limit_equilibrium: équilibre limite,
  demand: sollicitation, utilisation: taux, least_constant: constante minimale, mass: masse, kh: kh, kv: kv,
  alpha_ex: facteur d’excentrement, beta_ex: réduction du moment, r_lock: résistance de la serrure,
  r_flange: résistance de l’aile, r_web: résistance de l’âme, test_programme: programme d’essais, anchors: tirants,
  control_tests: essais de contrôle, acceptance_tests: essais de réception}
values: {
  anchor: tirant scellé, tie_rod: tirant à contre-rideau, strut: buton, slab: dalle, rotation: encastrement,
  uniform: uniforme, strip: bande, ground_line: linéique, line: force, pressure: pression, moment: couple, axial: verticale,
  permanent: permanente, variable: variable, back: amont, front: aval, transient: transitoire, up: ascendant,
  down: descendant, dry: à sec, drained: drainé, undrained: non drainé, hydrostatic: hydrostatique, seepage: écoulement,
  single: simples, double: doubles, off_centre: excentré, centred: centré, by_class: selon la classe, elastic: élastique,
  retained_height: hauteur soutenue, whole_wall: jusqu’au pied, zero_shear: tranchant nul, toe: pied,
  smooth_active: poussée sans frottement, rough_active: poussée avec frottement, none: aucune,
  very_fine_sand_or_silt: sable très fin ou limon, fine_sand: sable fin, medium_sand: sable moyen, coarse_sand: sable grossier,
  fine_gravel: gravier fin, medium_gravel: gravier moyen, soft_clay: argile molle, very_hard_clay: argile très raide,
  gravel: gravier, sandy_gravel: grave sableuse, gravelly_sand: sable graveleux, silty_sand: sable limoneux, silt: limon,
  clay: argile, marl: marne, marly_limestone: marno-calcaire, weathered_or_fractured_limestone: calcaire altéré ou fracturé,
  weathered_or_fractured_rock: rocher altéré ou fracturé, peat: tourbe, loose_sand: sable lâche,
  medium_dense_sand: sable moyennement compact, dense_sand: sable compact}
