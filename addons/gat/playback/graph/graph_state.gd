# Built from src/playback/graph/graph_state.ts. Edit the source and run "npm run build".
@tool
## A crowd's graph and its defaults, which it hands to the core for each rig.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Node = preload("res://addons/gat/core/graph/node.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _JointGroups = preload("res://addons/gat/playback/graph/joint_groups.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Program = preload("res://addons/gat/playback/graph/program.gd")

signal started
var program: _Program = null
## By parameter name: what the graph starts with, and the crowd's own defaults, which win.
var first_values: Dictionary = {}
var defaults: Dictionary = {}
## Why the graph does not run, or an empty string.
var problem: String = ""
var is_running: bool = false
## Stands for the graph that runs, whose words are numbered in a way of its own. Empty with none.
var signature: String = ""
## Those of the graph that runs, by name.
var parameters: Dictionary = Dictionary()
## The addresses in the table of those that can be set to a float.
var numbers: Dictionary = Dictionary()
var _core

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core

## Call after changing `program`, and for each new playback. Every instance starts over on the graph, if it can run.
func start(playback: _Playback) -> void:
	is_running = false
	signature = ""
	parameters.clear()
	numbers.clear()
	problem = "" if program == null else program.plan.problem
	if program != null and problem == "" and playback != null:
		self._run(program, playback.table)
	if not is_running:
		_core.stop_graph()
	if program != null:
		started.emit()

## Call before playback restarts on another rig, and `carry` afterwards. Instances then keep their places in the graph.
func hold() -> void:
	_core.hold_graph()

func carry() -> void:
	_core.carry_graph()

func list_warnings() -> PackedStringArray:
	return PackedStringArray() if program == null else program.plan.warnings

func _run(converted: _Program, clips: _ClipTable) -> void:
	var plan: _Plan = converted.plan
	var table: PackedFloat64Array = plan.table.duplicate()
	var clip_nodes: PackedInt32Array = PackedInt32Array()
	for clip in converted.clips:
		problem = clip.bind(clips, table)
		if problem != "":
			return
		clip_nodes.append(clip.node)
	var groups: _JointGroups = _JointGroups.new(clips, plan.track_groups)
	table[_Node.TRACKED_GROUPS] = groups.tracked
	var addresses: PackedInt32Array = PackedInt32Array()
	for name in plan.parameters.keys():
		var parameter: _Parameter = plan.parameters.get(name)
		addresses.append(parameter.address)
		parameters.set(StringName(name), parameter)
		if parameter.kind == _Node.NUMBER:
			numbers.set(StringName(name), parameter.address)
	_core.set_graph_lists(plan.clocks, plan.limits, clip_nodes, addresses)
	_core.start_graph(table, self._create_words(plan), groups.by_joint)
	is_running = true
	signature = plan.get_signature()

## Defaults that the graph cannot take are passed over.
func _create_words(plan: _Plan) -> PackedFloat64Array:
	var words: PackedFloat64Array = plan.words.duplicate()
	var wanted: Dictionary = plan.keep_valid(first_values.merged(defaults, true))
	for name in wanted.keys():
		var parameter: _Parameter = plan.parameters.get(str(name))
		var encoded: PackedFloat64Array = parameter.encode([wanted.get(name)])
		for index in range(encoded.size()):
			words[parameter.at + index] = encoded[index]
	return words
