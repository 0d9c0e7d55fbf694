# Built from src/movement/gaits/graph_gaits.ts. Edit the source and run "npm run build".
@tool
## Finds the parameters of a running graph that follow the speed, and how fast its blend space walks at each position.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Program = preload("res://addons/gat/playback/graph/program.gd")
const _GaitChoice = preload("res://addons/gat/movement/gaits/gait_choice.gd")

## Addresses in the graph's table, or 0.
var speed_parameter: int = 0
var pace_parameter: int = 0
## As the core's table of gaits has them.
var knots: PackedFloat64Array = PackedFloat64Array()
## The blend space's clips that move, slowest first.
var slots: PackedInt32Array = PackedInt32Array()
var _state: _CrowdState
var _choice: _GaitChoice

## What is wrong goes into the choice's errors and warnings.
func _init(locomotion: GatLocomotion, state: _CrowdState, choice: _GaitChoice):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	_choice = choice
	speed_parameter = self._find(locomotion.graph_speed_parameter, "graph_speed_parameter")
	pace_parameter = self._find(locomotion.graph_pace_parameter, "graph_pace_parameter")
	if locomotion.graph_speed_parameter == "":
		choice.warnings.append("The graph does not follow the speed. Choose the locomotion's graph_speed_parameter.")
	if speed_parameter != 0:
		self._read_space(state.graphs.parameters.get(locomotion.graph_speed_parameter).at)
	if pace_parameter == 0 or not slots.is_empty():
		return
	pace_parameter = 0
	var cause: String = "graph_speed_parameter is not the position of a BlendSpace1D of clips that have a ground speed"
	choice.warnings.append("The locomotion cannot set the graph's pace: its " + str(cause) + ". Make it one.")

func _find(name: StringName, property: String) -> int:
	var numbers: Dictionary = _state.graphs.numbers
	if name == "" or numbers.has(name):
		return numbers.get(name, 0)
	var advice: String = _Names.suggest(String(name), PackedStringArray(numbers.keys()))
	_choice.errors.append("The locomotion's " + str(property) + " is \"" + str(name) + "\", but the graph has no such number. " + str(advice))
	return 0

func _read_space(position_at: int) -> void:
	var plan: _Plan = (_state.graphs.program).plan
	var table: PackedFloat64Array = plan.table.duplicate()
	for clip in (_state.graphs.program).clips:
		clip.bind(_state.playback.table, table)
	var points: Array[Vector3] = []
	for node in plan.paths.keys():
		if plan.get_tag(node + _Node.KIND) != _Node.KIND_SPACE:
			continue
		if plan.get_tag(node + _Node.SPACE_POSITION) != position_at:
			continue
		for index in range(plan.get_tag(node + _Node.INPUT_COUNT)):
			var input: int = plan.find_input(node, index)
			var point: int = plan.get_tag(input)
			var is_clip: bool = plan.get_tag(point + _Node.KIND) == _Node.KIND_CLIP
			if not is_clip and table[input + _Node.X] > 0.0:
				return
			var slot: int = int(table[point + _Node.CLIP_SLOT]) if is_clip else _FrameLayout.SLOT_STILL
			var stretch: float = table[point + _Node.CLIP_SPAN] / table[point + _Node.CLIP_LENGTH] if is_clip else 0.0
			if table[input + _Node.X] >= 0.0:
				points.append(Vector3(table[input + _Node.X], slot, stretch))
	points.sort()
	for point in points:
		self._add_knot(point.x, int(point.y), point.z)

## `frequency` is in loops a second.
func _add_knot(position: float, slot: int, frequency: float) -> void:
	var clip = _state.playback.table.clips[slot]
	var natural: float = _choice.find_speed(clip) * clip.length * frequency if position > 0.0 else 0.0
	if knots.is_empty() and position > 0.0:
		knots.append_array([0.0, 0.0, natural, 0.0])
	knots.append_array([position, position, natural, 0.0])
	if natural > 0.0:
		slots.append(slot)
