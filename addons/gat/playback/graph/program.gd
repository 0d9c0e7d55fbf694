# Built from src/playback/graph/program.ts. Edit the source and run "npm run build".
@tool
## The engine's animation nodes, converted to a table that the core can run. It keeps nothing of the source.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _KnownSettings = preload("res://addons/gat/playback/graph/known_settings.gd")
const _LayerCount = preload("res://addons/gat/playback/graph/layer_count.gd")
const _BranchReader = preload("res://addons/gat/playback/graph/nodes/branch_reader.gd")
const _ClipReader = preload("res://addons/gat/playback/graph/nodes/clip_reader.gd")
const _MachineReader = preload("res://addons/gat/playback/graph/nodes/machine_reader.gd")
const _SpaceReader = preload("res://addons/gat/playback/graph/nodes/space_reader.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")

## Its `problem` says whether the rest can be used.
var plan: _Plan = _Plan.new()
var clips: Array[_ClipReader] = []
var _ancestors: Array[AnimationNode] = []
# Outer ones first: the path of each point of a blend space that has a name, and its path by those names.
var _point_paths: Dictionary = {}

func _init(source: AnimationNode):
	# ERROR: Unsupported expression: SuperKeyword
	if source == null:
		plan.problem = "it has no tree_root. Give it an AnimationTree's."
	plan.finish(self._convert(source, "", null, ""))
	if plan.problem == "":
		_LayerCount.check(plan)

## A crowd numbers the points of a blend space in a path. From Godot 4.7 on, an AnimationTree names them.
func name_in_tree(path: String) -> String:
	var named: String = path
	for point in _point_paths.keys():
		if path.begins_with(point):
			named = _point_paths.get(point) + path.trim_prefix(point)
	return named

## Returns the node's address. One in a blend tree is given that tree, and its name there.
func _convert(source: AnimationNode, path: String, tree: AnimationNodeBlendTree, name: String) -> int:
	if source == null:
		plan.refuse(path, "is empty. Give it an animation node.")
	elif _ancestors.has(source):
		plan.refuse(path, "lies beneath itself. Make it unique, or remove it.")
	elif _ancestors.size() > DEEPEST or plan.outline.size() > LARGEST:
		plan.refuse(path, "makes the graph too deep or too large. Use fewer nodes.")
	if source == null or plan.problem != "":
		return _Node.EMPTY
	plan.outline.append("" + str(path) + ":" + str(source.get_class()))
	_KnownSettings.check(source, path, plan)
	if source is AnimationNodeAnimation:
		var clip: _ClipReader = _ClipReader.new(source, path, plan)
		clips.append(clip)
		return clip.node
	_ancestors.append(source)
	var node: int = self._convert_input(source, path, "output", 0) if source is AnimationNodeBlendTree else self._convert_branch(source, path, tree, name)
	_ancestors.pop_back()
	return node

func _convert_branch(source: AnimationNode, path: String, tree: AnimationNodeBlendTree, name: String) -> int:
	var type: String = source.get_class().trim_prefix("AnimationNode")
	var kind: int = KINDS.get(type, _Node.KIND_EMPTY)
	if kind == _Node.KIND_EMPTY or (tree == null and source.get_input_count() > 0):
		var cause: String = "is of the type " + str(source.get_class()) + ", which a crowd cannot run there."
		plan.refuse(path, "" + str(cause) + " Replace it with one of the engine's own nodes.")
		return _Node.EMPTY
	var inputs: PackedInt32Array = PackedInt32Array()
	if source is AnimationNodeStateMachine:
		for state in _MachineReader.list_states(source):
			var is_end: bool = inputs.size() <= _Node.END_STATE
			inputs.append(_Node.EMPTY if is_end else self._convert(source.get_node(state), "" + str(path) + str(state) + "/", null, ""))
	elif kind == _Node.KIND_SPACE:
		for point in range(source.call("get_blend_point_count")):
			inputs.append(self._convert_point(source, path, point))
	else:
		for port in range(source.get_input_count()):
			inputs.append(self._convert_input(tree, path.trim_suffix("" + str(name) + "/"), name, port))
	if plan.problem != "":
		return _Node.EMPTY
	var node: int = plan.add_node(path, inputs)
	plan.table[node + _Node.KIND] = kind
	if source is AnimationNodeStateMachine:
		_MachineReader.read(source, node, plan)
	elif kind == _Node.KIND_SPACE:
		_SpaceReader.read(source, node, plan)
	else:
		_BranchReader.read(source, node, plan)
	return node

func _convert_point(space: AnimationNode, path: String, point: int) -> int:
	if space.has_method("get_blend_point_name"):
		_point_paths.set("" + str(path) + str(point) + "/", "" + str(self.name_in_tree(path)) + str(space.call("get_blend_point_name", point)) + "/")
	return self._convert(space.call("get_blend_point_node", point), "" + str(path) + str(point) + "/", null, "")

## What is connected to a port of one of a blend tree's nodes. `path` is the tree's.
func _convert_input(tree: AnimationNodeBlendTree, path: String, name: String, port: int) -> int:
	var wires = tree.get("node_connections")
	for at in range(0, wires.size(), 3):
		if str(wires[at]) != name or wires[at + 1] != port:
			continue
		var input: String = str(wires[at + 2])
		return self._convert(tree.get_node(input), "" + str(path) + str(input) + "/", tree, input)
	var socket: String = (tree.get_node(name)).get_input_name(port)
	plan.refuse("" + str(path) + str(name) + "/", "has nothing on its input \"" + str(socket) + "\". Connect a node to it.")
	return _Node.EMPTY

const KINDS: Dictionary = {
	"Add2": _Node.KIND_BLEND,
	"Add3": _Node.KIND_BLEND,
	"Blend2": _Node.KIND_BLEND,
	"Blend3": _Node.KIND_BLEND,
	"BlendSpace1D": _Node.KIND_SPACE,
	"BlendSpace2D": _Node.KIND_SPACE,
	"OneShot": _Node.KIND_SHOT,
	"StateMachine": _Node.KIND_MACHINE,
	"Sub2": _Node.KIND_SUBTRACT,
	"TimeScale": _Node.KIND_SCALE,
	"TimeSeek": _Node.KIND_SEEK,
	"Transition": _Node.KIND_SELECTOR,
}

## A walk takes a few calls for each level, and a script has 1,024.
const DEEPEST: int = 100

## Nodes, names and transitions. A node that is used twice on each of many levels would never finish converting.
const LARGEST: int = 20000
