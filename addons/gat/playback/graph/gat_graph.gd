# Built from src/playback/graph/gat_graph.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_graph.svg")
## Animates a crowd with the state machines and blend spaces of an [AnimationTree], with parameters for each instance.
##
## Build the tree in Godot's own editor, put its root here, and put this in [member GatMultiMeshInstance3D.graph].
## A crowd converts the nodes when it is given the graph. After editing them in a running game, call
## [method Resource.emit_changed], which starts every instance over.
## [codeblock]
## crowd.graph = load("res://demo/graph.tres")
## crowd.set_parameter(12, "parameters/body/move/blend_position", 0.5)
## crowd.travel(12, "body/attack")
## [/codeblock]
extends Resource
class_name GatGraph

const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Program = preload("res://addons/gat/playback/graph/program.gd")

## The state machine or blend tree to run. Build it in an [AnimationTree], copy its [member AnimationTree.tree_root]
## in the inspector, and paste it here.
@export
var tree_root: AnimationRootNode = null:
	set(value):
		tree_root = value
		self.emit_changed()

## The values that parameters start with, by their names, where a crowd has no default of its own.
@export
var parameters: Dictionary = {}:
	set(value):
		parameters = value
		self.emit_changed()

## A graph with the tree's root, and its parameters as they are now. Logs an error and returns null if a crowd cannot run it.
static func from_tree(tree: AnimationTree) -> GatGraph:
	var root: AnimationRootNode = null if tree == null else (tree.get("tree_root"))
	var program: _Program = _Program.new(root)
	if tree == null or program.plan.problem != "":
		push_error("Cannot convert the tree: " + str("it is null. Pass an AnimationTree." if tree == null else program.plan.problem))
		return null
	if not tree.deterministic:
		push_warning("\"" + str(tree.name) + "\" has Deterministic off, and a crowd blends as if it were on: a clip with no track for a bone takes the bone to its rest pose.")
	var graph: GatGraph = GatGraph.new()
	graph.tree_root = root
	for name in program.plan.parameters.keys():
		var parameter: _Parameter = program.plan.parameters.get(name)
		var is_choice: bool = name.ends_with("/transition_request")
		if parameter.is_request and not is_choice:
			continue
		var read: String = name.get_base_dir().path_join("current_state") if is_choice else name
		var value = tree.get(_Plan.PREFIX + program.name_in_tree(read.trim_prefix(_Plan.PREFIX)))
		graph.parameters.set(name, tree.get(read) if value == null else value)
	return graph

## Why no crowd can run the graph, with the node at fault, or an empty string. A crowd checks the clips' names.
func get_error_message() -> String:
	return _Program.new(tree_root).plan.problem

## The settings of its nodes that a crowd does not follow, such as those that a later Godot has added.
func get_warnings() -> PackedStringArray:
	return _Program.new(tree_root).plan.warnings

# The nodes signal few of their edits, so the editor watches this.
func _hash_nodes() -> int:
	var resources: Array[Resource] = [self]
	var values: Array = []
	var next: int = 0
	while next < resources.size():
		for property in resources[next].get_property_list():
			var is_stored: bool = ((property.get("usage")) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) != 0
			if not is_stored or property.get("name") == "graph_offset" or property.get("name") == "script":
				continue
			var value = resources[next].get(property.get("name"))
			values.append(value)
			if value is Resource and not resources.has(value):
				resources.append(value)
		next += 1
	return hash(values)
