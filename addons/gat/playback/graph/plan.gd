# Built from src/playback/graph/plan.ts. Edit the source and run "npm run build".
@tool
## What the nodes of a graph declare as they are converted: the core's table, an instance's words, the parameters and the filters.
extends RefCounted

const _GraphWords = preload("res://addons/gat/core/graph/graph_words.gd")
const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")

## The first reason why the graph is refused, or an empty string.
var problem: String = ""
## What the nodes have that is not played.
var warnings: PackedStringArray = PackedStringArray()
## As `_Node` lays it out. What depends on the rig is still missing.
var table: PackedFloat64Array = PackedFloat64Array()
## By node: empty for the root, and otherwise ending in a slash, as in its parameters' names.
var paths: Dictionary = {}
## The words of an instance that has yet to start.
var words: PackedFloat64Array = PackedFloat64Array([_GraphWords.RESET, 0.0, -1.0])
## The addresses of the words that change with time. Each is followed by its rate.
var clocks: PackedInt32Array = PackedInt32Array()
## By their names in an AnimationTree.
var parameters: Dictionary = {}
## Of each word that is an index: its address, and the least and the most that it can be.
var limits: PackedInt32Array = PackedInt32Array()
## The group, as a bit, of each track that some filter names.
var track_groups: Dictionary = {}
## All that gives the words their meaning, for telling whether saved ones fit.
var outline: PackedStringArray = PackedStringArray()
var _filter_tracks: Array[PackedStringArray] = []
# The joint groups of each filter, and the filter of each node that has one.
var _filter_groups: PackedInt64Array = PackedInt64Array()
var _node_filters: Dictionary = {}

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	table.resize(_Node.INPUTS)
	table[_Node.ALL_GROUPS] = _Node.UNTRACKED | _Node.UNFILTERED

## Returns its address. The inputs are nodes.
func add_node(path: String, inputs: PackedInt32Array) -> int:
	var node: int = table.size()
	table.resize(self.find_input(node, inputs.size()))
	table[node + _Node.INPUT_COUNT] = inputs.size()
	table[node + _Node.GROUPS] = _Node.EVERY_GROUP
	table[node + _Node.MOST_AT_ONCE] = 1.0
	for index in range(inputs.size()):
		table[self.find_input(node, index)] = inputs[index]
	paths.set(node, path)
	return node

func find_input(node: int, index: int) -> int:
	return node + _Node.INPUTS + index * _Node.INPUT_SIZE

func get_tag(address: int) -> int:
	return int(table[address])

func set_flag(address: int, is_set: bool) -> void:
	table[address] = float(is_set)

func refuse(path: String, cause: String) -> void:
	if problem == "":
		problem = "" + str(self.name_node(path)) + " " + str(cause)

func warn(path: String, cause: String) -> void:
	var warning: String = "" + str(self.name_node(path)) + " " + str(cause)
	if not warnings.has(warning):
		warnings.append(warning)

static func name_node(path: String) -> String:
	return "the root node" if path == "" else "the node \"" + str(path.trim_suffix("/")) + "\""

## Those of the values, by parameter name, that the graph can take.
func keep_valid(values: Dictionary) -> Dictionary:
	var valid: Dictionary = {}
	for name in values.keys():
		var parameter: _Parameter = parameters.get(str(name))
		if parameter != null and parameter.find_problem(values.get(name)) == "":
			valid.set(name, values.get(name))
	return valid

func get_signature() -> String:
	return "
".join((outline + PackedStringArray(parameters.keys()))).md5_text()

## Returns the address of the first.
func add_words(first_values: PackedFloat64Array) -> int:
	words.append_array(first_values)
	return words.size() - first_values.size()

## Declares words that are indices, so that saved ones can be checked.
func limit(addresses: Array[int], least: int, most: int) -> void:
	for at in addresses:
		limits.append_array([at, least, most])

func add_clock(first_value: float) -> int:
	clocks.append(words.size())
	return self.add_words(PackedFloat64Array([first_value, 0.0]))

## A parameter that lasts, and goes from `-most` to `most`. Returns the address of its first word.
func add_value(name: String, kind: int, first_value: float, most: float) -> int:
	var known: _Parameter = parameters.get(PREFIX + name)
	if known != null:
		return known.at
	var at: int = self.add_words(PackedFloat64Array([0.0, first_value])) + 1
	if kind == _Node.VECTOR:
		words.append(first_value)
	self._add_parameter(name, _Parameter.new(kind, at, at, most))
	return at

## A request, or with no address to write to, a reading.
func expose(name: String, kind: int, at: int, read_at: int, choices: PackedStringArray) -> void:
	var parameter: _Parameter = _Parameter.new(kind, at, read_at, _Parameter.LARGEST)
	parameter.is_request = true
	parameter.choices = choices
	self._add_parameter(name, parameter)
	outline.append_array(choices)

func add_filter(source: AnimationNode, node: int) -> void:
	if not source.filter_enabled:
		return
	var tracks: PackedStringArray = PackedStringArray(source.get("filters"))
	if not _filter_tracks.has(tracks):
		_filter_tracks.append(tracks)
		self._group_tracks(paths.get(node))
	_node_filters.set(node, _filter_tracks.find(tracks))

## Call after the last node, since each new filter splits the groups anew.
func finish(root: int) -> void:
	table[_Node.ROOT] = root
	for node in _node_filters.keys():
		table[node + _Node.GROUPS] = _filter_groups[_node_filters.get(node)]

func _add_parameter(name: String, parameter: _Parameter) -> void:
	parameter.add_to(table)
	parameters.set(PREFIX + name, parameter)

func _group_tracks(path: String) -> void:
	var namers: Dictionary = {}
	for filter in range(_filter_tracks.size()):
		for track in _filter_tracks[filter]:
			namers.set(track, "" + str(namers.get(track, "")) + " " + str(filter))
	var groups: Dictionary = {}
	_filter_groups.resize(_filter_tracks.size())
	_filter_groups.fill(0)
	for filter in range(_filter_tracks.size()):
		for track in _filter_tracks[filter]:
			var group: int = groups.get_or_add(namers.get(track), _Node.UNFILTERED << (groups.size() + 1))
			track_groups.set(track, group)
			_filter_groups[filter] = _filter_groups[filter] | group
			table[_Node.ALL_GROUPS] = self.get_tag(_Node.ALL_GROUPS) | group
			if groups.size() <= MOST_GROUPS:
				continue
			var count: String = "more than " + str(MOST_GROUPS) + " groups"
			self.refuse(path, "has a filter that, with the others, splits the joints into " + str(count) + ". Make filters alike.")
			return

const PREFIX: String = "parameters/"

## A set of groups is kept in the bits of a double.
const MOST_GROUPS: int = 50
