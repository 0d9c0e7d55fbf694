# Built from src/playback/graph/plan.ts. Edit the source and run "npm run build".
@tool
## What the nodes of a graph declare as they are converted: an instance's words, the parameters and the filters.
extends RefCounted

const _Parameter = preload("res://addons/gat/playback/graph/parameter.gd")
const _Walk = preload("res://addons/gat/playback/graph/walk.gd")
const _Weights = preload("res://addons/gat/playback/graph/weights.gd")

## The first reason why the graph is refused, or an empty string.
var problem: String = ""
## What the nodes have that is not played.
var warnings: PackedStringArray = PackedStringArray()
## The words of an instance that has yet to start.
var words: PackedFloat64Array = PackedFloat64Array([_Walk.RESET, 0.0, -1.0])
## The addresses of the words that change with time. Each is followed by its rate.
var clocks: PackedInt32Array = PackedInt32Array()
## By their names in an AnimationTree.
var parameters: Dictionary = {}
## The joint groups of each filter.
var filters: PackedInt64Array = PackedInt64Array()
## The group, as a bit, of each track that some filter names.
var track_groups: Dictionary = {}
var all_groups: int = _Weights.UNTRACKED | _Weights.UNFILTERED
## Whether a node waits for a random time.
var has_chance: bool = false
## All that gives the words their meaning, for telling whether saved ones fit.
var outline: PackedStringArray = PackedStringArray()
# Of each word that is an index: its address, and the least and the most that it can be.
var _ranges: Array[Vector3i] = []
var _filter_tracks: Array[PackedStringArray] = []

## `path` is a node's, as in its parameters' names: empty for the root, and otherwise ending in a slash.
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
".join((self.outline + PackedStringArray(self.parameters.keys()))).md5_text()

## Returns the address of the first.
func add_words(first_values: PackedFloat64Array) -> int:
	words.append_array(first_values)
	return words.size() - first_values.size()

## Declares words that are indices, so that saved ones can be checked.
func limit(addresses: Array[int], least: int, most: int) -> void:
	for at in addresses:
		_ranges.append(Vector3i(at, least, most))

## Whether words from a saved state are safe to run.
func accepts(saved: PackedFloat64Array) -> bool:
	if saved.size() != words.size():
		return false
	for bounds in _ranges:
		var word: float = saved[bounds.x]
		if word != floorf(word) or word < bounds.y or word > bounds.z:
			return false
	for at in range(saved.size()):
		if is_inf(saved[at]) and not is_inf(words[at]):
			return false
	for parameter in parameters.values():
		if parameter.at >= 0 and not parameter.is_request and parameter.find_problem(parameter.read(saved)) != "":
			return false
	return true

func add_clock(first_value: float) -> int:
	clocks.append(words.size())
	return self.add_words(PackedFloat64Array([first_value, 0.0]))

## A parameter that lasts. Returns its address.
func add_value(name: String, kind: int, first_value: float) -> int:
	var known: _Parameter = parameters.get(PREFIX + name)
	if known != null:
		return known.at
	var at: int = self.add_words(PackedFloat64Array([0.0, first_value])) + 1
	if kind == _Parameter.VECTOR:
		words.append(first_value)
	parameters.set(PREFIX + name, _Parameter.new(kind, at, at))
	return at

## A request, or with no address to write to, a reading.
func expose(name: String, kind: int, at: int, read_at: int, choices: PackedStringArray) -> void:
	var parameter: _Parameter = _Parameter.new(kind, at, read_at)
	parameter.is_request = true
	parameter.choices = choices
	parameters.set(PREFIX + name, parameter)
	outline.append_array(choices)

## Returns the filter's number, or -1 if the node has none.
func add_filter(source: AnimationNode, path: String) -> int:
	if not source.filter_enabled:
		return -1
	var tracks: PackedStringArray = PackedStringArray(source.get("filters"))
	if not _filter_tracks.has(tracks):
		_filter_tracks.append(tracks)
		self._group_tracks(path)
	return _filter_tracks.find(tracks)

func _group_tracks(path: String) -> void:
	var namers: Dictionary = {}
	for filter in range(_filter_tracks.size()):
		for track in _filter_tracks[filter]:
			namers.set(track, "" + str(namers.get(track, "")) + " " + str(filter))
	var groups: Dictionary = {}
	filters.resize(_filter_tracks.size())
	filters.fill(0)
	for filter in range(_filter_tracks.size()):
		for track in _filter_tracks[filter]:
			var group: int = groups.get_or_add(namers.get(track), _Weights.UNFILTERED << (groups.size() + 1))
			track_groups.set(track, group)
			filters[filter] = filters[filter] | group
			all_groups = all_groups | group
			if groups.size() <= MOST_GROUPS:
				continue
			var count: String = "more than " + str(MOST_GROUPS) + " groups"
			self.refuse(path, "has a filter that, with the others, splits the joints into " + str(count) + ". Make filters alike.")
			return

const PREFIX: String = "parameters/"

## A set of groups is kept in the bits of a double.
const MOST_GROUPS: int = 50

## The layers that an instance may show at once. Records are set aside for as many shared ones.
const MOST_LAYERS: int = 64
