# Built from src/movement/gait_setup.ts. Edit the source and run "npm run build".
@tool
## Turns a locomotion's names into the numbers by which the core chooses gaits.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _GaitTable = preload("res://addons/gat/core/gait/gait_table.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ClipWords = preload("res://addons/gat/data/gait/clip_words.gd")
const _GaitCycle = preload("res://addons/gat/data/gait/gait_cycle.gd")
const _Stride = preload("res://addons/gat/data/gait/stride.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _GaitChoice = preload("res://addons/gat/movement/gaits/gait_choice.gd")
const _GaitCurve = preload("res://addons/gat/movement/gaits/gait_curve.gd")
const _GraphGaits = preload("res://addons/gat/movement/gaits/graph_gaits.gd")
const _Legs = preload("res://addons/gat/movement/gaits/legs.gd")

## What is wrong with the locomotion, for the crowd's configuration warnings.
var warnings: PackedStringArray = PackedStringArray()
var _state: _CrowdState
var _locomotion: GatLocomotion = null
# The arguments of the core's `start_gaits`, while it has them.
var _sent: Array = []
# What all was last worked out from. A game may change a locomotion's speed in every frame.
var _terms: Array = []
var _errors: PackedStringArray = PackedStringArray()
var _logged: PackedStringArray = PackedStringArray()
var _has_legs: bool = false

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	state.restarted.connect(_start_over)

## Call when the locomotion, the character, the sequences or the graph change. Null turns gaits off.
func follow(locomotion: GatLocomotion) -> void:
	var state: _CrowdState = _state
	if locomotion == null and _locomotion == null:
		return
	_locomotion = locomotion
	if self._list_terms() == _terms:
		return
	_terms = []
	warnings = PackedStringArray()
	_errors = PackedStringArray()
	if locomotion == null or state.playback == null:
		self._stop()
		return
	if not state.playback.clips_changed.is_connected(_refresh):
		state.playback.clips_changed.connect(_refresh)
	locomotion._offered_clips = state.list_clip_names()
	for sequence in state.sequences:
		if sequence != null:
			locomotion._offered_clips.append(String(sequence.name))
	locomotion._offered_parameters = PackedStringArray(state.graphs.numbers.keys())
	var choice: _GaitChoice = _GaitChoice.new(locomotion, state.playback.table)
	var moving: PackedInt32Array = self._start_graph(locomotion, choice) if state.graphs.is_running else self._start_clips(locomotion, choice)
	var front: Vector2 = self._find_front(choice, moving)
	state.core.set_stance(front.x, front.y, locomotion.tilt)
	var legs: Array[GatIKChain] = []
	if locomotion.foot_ik_distance > 0.0:
		var walk: _Stride = null if moving.is_empty() else choice.measures.get_cycle(state.playback.table.clips[moving[0]]).stride
		legs = _Legs.new(choice.measures.soles, walk, Vector3(front.x, 0.0, front.y)).chains
	self._set_poses(self._keep_in_place(choice, moving), legs)
	if locomotion.foot_ik_distance > 0.0 and not _has_legs:
		choice.warnings.append("Feet cannot be put on slopes: no leg has a hip, a knee and a foot in one line of joints that is free for IK. Set the locomotion's foot_ik_distance to 0.")
	_errors = choice.errors
	warnings = (choice.errors + choice.warnings)
	if not _errors.is_empty() and not Engine.is_editor_hint():
		_log_errors.call_deferred()
	_terms = self._list_terms()

## Call in each frame.
func update_feet(crowd: Node3D) -> void:
	if not _has_legs or not crowd.is_inside_tree():
		return
	var camera: Camera3D = (crowd.get_viewport()).get_camera_3d()
	var node: Transform3D = crowd.global_transform
	var is_seen: bool = camera != null and node.is_finite() and node.basis.determinant() != 0.0
	var eye: Vector3 = crowd.to_local((camera).global_position) if is_seen else Vector3.ZERO
	var distance: float = (_locomotion).foot_ik_distance / node.basis.x.length() if is_seen else 0.0
	_state.core.update_feet(node if is_seen else Transform3D.IDENTITY, eye, distance, crowd.get_process_delta_time())

## Gaits must be there before autoplay is, and before saved players are loaded.
func _start_over() -> void:
	_sent = []
	_terms = []
	self._refresh()

func _refresh() -> void:
	self.follow(_locomotion)

func _list_terms() -> Array:
	var state: _CrowdState = _state
	var terms: Array = [state.graphs.program, state.graphs.is_running, state.ik.chains.duplicate()]
	if _locomotion == null or state.playback == null:
		return terms
	terms.append([_locomotion, state.playback.table.rig, 0.0 if warnings.is_empty() else _locomotion.speed])
	for property in PROPERTIES:
		terms.append(var_to_bytes(_locomotion.get(property)))
	for clip in state.playback.table.clips:
		terms.append(clip.ground_speed)
	for sequence in state.sequences:
		if sequence != null:
			terms.append(var_to_bytes([sequence.name, sequence.clips, sequence.positions, sequence.speeds]))
	return terms

func _stop() -> void:
	var locomotion: GatLocomotion = _locomotion
	var front: Vector2 = self._find_front(null, PackedInt32Array())
	_sent = []
	_state.core.stop_gaits()
	_state.core.set_stance(front.x, front.y, 0.0 if locomotion == null else locomotion.tilt)
	if _state.playback != null:
		_state.playback.autoplay.stand_in(PackedInt32Array(), 0, true)
	self._set_poses({}, [])

## Returns the slots of the gaits that move, as the next does.
func _start_clips(locomotion: GatLocomotion, choice: _GaitChoice) -> PackedInt32Array:
	var table: _ClipTable = _state.playback.table
	var records: PackedFloat64Array = PackedFloat64Array()
	var moving: PackedInt32Array = PackedInt32Array()
	choice.choose(_state.sequences)
	var knots: PackedFloat64Array = PackedFloat64Array() if choice.gaits.is_empty() else _GaitCurve.new(choice.gaits, choice.measures).knots
	for gait in choice.gaits:
		records.append_array([gait.slot, gait.position, gait.pace, gait.footfall])
		if gait.speed > 0.0:
			moving.append(gait.slot)
	var walk_speed: float = 1.0 if moving.is_empty() else choice.gaits[1].speed
	var source: int = -1 if choice.sequence == null else table.add_sequence(choice.sequence)
	self._send([records, knots, choice.list_final_slots(), source, choice.has_idle, locomotion.blend_time, walk_speed, 0, 0])
	var replaced: PackedInt32Array = PackedInt32Array()
	for slot in range(0 if choice.gaits.is_empty() else table.clips.size()):
		var clip: GatClip = table.clips[slot]
		var family: int = _ClipWords.find_gait(clip.resource_name)
		var is_walk: bool = family > _ClipWords.STANDING and family < _ClipWords.OTHER
		if slot == _FrameLayout.SLOT_STILL or is_walk or moving.has(slot):
			replaced.append(slot)
	_state.playback.autoplay.stand_in(replaced, 0 if replaced.is_empty() else choice.gaits[0].slot, choice.has_idle)
	return moving

func _start_graph(locomotion: GatLocomotion, choice: _GaitChoice) -> PackedInt32Array:
	var graph: _GraphGaits = _GraphGaits.new(locomotion, _state, choice)
	var walk_speed: float = 1.0
	for at in range(graph.knots.size() - _GaitTable.KNOT_WORDS, -1, -_GaitTable.KNOT_WORDS):
		if graph.knots[at + _GaitTable.KNOT_NATURAL] > 0.0:
			walk_speed = graph.knots[at + _GaitTable.KNOT_NATURAL]
	var finals: PackedInt32Array = choice.list_final_slots()
	var none: PackedFloat64Array = PackedFloat64Array()
	self._send([none, graph.knots, finals, -1, true, locomotion.blend_time, walk_speed, graph.speed_parameter, graph.pace_parameter])
	return graph.slots

func _send(values: Array) -> void:
	var core = _state.core
	if values != _sent:
		core.callv("start_gaits", values)
	_sent = values

func _find_front(choice: _GaitChoice, moving: PackedInt32Array) -> Vector2:
	var given: Vector3 = Vector3.ZERO if _locomotion == null else _locomotion.front
	if given != Vector3.ZERO:
		return Vector2(given.x, given.z).normalized()
	for slot in moving:
		var forward: Vector2 = (choice).measures.get_cycle(_state.playback.table.clips[slot]).forward
		if forward != Vector2.ZERO:
			return forward
	return Vector2(0.0, 1.0)

## By slot: the data of the gaits that travel, on the spot. A mirror image ends with its original's data.
func _keep_in_place(choice: _GaitChoice, moving: PackedInt32Array) -> Dictionary:
	var table: _ClipTable = _state.playback.table
	var datas: Dictionary = {}
	for slot in moving:
		var cycle: _GaitCycle = choice.measures.get_cycle(table.clips[slot])
		if cycle.travel.way == Vector3.ZERO:
			continue
		var original: int = slot if table.clips[slot]._original == null else slot - table.rig._clips.size()
		datas.set(original, cycle.travel.data)
		if table.mirroring == null:
			continue
		var image: int = original + table.rig._clips.size()
		datas.set(image, (table.clips[image]._data.slice(0, -cycle.travel.data.size()) + cycle.travel.data))
	return datas

func _set_poses(datas: Dictionary, legs: Array[GatIKChain]) -> void:
	var state: _CrowdState = _state
	state.change_poses(datas, legs)
	var chains: PackedInt32Array = PackedInt32Array()
	for number in range(state.ik.chains.size()):
		var chain = state.ik.chains[number]
		var end: String = state.playback.table.rig._joint_names[chain.path[chain.path.size() - 1]]
		for leg in legs:
			if not chain.looks and String(leg.joint) == end:
				chains.append(number)
	_has_legs = not chains.is_empty()
	state.core.set_leg_chains(chains)

# Properties may be set in any order, so a wrong name counts only if it lasts the frame.
func _log_errors() -> void:
	for error in _errors:
		if not _logged.has(error):
			push_error(error)
	_logged = _errors

## Those of a locomotion that concern the gaits.
const PROPERTIES: Array[String] = ["gaits", "final_clips", "front", "tilt", "foot_ik_distance", "blend_time", "graph_speed_parameter", "graph_pace_parameter"]
