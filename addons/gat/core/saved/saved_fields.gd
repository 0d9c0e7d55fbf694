# Built from src/core/saved/saved_fields.ts. Edit the source and run "npm run build".
@tool
## The parts of layers and players that are saved as they are. Masks, sources, roles and graphs need more than a copy.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _LayerPool = preload("res://addons/gat/core/play/layer_pool.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _FieldMap = preload("res://addons/gat/core/saved/field_map.gd")

var layer_words: _FieldMap = _FieldMap.new()
var layer_tags: _FieldMap = _FieldMap.new()
var player_words: _FieldMap = _FieldMap.new()
var player_tags: _FieldMap = _FieldMap.new()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	layer_words.pair(_Layer.START, _SavedLayout.LAYER_START)
	layer_words.pair(_Layer.SPAN, _SavedLayout.LAYER_SPAN)
	layer_words.pair(_Layer.SPEED, _SavedLayout.LAYER_SPEED)
	layer_words.pair(_Layer.TIME, _SavedLayout.LAYER_TIME)
	layer_words.pair(_Layer.PHASE, _SavedLayout.LAYER_PHASE)
	layer_words.pair(_Layer.RATE, _SavedLayout.LAYER_RATE)
	layer_words.pair(_Layer.ACCELERATION, _SavedLayout.LAYER_ACCELERATION)
	layer_words.pair(_Layer.SHARE, _SavedLayout.LAYER_SHARE)
	layer_words.pair(_Layer.SHARE_RATE, _SavedLayout.LAYER_SHARE_RATE)
	layer_words.pair(_Layer.POSITION, _SavedLayout.LAYER_POSITION)
	layer_words.pair(_Layer.FADE_TIME, _SavedLayout.LAYER_FADE_TIME)
	layer_words.pair(_Layer.FADE_SECONDS, _SavedLayout.LAYER_FADE_SECONDS)
	layer_words.pair(_Layer.FADE_FROM, _SavedLayout.LAYER_FADE_FROM)
	layer_words.pair(_Layer.FADE_TO, _SavedLayout.LAYER_FADE_TO)
	layer_words.pair(_Layer.CUE, _SavedLayout.LAYER_CUE)
	layer_words.pair(_Layer.FADE_OUT_SECONDS, _SavedLayout.LAYER_FADE_OUT_SECONDS)
	layer_tags.pair(_Layer.SLOT, _SavedLayout.LAYER_SLOT)
	layer_tags.pair(_Layer.LOOP_MODE, _SavedLayout.LAYER_LOOP_MODE)
	layer_tags.pair(_Layer.HAS_OWN_LOOP_MODE, _SavedLayout.LAYER_HAS_OWN_LOOP_MODE)
	layer_tags.pair(_Layer.EASING, _SavedLayout.LAYER_EASING)
	layer_tags.pair(_Layer.HEADING, _SavedLayout.LAYER_HEADING)
	layer_tags.pair(_Layer.IS_FRESH, _SavedLayout.LAYER_IS_FRESH)
	layer_tags.pair(_Layer.CHANNEL, _SavedLayout.LAYER_CHANNEL)
	layer_tags.pair(_Layer.IS_ADDITIVE, _SavedLayout.LAYER_IS_ADDITIVE)
	layer_tags.pair(_Layer.STAGE, _SavedLayout.LAYER_STAGE)
	layer_tags.pair(_Layer.GRAPH_FLAGS, _SavedLayout.LAYER_GRAPH_FLAGS)
	player_words.pair(_Player.SPEED, _SavedLayout.PLAYER_SPEED)
	player_words.pair(_Player.PAUSED_AT, _SavedLayout.PLAYER_PAUSED_AT)
	player_words.pair(_Player.BLEND_FROM, _SavedLayout.PLAYER_BLEND_FROM)
	player_words.pair(_Player.BLEND_TO, _SavedLayout.PLAYER_BLEND_TO)
	player_words.pair(_Player.BLEND_TIME, _SavedLayout.PLAYER_BLEND_TIME)
	player_words.pair(_Player.BLEND_SECONDS, _SavedLayout.PLAYER_BLEND_SECONDS)
	player_tags.pair(_Player.KIND, _SavedLayout.PLAYER_KIND)
	player_tags.pair(_Player.FLAGS, _SavedLayout.PLAYER_FLAGS)

## Sets all but its mask, from saved values that begin at `at`.
func fill_layer(values: PackedFloat64Array, at: int, layers: _LayerPool, layer: int) -> void:
	layer_words.copy_floats(values, at, layers.words, layer)
	layer_tags.copy_ints(values, at, layers.tags, layer)
	layers.tags[layer + _Layer.ROLE] = int(values[at + _SavedLayout.LAYER_ROLE])
