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
tallies:
  fail_one: une n’est pas satisfaite
  fail: "{0} ne sont pas satisfaites"
  not_checked_one: une n’a pas pu être faite
  not_checked: "{0} n’ont pas pu être faites"
  reserved_one: une fait l’objet d’une réserve
  reserved: "{0} font l’objet d’une réserve"
names:
  wall: Écran {0}
  anchorage: Ancrage {0}
  layer: Couche {0}
  quoted: "{0} « {1} »"
  named: "{0} {1}"
  numbered: n° {0}
  index: Indice {0}
  working: Version de travail
  not_calculated: (non calculé)
  yes: oui
  no: non
document: {index: "Indice {0}", footer: "notecompiler {0} – empreinte des données {1}", annex: "Annexe : {0}"}
writers: {figure: Figure, table: Tableau, figures: Liste des figures, tables: Liste des tableaux, contents: Table des matières, page: page}
cover:
  bookmark: Page de garde
  subtitle: Note de calcul
  client: Client
  reference: Référence
  index: Indice
  date: Date
  status: Statut
  inputs: Les données ont changé depuis que l’indice {0} a été figé. Ce document n’est pas celui qui a été émis sous cet indice.
  program: >-
    Les données sont celles de l’indice {0}, mais le programme a changé, et ses résultats avec lui.
    Ce document n’est pas celui qui a été émis sous cet indice.
redline:
  legend: "Version comparée :"
  removed: supprimé
  added: ajouté
  warning: Ce document ne vaut pas note émise.
  figure_changed: Figure modifiée
  figure_added: Figure ajoutée
  figure_removed: Figure supprimée
  table_added: Tableau ajouté
  table_removed: Tableau supprimé
  column_removed: Colonne supprimée
# For a stage that has no title of its own.
stage_titles:
  first: Mise en place de l’écran
  unchanged: État inchangé
  seismic: Séisme {0}
  support_added: Pose du {0}
  slab_added: Réalisation de la {0}
  rotation_added: Mise en place de l’{0}
  support_removed: Dépose du {0}
  support_lost: Perte accidentelle du {0}
  slab_removed: Démolition de la {0}
  rotation_removed: Suppression de l’{0}
  dug: Terrassement {0} à {1}
  filled: Remblaiement {0} à {1}
  reshaped: Reprofilage {0}
  soil: Sol {0} remplacé
  load_added: "{0}"
  load_removed: Retrait de la {0}
  moment_added: "{0}"
  moment_removed: Retrait du {0}
  dry: Mise à sec à l’{0}
  water: Eau {0} à {1}
  pore_water: Pressions interstitielles à l’{0}
  restress: Reprise de précontrainte du {0}
  drained: Long terme
  undrained: Court terme
  seepage: Écoulement sous le pied
  hydrostatic: Régime hydrostatique
rules:
  least_pressure: Plancher de la poussée ; effet de la surconsolidation sur K₀
  relief: Talus et risbermes
  culmann: Pressions limites de Culmann
  local_loads: Surcharges en bande ou linéiques
  seismic_clay: Séisme dans une couche sans frottement (coin plan et diviseur de la cohésion)
  seismic_increment: Répartition de l’incrément dynamique ; réduction de la butée sous séisme
  accidental: Coefficients des situations accidentelles
  front_water: Pression hydrodynamique dans le sol aval
  counter_passive: Hauteur sur laquelle la contre-butée est mobilisée
  rotation: Rotation autour d’un appui
  idle_support: Effort qu’un appui peut apporter à la fiche ; décompte des niveaux d’appui
  weak_seam: Part de la butée due au frottement, au-dessus d’une couche plus faible
  kranz: Point D et découpage du massif de Kranz
  vertical_friction: Mobilisation du frottement vertical
  buckling: Seuil et courbe de flambement ; ressorts comptés dans la charge critique
  class_4: Section de classe 4 vérifiée en classe 3, avec une limite d’élasticité abaissée
  water_index: Élancement par lequel se lit le coefficient de réduction dû à la pression de l’eau
  acting_width: Largeur d’action d’un pieu isolé sous le fond de fouille
  open_ground: Équilibre du sol entre les pieux
  held_sideways: Maintien latéral des profilés par le blindage et le terrain ; limites de classe
  lagging: Pression retenue sur le blindage ; résistances du bois et leurs coefficients
  shell: Limites de classe et voilement des tubes
  infill: Domaine dans lequel les palplanches intercalaires se passent de calcul
  cast_concrete: Résistance du béton coulé dans le sol ; contraintes limites en service ; effets du second ordre
  concrete_creep: Coefficients de fluage par défaut
  round_shear: Âme équivalente et cerces d’un pieu circulaire
  punching: Pression localisée et poinçonnement sous une plaque
  h_strut: Courbes de flambement et de déversement, et interaction, des butons en H
  bolts: Boulons de lierne vérifiés comme le filetage d’un tirant
  plate: Flexion des plaques d’appui ; pression sous l’écrou ou la rondelle
  uplift: Coefficients du soulèvement
  basal_heave: Mécanisme et coefficients du renard solide
  overall_stability: Coefficients de la stabilité générale
  exit_gradient: Gradient de sortie admissible
  active_wedge: Coin de poussée hors duquel le scellement compte
  temporary_anchors: Limites des tirants provisoires, prises égales à celles des permanents
  charts: Abaques de frottement latéral
  proof_load: Charge d’épreuve limitée aux résistances de calcul
  tube: Courbe de flambement, interaction et limite de classe des butons tubulaires
  thread_notch: Coefficient d’entaille du filetage
  deadman: Résistance et distance du contre-rideau
  off_centre: Excentrement, serrure, aile, âme, réduction du moment, section percée
  off_centre_plate: Règles du fabricant pour la raideur du système près de la tête et les dimensions des plaques excentrées
  centred_plate: Aile, âme et dimensions sous une plaque centrée
  plate_bending: Flexion des plaques ; pression sous l’écrou ou la rondelle
  waling: Efforts dans la lierne
standings:
  unconfirmed: Non confirmée
  mechanisms: Calcul à la rupture, borné par des mécanismes multicouches
  boussinesq: Boussinesq, borné par des mécanismes multicouches
  wedges: Coins plans ; à l’ELU, bornés par le champ de contraintes et par des mécanismes multicouches
  cautious: Choix prudent du programme
  statics: Établie par la statique
  from_heave: Déduit du critère de boulance
  digitised: Numérisés ; ceux des TA 2020 peuvent en différer
  manufacturer: Méthode du fabricant ; son exemple est retrouvé à 1 % près
  not_the_manufacturers: Établie par la statique ; ce n’est pas la règle du fabricant
confirmed_clauses: {off_centre_plate: Règle du fabricant, centred_plate: NF EN 1993-5, infill: NF EN 1993-5}
not_covered:
  slips: Les glissements non circulaires, et ceux qui ne passent pas sous le pied de l’écran
  seismic: Le séisme
  liquefaction: La liquéfaction des sols sous séisme
  erosion: L’érosion interne le long de l’écran, dont la vérification demande la nature du sol au sens de Lane
  aquifer: Le soulèvement du fond de fouille par une nappe captive, le projet n’en signalant aucune
  deadman: La résistance propre des contre-rideaux, en flexion et à l’effort tranchant, et l’attache des tirants sur ceux-ci
  strut_ends: Les liernes et les appuis des butons
  failure_tests: "La justification des scellements par des essais à la rupture : les valeurs calculées sont un prédimensionnement"
  waling_bolts: La résistance des boulons de lierne
  waling_details: Les assemblages, les consoles, les cales et les raidisseurs des liernes, ainsi que leur effort normal éventuel
  capping: La résistance de la poutre de couronnement, dont seul le poids est compté
  tube_details: L’ovalisation des tubes, les efforts locaux qu’ils reçoivent, et leurs serrures
  concrete_details: L’ouverture des fissures, la flexion horizontale entre les appuis, les joints et le plan de ferraillage
  settlements: Les tassements derrière l’écran et leurs effets sur les constructions voisines
  given_forces: Pour les ancrages dont les efforts sont des données, le calcul de l’écran, des tirants et des boulons de lierne
  driving: "La mise en œuvre de l’écran : fonçage ou forage, vibrations, tolérances"
situations: {durable: Durable, transient: Transitoire, accidental: Accidentelle, seismic: Sismique}
bodies: {sheet: Palplanches, soldier: Berlinoise, tubes: Tubes, diaphragm: Paroi moulée, secant: Pieux sécants, bare: Rigidité imposée}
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
  open_ground: Équilibre du sol entre les pieux
  kranz: Massif d’ancrage
  vertical: Équilibre vertical
  heave: Boulance
  uplift: Soulèvement du fond de fouille
  basal_heave: Renard solide
  overall_stability: Stabilité générale
  seepage: Effet de l’écoulement sous le pied
  short_term: Comportement à court terme
  long_term: Comportement à long terme
  shear: Effort tranchant
  bending: Moment fléchissant
  axial: Flexion composée
  buckling: Flambement
  least_steel: Ferraillage minimal
  lagging: Blindage
  infill: Palplanches intercalaires
  concrete_stress: Contrainte du béton en service
  steel_stress: Contrainte des armatures en service
  concrete_bearing: Pression localisée sur le béton
  punching: Poinçonnement de la paroi
  waling_bolts: Traction des boulons de lierne
  bending_in_span: Flexion en travée
  displacement_permanent: Déplacement sous charges permanentes
  displacement_total: Déplacement avec charges variables
  displacement_limit: Déplacement limite du projet
  lane: Chemin de percolation
  exit_gradient: Gradient de sortie
  kenney_lau: Stabilité interne du sol
  tendon_uls: Armature à l’ELU
  bond_uls: Scellement à l’ELU
  bore: Passage de l’armature dans le forage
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
  tension: Traction de la dalle
  anchorage: Attache sur l’écran
  plate_width: Largeur de la plaque
  plate_length: Longueur de la plaque
  plate_thickness: Épaisseur de la plaque
  plate_hole: Passage du tirant dans les perçages
  plate_bending: Flexion de la plaque
  plate_bearing: Pression sur la plaque
  bolt_plate_width: Largeur de la plaque des boulons
  bolt_plate_length: Longueur de la plaque des boulons
  bolt_plate_thickness: Épaisseur de la plaque des boulons
  bolt_plate_hole: Passage des boulons dans leur plaque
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
  slender_section: Une paroi du profilé est assez mince pour voiler, ce qui n’est pas calculé
  beyond_shell_rule: Le tube est trop mince pour la règle de voilement
  beyond_infill_rule: L’épaisseur, la portée ou la pression de l’eau sort du domaine dans lequel ces palplanches se passent de calcul
  thin_concrete: Aucun ferraillage ne suffit à cette section de béton
  crushed: L’effort normal suffit à rompre ou à faire flamber la paroi
  corroded_bolt: La corrosion consomme toute la section des boulons
  leaks: L’écran n’est pas étanche, et l’eau se tient derrière lui au-dessus du fond de fouille. Elle peut entraîner le sol, et doit être rabattue
  open_seepage: L’écran n’est pas étanche, et l’eau ne s’écoule donc pas autour de son pied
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
  unheld_piles: Les appuis ne tiennent pas tous les éléments de l’écran. Donnée manquante
  overloaded_flange: La flexion transversale épuise à elle seule la résistance de l’aile
  short_grading: La courbe granulométrique ne couvre pas les passants de 10 % à 60 %
  no_bond: Aucune partie du scellement n’est à la fois dans le terrain et hors du coin de poussée
  unbalanced_friction: Rien ne retient l’écran contre le frottement sur lequel compte sa butée. Donnée à revoir
  depends_on: Une vérification n’est plus satisfaite dans l’hypothèse la plus défavorable. Donnée manquante
  after_unsolved: Une phase n’a pas pu être calculée, et les efforts ne sont donc pas tous connus
  steep_slope: La pente du terrain est trop raide pour son angle de frottement
  beyond_mononobe_okabe: Le séisme sort du domaine de la méthode de Mononobe-Okabe
  sheared_clay: Le séisme cisaille à lui seul une couche sans frottement, qui demande une étude dynamique
  floating_layer: Une couche immergée est plus légère que l’eau
  dry_seepage: L’écoulement demande un niveau d’eau au-dessus du pied, de chaque côté
  quake_relieves: L’écran est poussé vers l’amont, et le séisme, dirigé vers l’aval, le soulagerait
  no_solution: Le calcul n’aboutit pas avec ces données
# The way of failing that governs, where a check has several.
modes:
  down: Le cas déterminant est l’enfoncement de l’écran.
  down_self_borne: Le cas déterminant est l’enfoncement de l’écran. Son poids, qu’il porte déjà, n’est compté qu’à concurrence des autres forces.
  up: Le cas déterminant est le soulèvement de l’écran.
  along: La flexion dans le sens de la longueur est déterminante.
  across: La flexion dans le sens de la largeur est déterminante.
  plastic: Le module W est le module plastique, la section étant de classe 1 ou 2.
  elastic: Le module W est le module élastique, la section n’étant pas de classe 1 ou 2.
  shell: La section est de classe 4. Le module W est le module élastique, et le voilement abaisse la limite d’élasticité.
  partly_plastic: Le module W est pris entre les modules élastique et plastique, l’âme étant proche de la classe 3.
  buckling_waived: L’effort normal est assez loin de la charge critique pour que seule compte la résistance de la section.
  thin_tube: Le tube est de classe 4, et le voilement abaisse sa limite d’élasticité.
  round_plate: Le cas déterminant est le cône autour de la plaque.
  along_row: Le cas déterminant est la rupture le long du lit de tirants.
  at_plate: Le cas déterminant est l’écrasement des bielles au bord de la plaque.
  back_in_tension: Le cas déterminant est celui de la face amont tendue.
  front_in_tension: Le cas déterminant est celui de la face aval tendue.
  upright: Le flambement dans le plan vertical est déterminant.
  sideways: Le flambement dans le plan horizontal est déterminant.
  foot_kicks: Le tirant est au-dessus du centre des pressions. Le contre-rideau pivote autour de la cote indiquée, et son pied recule.
  top_kicks: Le tirant est sous le centre des pressions. Le contre-rideau pivote autour de la cote indiquée, et sa tête recule.
  thin_seal: L’argile non drainée est trop mince sur le trajet de l’eau pour l’arrêter, et la charge n’est réduite qu’en proportion de son épaisseur.
  away_from_wall: Le cas déterminant est le soulèvement d’une couche peu perméable à distance de l’écran, là où le terrain est plus bas.
  behind: Le cas déterminant est la butée du terrain amont.
  toe_to_front: Le cas déterminant est la rotation de l’écran autour de l’appui situé à cette cote, le pied chassant vers l’aval.
  toe_to_back: Le cas déterminant est la rotation de l’écran autour de l’appui situé à cette cote, le pied chassant vers l’amont.
load_groups: {ground: celles du terrain, wall: celles de l’écran, resisting: celles qui s’opposent à la poussée}
# The warnings that bear on a result. {0}, {1} and {2} are their figures.
warnings:
  no_corrosion: Aucune corrosion n’est donnée, et l’acier est vérifié à l’état neuf.
  no_corrosion_back: Aucune corrosion n’est donnée pour la face amont, qui est comptée à l’état neuf.
  no_corrosion_front: Aucune corrosion n’est donnée pour la face aval, qui est comptée à l’état neuf.
  seismic_r: Le coefficient sismique est divisé par r = {0}, ce que la NF EN 1998-5 réserve aux murs-poids libres de se déplacer.
  light_saturated: Le poids volumique saturé, {0} kN/m³, ressemble à un poids déjaugé.
  odd_dry_weight: Le poids volumique sec, {0} kN/m³, ne s’accorde pas avec les autres poids de la couche.
  level_unit: La cote « {0} » est lue {1} m.
  two_units: Deux unités, {0} et {1}, sont indiquées pour cette donnée, qui est lue en {1}.
  unusual: La valeur {0} {1} sort de la plage usuelle.
  other_datum: Une cote est rapportée au nivellement {0}, et le projet au nivellement {1}. Aucune conversion n’est faite.
  thousands: Le nombre « {0} » est lu avec des décimales, alors qu’il peut s’agir de milliers.
  footnote_mark: Le chiffre {1}, en exposant ou en indice après la valeur « {0} », est lu comme un appel de note.
  struck_layer: La couche « {0} », barrée dans le classeur, n’est pas prise en compte.
  struck_name: Le nom de la couche « {0} » est barré dans le classeur, mais ses valeurs ne le sont pas. Elle est prise en compte.
  struck_value: Pour la couche « {0} », la mention « {2} » de « {1} », barrée dans le classeur, n’est pas prise en compte.
  hidden_layer: La couche « {0} », masquée ou filtrée dans le classeur, est prise en compte.
  hidden_column: La donnée « {0} », masquée ou dont l’en-tête est barré dans le classeur, est prise en compte.
  hidden_value: Pour la couche « {0} », la valeur « {2} » de « {1} », masquée dans le classeur, est prise en compte.
  hidden_sheet: Les couches sont lues dans la feuille « {0} », qui est masquée dans le classeur.
  cut_sheet: La feuille « {0} » du classeur est trop grande pour être lue en entier.
  column_passed_over: La donnée « {0} », masquée ou barrée dans le classeur, n’est pas prise en compte.
  row_passed_over: Dans le tableau des couches, l’entrée « {0} » n’est pas lue comme une couche.
  scaled_value: Pour la couche « {0} », la valeur « {2} » de « {1} » est lue à l’échelle où le classeur l’affiche. La cellule contient « {3} ».
  shown_otherwise: Pour la couche « {0} », la valeur lue pour « {1} » est « {2} », alors que le classeur affiche « {3} ».
  stale_formula: Pour la couche « {0} », la valeur « {2} » de « {1} » provient d’une formule enregistrée sans avoir été recalculée.
  conditional_format: >-
    Pour la couche « {0} », la valeur « {2} » de « {1} » est lue sans tenir compte de la mise en forme conditionnelle
    qui peut la barrer ou en modifier l’affichage.
  below_last_layer: >-
    La base de la dernière couche du sol « {0} » est donnée à la cote {1}, et le pied de l’écran est à la cote {2}.
    Le calcul prolonge cette couche sous sa base.
  off_module: L’espacement du tirant {0}, {1} m, n’est pas un multiple de la largeur d’une palplanche double, {2} m.
  above_head: >-
    Le terrain, à la cote {0}, dépasse la tête de l’écran.
    Sa poussée est reportée en tête, mais l’ouvrage qui le retient n’est pas vérifié.
  quake_after_quake: Le séisme de la phase {0} part de l’état laissé par le séisme précédent.
  no_seismic_stage: Le projet définit un séisme, mais aucune phase de cet écran n’est calculée sous séisme.
  no_seismic_up: Le séisme n’est calculé qu’avec sa composante verticale descendante. Le cas ascendant, qui peut être déterminant, n’est pas vérifié.
  no_seismic_down: Le séisme n’est calculé qu’avec sa composante verticale ascendante. Le cas descendant, qui peut être déterminant, n’est pas vérifié.
  after_accident: La phase {0} part de l’état laissé par la situation accidentelle qui la précède.
  steep_back: >-
    Dès la phase {0}, le terrain amont présente une pente de {1}° qui ne tient pas seule. Il est calculé comme s’il tenait :
    l’ouvrage qui doit le retenir n’est pas vérifié ici.
  steep_front: >-
    Dès la phase {0}, le terrain aval présente une pente de {1}° qui ne tient pas seule. Il est calculé comme s’il tenait :
    l’ouvrage qui doit le retenir n’est pas vérifié ici.
  buried_support: >-
    L’appui {0}, à la cote {1}, est posé sous le fond de fouille du moment, à la cote {2}.
    Le terrassement nécessaire à sa pose n’est pas calculé.
  open_wall: >-
    L’écran est discontinu sur une partie de sa hauteur, alors que les vérifications de la stabilité générale et de l’eau le supposent
    continu jusqu’au pied. Les glissements et les écoulements qui le traversent sont à étudier à part.
  welded: >-
    De la cote {0} à la cote {1}, toutes les serrures sont supposées soudées avant leur mise en charge, y compris dans le sol.
    Les soudures ne sont pas dimensionnées ici.
  no_heating: Aucun échauffement n’est donné pour le buton {0}, qui est vérifié sans effort thermique.
  unused: « {0} » n’intervient dans aucune phase.
  exposed_head: La tête du tirant {0} est sur la face aval, qui perd {1} mm, soit plus que la corrosion retenue pour ce tirant. Elle est à protéger.
  short_free_length: La longueur libre du tirant {0}, {1} m, est inférieure à {2} m.
  bond_in_wedge: Le scellement du tirant {0} commence dans le coin de poussée, où {1} m ne sont pas comptés. La longueur libre est à augmenter.
  bond_in_air: Le scellement du tirant {0} sort du terrain sur {1} m, qui ne sont pas comptés.
  bonds_meet: Les scellements des tirants {0} et {1} ne sont distants que de {2} m, et sollicitent le même terrain.
  uneven_tests: Les essais du tirant {0} ne donnent pas autant de charges de fluage que de résistances à l’arrachement.
  creep_above: Un essai du tirant {0} donne une charge de fluage supérieure à sa résistance à l’arrachement.
  scattered_tests: Les essais du tirant {0} se contredisent, avec des résistances à l’arrachement de {1} à {2} kN.
  borrowed_tests: Les essais du tirant {0} sont ceux d’un tirant scellé dans un autre terrain.
  new_constants: Les constantes du fabricant sont celles d’une serrure neuve, et ignorent la perte d’épaisseur de {0} mm.
  unsolved: La phase {0} n’a pas pu être calculée.
  sliding_slope: Dans la phase {0}, le talus amont ne résiste pas seul au séisme. Sa stabilité est à vérifier.
  large_displacement: Dans la phase {0}, l’écran se déplace de plus du dixième de sa longueur, ce qui sort du domaine du modèle.
inputs:
  profile: profil
  steel: nuance d’acier
  bearing: résistance de pointe
  buckling_length: longueur de flambement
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
  flow: régime de l’eau, hydrostatique ou avec écoulement
  dig_width: largeur de la fouille
  permeability: perméabilité des couches
  drainage: comportement drainé ou non drainé de chaque phase
  resistance: résistance de calcul de l’appui
  tension_resistance: résistance de calcul en traction
  anchorage: plaque d’appui et lierne
  wall_friction: obliquité de la butée
  reinforcement: ferraillage
  horizontal: armatures horizontales
  lagging: épaisseur du blindage
  plate: plaque d’appui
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
  usual: Phases courantes
  exceptional: Phases accidentelles ou sismiques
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
  lagging: Blindage
  bore: Forage
  back_steel: Face amont (cm²/m)
  front_steel: Face aval (cm²/m)
  links_steel: Cadres (cm²/m²)
  pile_steel: Armatures d’un pieu (cm²)
  pile_links: Cerces d’un pieu (cm²/m)
  needed: Section nécessaire
  provided: Section prévue
  failure: non satisfait
  utilisation: Taux de la vérification la plus défavorable
  low: Valeur basse
  high: Valeur haute
# Shorter than their `keys`, for the tables of the page.
columns: {top: toit, cu: cu, em: Em, pl: pl*, permeability: k, qs: qs, alpha_s: αs, fy: fy, fu: fu}
workbook:
  checks: Vérifications
  part: Ouvrage
  check: Vérification
  id: Clé
  stage: Phase
  demand: Valeur
  resistance: Limite
  unit: Unité
  utilisation: Taux
  verdict: Conclusion
  clause: Référence
  remark: Observation
  level_m: Cote (m)
  sls_displacement_mm: Déplacement ELS (mm)
  sls_shear_kN_m: Tranchant ELS (kN/m)
  sls_moment_kNm_m: Moment ELS (kN·m/m)
  uls_shear_kN_m: Tranchant ELU (kN/m)
  uls_moment_kNm_m: Moment ELU (kN·m/m)
  sls_back_pressure_kPa: Pression amont ELS (kPa)
  sls_front_pressure_kPa: Pression aval ELS (kPa)
  sls_other_pressure_kPa: Eau, séisme et charges ELS (kPa)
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
  overdig: surprofondeur, length: longueur, pile: structure, head: tête, toe: pied, profile: profil, steel: nuance,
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
  dig_width: largeur de la fouille, excess_pressure: surpression interstitielle, heads: niveau piézométrique,
  tension_resistance: résistance en traction, design_forces: effort de calcul, unsolved: phase non calculée,
  delta_a: obliquité en poussée, delta_p: obliquité en butée, branches: branches, breaks: seuils, sections: tronçon,
  gamma_prime: γ′, cu_gradient: gradient de la cohésion non drainée, kac: Kac, kpc: Kpc, accidental: situation accidentelle,
  support_loss: perte des appuis, pressures: pressions limites, tube: tube, heating: échauffement,
  zones: zone, welded: serrures soudées, lagging: blindage, timber: bois, k_mod: kmod, concrete: béton, rebar: armatures,
  reinforcement: ferraillage, reinforcement_needed: ferraillage nécessaire, total: total, bar_diameter: diamètre des barres,
  link_diameter: diamètre des cadres, fyk: limite d’élasticité, casting_factor: diviseur de la résistance du béton,
  second_order: second ordre, auger: tarière creuse, concrete_accidental: béton en situation accidentelle,
  rebar_accidental: armatures en situation accidentelle, timber_accidental: bois en situation accidentelle,
  concrete_seismic: béton sous séisme, rebar_seismic: armatures sous séisme,
  infill: intercalaires, capping: poutre de couronnement, steel_stress: contrainte des armatures, bolts: boulons, size: filetage,
  grade: classe, lateral_length: longueur entre maintiens latéraux, structural_steel: acier de charpente, least_unit: unité,
  approver: approbation, status: statut, chapters: chapitre, annexes: annexe, confirmed: règle confirmée, by: par, source: source,
  quantities: quantités, pile_length: longueur de l’écran, drilling: forage, total_mass: masse totale,
  vertical_forces: composante verticale, control_tests: essais de contrôle, acceptance_tests: essais de réception}
values: {
  anchor: tirant scellé, tie_rod: tirant à contre-rideau, strut: buton, slab: dalle, rotation: encastrement,
  uniform: uniforme, strip: bande, ground_line: linéique, line: force, pressure: pression, moment: couple, axial: verticale,
  permanent: permanente, variable: variable, back: amont, front: aval, transient: transitoire, accidental: accidentelle, up: ascendant,
  down: descendant, dry: à sec, drained: drainé, undrained: non drainé, hydrostatic: hydrostatique, seepage: écoulement,
  single: simples, double: doubles, off_centre: excentré, centred: centré, by_class: selon la classe, elastic: élastique,
  retained_height: hauteur soutenue, whole_wall: jusqu’au pied, zero_shear: tranchant nul, toe: pied,
  smooth_active: poussée sans frottement, rough_active: poussée avec frottement, none: aucune,
  very_fine_sand_or_silt: sable très fin ou limon, fine_sand: sable fin, medium_sand: sable moyen, coarse_sand: sable grossier,
  fine_gravel: gravier fin, medium_gravel: gravier moyen, soft_clay: argile molle, very_hard_clay: argile très raide,
  gravel: gravier, sandy_gravel: grave sableuse, gravelly_sand: sable graveleux, silty_sand: sable limoneux, silt: limon,
  clay: argile, marl: marne, marly_limestone: marno-calcaire, weathered_or_fractured_limestone: calcaire altéré ou fracturé,
  weathered_or_fractured_rock: rocher altéré ou fracturé, peat: tourbe, loose_sand: sable lâche,
  sheet: palplanches, soldier: berlinoise, diaphragm: paroi moulée, secant: pieux sécants, tubes: tubes, combined: écran mixte,
  stress_field: champ de contraintes, culmann: Culmann, endless: sans limite, medium_dense_sand: sable moyennement compact, dense_sand: sable compact}
