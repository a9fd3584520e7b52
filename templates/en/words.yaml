# The names of the checks on the page, for users whose language is English. The note itself is in French.
checks:
  equilibrium: Equilibrium of the wall
  embedment: Embedment
  counter_passive: Counter-passive resistance
  passive: Passive resistance
  open_ground: Soil between the piles
  kranz: Anchor block
  vertical: Vertical balance
  heave: Hydraulic heave
  uplift: Uplift of the dig's floor
  basal_heave: Basal heave
  overall_stability: Overall stability
  seepage: Effect of seepage under the toe
  short_term: Short-term behaviour
  long_term: Long-term behaviour
  shear: Shear
  bending: Bending
  axial: Bending with axial force
  buckling: Buckling
  least_steel: Least reinforcement
  lagging: Lagging
  infill: Infill sheet piles
  concrete_stress: Concrete stress in service
  steel_stress: Steel stress in service
  concrete_bearing: Local pressure on the concrete
  punching: Punching of the wall
  waling_bolts: Tension in the waling's bolts
  bending_in_span: Bending in the span
  displacement_permanent: Displacement, permanent loads
  displacement_total: Displacement, all loads
  displacement_limit: Displacement, project's limit
  lane: Seepage path
  exit_gradient: Exit gradient
  kenney_lau: Internal stability of the soil
  tendon_uls: Tendon at the ULS
  bond_uls: Bond at the ULS
  bore: Fit of the tendon in its bore
  tendon_sls: Tendon in service
  creep: Creep of the bond
  proof_tendon: Tendon under the proof load
  proof_bond: Bond under the proof load
  failure_tests: Number of failure tests
  shaft: Shaft at the ULS
  thread: Thread at the ULS
  rod_sls: Rod in service
  deadman: Resistance of the deadman
  deadman_distance: Distance of the deadman
  resistance: Resistance of the support
  tension: Tension in the slab
  anchorage: Connection to the wall
  plate_width: Width of the plate
  plate_length: Length of the plate
  plate_thickness: Thickness of the plate
  plate_hole: Fit of the tendon in its holes
  plate_bending: Bending of the plate
  plate_bearing: Pressure on the plate
  bolt_plate_width: Width of the bolts' plate
  bolt_plate_length: Length of the bolts' plate
  bolt_plate_thickness: Thickness of the bolts' plate
  bolt_plate_hole: Fit of the bolts in their plate
  bolt_plate_bending: Bending of the bolts' plate
  bolt_plate_bearing: Pressure on the bolts' plate
  flange: Punching of the flange
  web: Tension in the web
  interlock: Declutching of the interlock
  waling_shear: Shear in the waling
  waling_bending: Bending of the waling
  shear_at_anchor: Shear at the anchor
  bending_at_anchor: Bending at the anchor
