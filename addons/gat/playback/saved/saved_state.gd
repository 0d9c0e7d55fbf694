# Built from src/playback/saved/saved_state.ts. Edit the source and run "npm run build".
@tool
## A crowd's state as bytes: a tag, a version, the size and MD5 of what follows, and a compressed dictionary.
extends RefCounted

const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _SavedPlayers = preload("res://addons/gat/playback/saved/saved_players.gd")
const _StateCheck = preload("res://addons/gat/playback/saved/state_check.gd")

## Why the bytes cannot be loaded, or an empty string.
var problem: String = ""
## The node's properties that were saved with them.
var properties: Dictionary = {}
var _saved: Dictionary = {}

## The state must have a playback.
static func encode(state: _CrowdState, node_properties: Dictionary) -> PackedByteArray:
	state.playback.sweep()
	return seal(var_to_bytes(describe(state, node_properties)))

static func seal(plain: PackedByteArray) -> PackedByteArray:
	var packed: PackedByteArray = plain.compress(FileAccess.COMPRESSION_ZSTD)
	var bytes: PackedByteArray = PackedInt32Array([TAG, VERSION, plain.size()]).to_byte_array()
	bytes.append_array(digest(bytes, packed))
	bytes.append_array(packed)
	return bytes

static func describe(state: _CrowdState, node_properties: Dictionary) -> Dictionary:
	var playback: _Playback = state.playback
	var table: _ClipTable = playback.table
	var sequences: Array = []
	for value in table.sequences.items:
		var sequence = value
		sequences.append(null if sequence == null else [sequence.name, sequence.clips, sequence.positions, sequence.speeds])
	var players: Dictionary = playback.store.pack_all()
	var saved = {
		"properties": node_properties,
		"clock": playback.clock,
		"transforms": state.placements.current.words,
		"looks": state.looks.records.words,
		"features": state.looks.features,
		"shapes": state.looks.shapes.save(),
		"free_ids": state.looks.free_ids,
		"switches": state.switch_names,
		"joints": table.rig._joint_names,
		"clips": PackedStringArray(table.names),
		"lengths": table.lengths,
		"loop_modes": table.loop_modes,
		"sequences": sequences,
		"masks": table.masks.items,
		"autoplay": PackedFloat64Array([playback.autoplay.time, playback.autoplay.seconds]),
		"players": players,
		"graph": [] if playback.graph == null else [table.graph_signature, playback.graph.player.encode(), state.graph_defaults],
		"event_weight_threshold": state.settings.event_weight_threshold,
		"ik_chains": state.ik.names,
		"ik_goals": state.ik.records.words,
	}
	return saved

static func digest(head: PackedByteArray, packed: PackedByteArray) -> PackedByteArray:
	var hashing: HashingContext = HashingContext.new()
	hashing.start(HashingContext.HASH_MD5)
	hashing.update((head + packed))
	return hashing.finish()

## Sets `problem` or `properties`, which are like the node's own. Nothing changes until `restore`.
func read(bytes: PackedByteArray, state: _CrowdState, node_properties: Dictionary) -> void:
	var packed: PackedByteArray = bytes.slice(HEAD_BYTES)
	if bytes.size() <= HEAD_BYTES or bytes.decode_s32(0) != TAG:
		problem = "the bytes are not from save_state(). Pass what that returned."
	elif bytes.decode_s32(4) > VERSION:
		problem = "it has format " + str(bytes.decode_s32(4)) + ", which is newer than this version of Gat Crowds. Update the add-on."
	elif bytes.slice(12, HEAD_BYTES) != self.digest(bytes.slice(0, 12), packed):
		problem = "the bytes are cut short or damaged. " + str(WAY_OUT)
	elif not self._unpack(packed, bytes.decode_s32(8), self.describe(state, node_properties)):
		problem = "its content is not a crowd's, or is over " + str(MOST_BYTES >> 20) + " MiB. " + str(WAY_OUT)
	else:
		problem = self._find_misfit(state.playback)

## `bytes_to_var` makes no objects, so nothing in the bytes can run.
func _unpack(packed: PackedByteArray, size: int, model: Dictionary) -> bool:
	if size < 4 or size > mini(MOST_BYTES, packed.size() * MOST_INFLATION):
		return false
	var plain: PackedByteArray = packed.decompress(size, FileAccess.COMPRESSION_ZSTD)
	var content = (bytes_to_var(plain) if plain.size() == size else null)
	if typeof(content) != Variant.Type.TYPE_DICTIONARY or (content).is_typed():
		return false
	var optional = {
		"shapes": [],
		"graph": [],
		"ik_chains": PackedStringArray(),
		"ik_goals": PackedFloat32Array(),
		"lengths": PackedFloat64Array(),
		"loop_modes": PackedInt32Array(),
		"event_weight_threshold": float(1),
	}
	_saved = (optional).merged(content, true)
	if not _StateCheck.is_like(_saved, model):
		return false
	properties = _saved.get("properties")
	return _StateCheck.is_like(properties, model.get("properties"))

func _find_misfit(playback: _Playback) -> String:
	var graph = _saved.get("graph")
	if not graph.is_empty() and str(graph[0]) != playback.table.graph_signature:
		return "it was saved with a graph that this crowd does not run. Give it the same graph first."
	var check: _StateCheck = _StateCheck.new(_saved)
	var damage: String = check.find_damage(null if playback.graph == null else playback.graph.runner.plan)
	if damage != "":
		return "its " + str(damage) + " are damaged. " + str(WAY_OUT)
	for name in check.list_used_clips():
		if name != "" and playback.table.find_slot(StringName(name)) < 0:
			return "it plays a clip \"" + str(name) + "\" that this character lacks. Load it into a crowd that has that clip."
	return ""

func get_clock() -> float:
	return _saved.get("clock")

## Call on a state with the saved count and a fresh playback at the saved clock. Clips and joints go by name.
func restore(state: _CrowdState) -> void:
	var saved: Dictionary = _saved
	state.placements.set_rows(saved.get("transforms"), 0)
	state.placements.teleport(0, state.placements.current.count)
	state.looks.records.write(0, saved.get("looks"))
	state.looks.features = state.looks.features | (saved.get("features"))
	state.looks.free_ids = saved.get("free_ids")
	state.looks.shapes.restore(saved.get("shapes"))
	state.looks.move_switches(saved.get("switches"), state.switch_names)
	state.ik.restore(saved.get("ik_chains"), saved.get("ik_goals"))
	var playback: _Playback = state.playback
	var autoplay = saved.get("autoplay")
	playback.autoplay.time = autoplay[0]
	playback.autoplay.seconds = autoplay[1]
	playback.follow_autoplay(true)
	_SavedPlayers.new(saved, playback, state.settings).restore()
	# A graph has worked out ahead which clips are heard.
	if saved.get("event_weight_threshold") != state.settings.event_weight_threshold:
		playback.wake_graphs()
	var graph = saved.get("graph")
	if not graph.is_empty():
		state.graph_defaults = graph[2]

## "GatC".
const TAG: int = 1131700551

const VERSION: int = 2

const HEAD_BYTES: int = 28

## Room for the most instances, each with clips of its own.
const MOST_BYTES: int = 1 << 30

## Zstandard packs a block of 128 KiB into four bytes at the least.
const MOST_INFLATION: int = 32768

const WAY_OUT: String = "Pass all that save_state() returned, unchanged."
