# Built from src/playback/table_sweep.ts. Edit the source and run "npm run build".
@tool
## Finds the masks and sequences that players still use, and has the clip table forget the others.
extends RefCounted

const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

var _table: _ClipTable
var _masks: Dictionary = {}
var _sequences: Dictionary = {}

func _init(table: _ClipTable):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table

func mark_mask(mask: int) -> void:
	_masks.set(mask, true)

## Reads a player's numbers, which takes a tenth of the time that making the player would.
func mark_player(words: PackedFloat64Array) -> void:
	var layers_end: int = _Player.find_layers_end(words)
	for at in range(_Player.HEAD_WORDS, layers_end, _Layer.WORDS):
		var mask: int = _Layer.read_mask(words, at)
		if mask >= 0:
			_masks.set(mask, true)
	var clip_count: int = _table.clips.size()
	_sequences.set(_Player.read_source(words) - clip_count, true)
	for at in range(layers_end, words.size() - int(_Player.count_graph_words(words))):
		_sequences.set(int(words[at]) - clip_count, true)

func finish() -> void:
	var table: _ClipTable = _table
	# A mirrored instance is drawn with its masks' reflections.
	for mask in [] if table.mirroring == null else _masks.keys():
		self.mark_mask(table.masks.find_number((table.mirroring).swap(table.get_mask(mask))))
	table.masks.keep_only(_masks)
	table.sequences.keep_only(_sequences)
