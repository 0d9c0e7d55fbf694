# Built from src/playback/saved/saved_state.ts. Edit the source and run "npm run build".
@tool
## A crowd's state as a dictionary, and that as bytes.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Envelope = preload("res://addons/gat/playback/saved/envelope.gd")
const _SavedPlayers = preload("res://addons/gat/playback/saved/saved_players.gd")
const _SavedPoses = preload("res://addons/gat/playback/saved/saved_poses.gd")
const _SavedVariation = preload("res://addons/gat/playback/saved/saved_variation.gd")
const _StateCheck = preload("res://addons/gat/playback/saved/state_check.gd")
const _WholePlayers = preload("res://addons/gat/playback/saved/whole_players.gd")

## Why the bytes cannot be loaded, or an empty string.
var problem: String = ""
## The node's properties that were saved with them.
var properties: Dictionary = {}
## Unchecked, and empty for a state that has none.
var movement: Dictionary = {}
var _saved: Dictionary = {}
# A dictionary for each of EXTRAS, which is empty if the state lacks that part.
var _extras: Dictionary = {}

## The state must have a playback. With no `movement` and no extras, the bytes are those that earlier versions can read.
static func encode(state: _CrowdState, node_properties: Dictionary, movement: Dictionary) -> PackedByteArray:
	var saved: Dictionary = _describe(state, node_properties)
	saved.set("transforms", state.core.read_rows(state.core.get_count()))
	saved.set("looks", state.core.read_looks())
	saved.set("groups", state.core.read_groups())
	saved.set("ik_goals", state.ik.read_saved())
	_SavedPlayers.new(state.core, state.playback.table).save(saved)
	var version: int = _SavedLayout.VERSION if movement.is_empty() else _SavedLayout.MOVING_VERSION
	if not movement.is_empty():
		saved.set("movement", movement)
	var extras: Dictionary = _write_extras(state)
	for key in EXTRAS:
		if extras.get(key).is_empty():
			continue
		saved.set(key, extras.get(key))
		version = _SavedLayout.EXTRAS_VERSION
	return _Envelope.seal(var_to_bytes(saved), version)

static func _write_extras(state: _CrowdState) -> Dictionary:
	var extras: Dictionary = {}
	extras.set("variation", _SavedVariation.write(state))
	extras.set("held_poses", _SavedPoses.write(state.core))
	return extras

## As `_StateCheck.find_damage`, once that has found none.
func _find_damaged_extra(state: _CrowdState) -> String:
	var count: int = properties.get("instance_count")
	if not _SavedVariation.is_sound(_extras.get("variation"), state, count):
		return "looks"
	var joints: PackedStringArray = _saved.get("joints")
	if not _SavedPoses.is_sound(_extras.get("held_poses"), state.core, count, joints.size()):
		return "held poses"
	return ""

## Every key with a value of its type. Those that take long to read are left empty.
static func _describe(state: _CrowdState, node_properties: Dictionary) -> Dictionary:
	var table: _ClipTable = state.playback.table
	var saved = {
		"properties": node_properties,
		"clock": state.core.get_clock(),
		"transforms": PackedFloat32Array(),
		"looks": PackedFloat32Array(),
		"features": state.core.get_used_features() & _Looks.SAVED_FEATURES,
		"shapes": state.shapes.save(),
		"free_ids": state.core.list_free_ids(),
		"groups": PackedInt64Array(),
		"switches": state.switch_names,
		"joints": table.rig._joint_names,
		"clips": PackedStringArray(table.names),
		"lengths": table.lengths,
		"loop_modes": table.loop_modes,
		"sequences": [],
		"masks": [],
		"autoplay": PackedFloat64Array([state.core.get_autoplay_time(), state.core.get_autoplay_seconds()]),
		"players": [],
		"graph": [state.graphs.signature, state.graphs.defaults] if state.graphs.is_running else [],
		"event_weight_threshold": state.settings.event_weight_threshold,
		"ik_chains": state.ik.list_own_names(),
		"ik_goals": PackedFloat32Array(),
	}
	return saved

## Sets `problem` or `properties`, which are like the node's own. Nothing changes until `restore`.
func read(bytes: PackedByteArray, state: _CrowdState, node_properties: Dictionary) -> void:
	problem = _Envelope.find_problem(bytes)
	if problem != "":
		return
	if self._take(_Envelope.open(bytes), self._describe(state, node_properties)):
		problem = self._find_misfit(state)
	else:
		problem = "its content is not a crowd's, or is over " + str(_Envelope.MOST_BYTES >> 20) + " MiB. " + str(_Envelope.WAY_OUT)

## Returns whether it has the keys and types of the model, once what earlier formats lack is filled in.
func _take(content, model: Dictionary) -> bool:
	if typeof(content) != Variant.Type.TYPE_DICTIONARY or (content).is_typed():
		return false
	var optional = {
		"shapes": [],
		"graph": [],
		"groups": PackedInt64Array(),
		"ik_chains": PackedStringArray(),
		"ik_goals": PackedFloat32Array(),
		"lengths": PackedFloat64Array(),
		"loop_modes": PackedInt32Array(),
		"event_weight_threshold": float(1),
	}
	_saved = (optional).merged(content, true)
	if typeof(_saved.get("movement")) == Variant.Type.TYPE_DICTIONARY:
		movement = _saved.get("movement")
		_saved.erase("movement")
	for key in EXTRAS:
		var extra = _saved.get(key, {})
		if typeof(extra) != Variant.Type.TYPE_DICTIONARY or (extra).is_typed():
			return false
		_extras.set(key, extra)
		_saved.erase(key)
	var has_whole_players: bool = typeof(_saved.get("players")) == Variant.Type.TYPE_DICTIONARY
	if has_whole_players and typeof(_saved.get("graph")) == Variant.Type.TYPE_ARRAY:
		_WholePlayers.new().migrate(_saved)
	if not _StateCheck.is_like(_saved, model):
		return false
	properties = _saved.get("properties")
	return _StateCheck.is_like(properties, model.get("properties"))

func _find_misfit(state: _CrowdState) -> String:
	var graph = _saved.get("graph")
	if not graph.is_empty() and not (state.graphs.is_running and str(graph[0]) == state.graphs.signature):
		return "it was saved with a graph that this crowd does not run. Give it the same graph first."
	var check: _StateCheck = _StateCheck.new(_saved, state.core)
	var damage: String = check.find_damage()
	if damage == "":
		damage = self._find_damaged_extra(state)
	if damage != "":
		return "its " + str(damage) + " are damaged. " + str(_Envelope.WAY_OUT)
	for name in check.list_used_clips():
		if name != "" and state.playback.table.find_slot(StringName(name)) < 0:
			return "it plays a clip \"" + str(name) + "\" that this character lacks. Load it into a crowd that has that clip."
	return ""

func find_variation_seed(state: _CrowdState) -> int:
	return _SavedVariation.find_seed(_extras.get("variation"), state)

func get_clock() -> float:
	return _saved.get("clock")

## Call on a state with the saved count and a fresh playback at the saved clock. Clips and joints go by name.
func restore(state: _CrowdState) -> void:
	var saved: Dictionary = _saved
	state.core.set_rows(saved.get("transforms"), 0, true)
	state.core.teleport(0, state.core.get_count())
	var free_ids: PackedInt32Array = saved.get("free_ids")
	state.core.restore_looks(saved.get("looks"), free_ids, saved.get("groups"))
	state.core.add_features(saved.get("features"))
	state.shapes.restore(saved.get("shapes"))
	_SavedVariation.restore(_extras.get("variation"), state)
	state.move_switches(saved.get("switches"))
	state.ik.restore(saved.get("ik_chains"), saved.get("ik_goals"))
	_SavedPoses.restore(_extras.get("held_poses"), state, saved.get("joints"))
	_SavedPlayers.new(state.core, state.playback.table).restore(saved)
	var graph = saved.get("graph")
	if not graph.is_empty():
		state.graphs.defaults = graph[1]

## The keys of the parts that only some crowds have. Each is a dictionary, and is left out while it is empty.
const EXTRAS: Array[String] = ["variation", "held_poses"]
