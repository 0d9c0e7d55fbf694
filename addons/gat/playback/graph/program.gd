# Built from src/playback/graph/program.ts. Edit the source and run "npm run build".
@tool
## The engine's animation nodes, converted to ones that a crowd can run. It keeps nothing of the source.
extends RefCounted

const _KnownSettings = preload("res://addons/gat/playback/graph/known_settings.gd")
const _Blend = preload("res://addons/gat/playback/graph/nodes/blend.gd")
const _BlendSpace = preload("res://addons/gat/playback/graph/nodes/blend_space.gd")
const _Branch = preload("res://addons/gat/playback/graph/nodes/branch.gd")
const _Clip = preload("res://addons/gat/playback/graph/nodes/clip.gd")
const _GraphNode = preload("res://addons/gat/playback/graph/nodes/graph_node.gd")
const _Machine = preload("res://addons/gat/playback/graph/nodes/machine.gd")
const _OneShot = preload("res://addons/gat/playback/graph/nodes/one_shot.gd")
const _Selector = preload("res://addons/gat/playback/graph/nodes/selector.gd")
const _StateMap = preload("res://addons/gat/playback/graph/nodes/state_map.gd")
const _Timing = preload("res://addons/gat/playback/graph/nodes/timing.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Weights = preload("res://addons/gat/playback/graph/weights.gd")

## Its `problem` says whether the rest can be used.
var plan: _Plan = _Plan.new()
var root: _GraphNode
var clips: Array[_Clip] = []
var _ancestors: Array[AnimationNode] = []
# Outer ones first: the path of each point of a blend space that has a name, and its path by those names.
var _point_paths: Dictionary = {}

func _init(source: AnimationNode):
	# ERROR: Unsupported expression: SuperKeyword
	if source == null:
		plan.problem = "it has no tree_root. Give it an AnimationTree's."
	root = self._convert(source, "", null, "")
	if plan.problem == "":
		root.count_layers(plan, _Weights.create_full(plan.all_groups))

## A crowd numbers the points of a blend space in a path. From Godot 4.7 on, an AnimationTree names them.
func name_in_tree(path: String) -> String:
	var named: String = path
	for point in _point_paths.keys():
		if path.begins_with(point):
			named = _point_paths.get(point) + path.trim_prefix(point)
	return named

## A node in a blend tree is given that tree, and its name there. Its siblings' paths begin as its own does.
func _convert(source: AnimationNode, path: String, tree: AnimationNodeBlendTree, name: String) -> _GraphNode:
	if source == null:
		plan.refuse(path, "is empty. Give it an animation node.")
	elif _ancestors.has(source):
		plan.refuse(path, "lies beneath itself. Make it unique, or remove it.")
	elif _ancestors.size() > DEEPEST or plan.outline.size() > LARGEST:
		plan.refuse(path, "makes the graph too deep or too large. Use fewer nodes.")
	if source == null or plan.problem != "":
		return _GraphNode.new()
	plan.outline.append("" + str(path) + ":" + str(source.get_class()))
	_KnownSettings.check(source, path, plan)
	if source is AnimationNodeAnimation:
		var clip: _Clip = _Clip.new()
		clip.path = path
		clip.read(source, plan)
		clips.append(clip)
		return clip
	_ancestors.append(source)
	var node: _GraphNode = self._convert_input(source, path, "output", 0) if source is AnimationNodeBlendTree else self._convert_branch(source, path, tree, name)
	_ancestors.pop_back()
	return node

func _convert_branch(source: AnimationNode, path: String, tree: AnimationNodeBlendTree, name: String) -> _GraphNode:
	var branch: _Branch = self._create_branch(source.get_class())
	if branch == null or (tree == null and source.get_input_count() > 0):
		var cause: String = "is of the type " + str(source.get_class()) + ", which a crowd cannot run there."
		plan.refuse(path, "" + str(cause) + " Replace it with one of the engine's own nodes.")
		return _GraphNode.new()
	branch.path = path
	if source is AnimationNodeStateMachine:
		for state in _StateMap.list_states(source):
			var is_end: bool = branch.inputs.size() <= _StateMap.END
			branch.inputs.append(_GraphNode.new() if is_end else self._convert(source.get_node(state), "" + str(path) + str(state) + "/", null, ""))
	elif branch is _BlendSpace:
		for point in range(source.call("get_blend_point_count")):
			var inner = source.call("get_blend_point_node", point)
			if source.has_method("get_blend_point_name"):
				_point_paths.set("" + str(path) + str(point) + "/", "" + str(self.name_in_tree(path)) + str(source.call("get_blend_point_name", point)) + "/")
			branch.inputs.append(self._convert(inner, "" + str(path) + str(point) + "/", null, ""))
	else:
		for port in range(source.get_input_count()):
			branch.inputs.append(self._convert_input(tree, path.trim_suffix("" + str(name) + "/"), name, port))
	if plan.problem == "":
		branch.read(source, plan)
	return branch

## What is connected to a port of one of a blend tree's nodes. `path` is the tree's.
func _convert_input(tree: AnimationNodeBlendTree, path: String, name: String, port: int) -> _GraphNode:
	var wires = tree.get("node_connections")
	for at in range(0, wires.size(), 3):
		if str(wires[at]) != name or wires[at + 1] != port:
			continue
		var input: String = str(wires[at + 2])
		return self._convert(tree.get_node(input), "" + str(path) + str(input) + "/", tree, input)
	var socket: String = (tree.get_node(name)).get_input_name(port)
	plan.refuse("" + str(path) + str(name) + "/", "has nothing on its input \"" + str(socket) + "\". Connect a node to it.")
	return _GraphNode.new()

func _create_branch(engine_class: String) -> _Branch:
	var kind: String = engine_class.trim_prefix("AnimationNode")
	if ["Blend2", "Blend3", "Add2", "Add3", "Sub2"].has(kind):
		return _Blend.new()
	if kind == "BlendSpace1D" or kind == "BlendSpace2D":
		return _BlendSpace.new()
	if kind == "TimeScale" or kind == "TimeSeek":
		return _Timing.new()
	if kind == "OneShot":
		return _OneShot.new()
	if kind == "Transition":
		return _Selector.new()
	if kind == "StateMachine":
		return _Machine.new()
	return null

## A walk takes a few calls for each level, and a script has 1,024.
const DEEPEST: int = 100

## Nodes, names and transitions. A node that is used twice on each of many levels would never finish converting.
const LARGEST: int = 20000
