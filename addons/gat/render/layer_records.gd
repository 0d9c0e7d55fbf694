# Built from src/render/layer_records.ts. Edit the source and run "npm run build".
@tool
## The players, as the chains of layers that the shaders read. Each instance has a first record of its own.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")
const _Player = preload("res://addons/gat/playback/player.gd")
const _Records = preload("res://addons/gat/playback/records.gd")

var own: _Records
## The rest of every chain. Record 0 is unused, so that 0 can end one, and the next are for a graph's shared layers.
var more: _Records
var _playback: _Playback
var _free: PackedInt32Array = PackedInt32Array()
# The masks follow the autoplay layers, so a change in their number moves them.
var _masks_address: int = -1
# The instances whose blends last until they are encoded again, and when the last of the other blends ends.
var _blending: Dictionary = {}
var _fades_end: float = -INF
# What the shared layers were last encoded for.
var _tables_version: int = -1
var _has_shared_records: bool = false

func _init(playback: _Playback):
	# ERROR: Unsupported expression: SuperKeyword
	_playback = playback
	var blank: PackedFloat32Array = PackedFloat32Array()
	blank.resize(_FrameLayout.LAYER_WORDS)
	own = _Records.new(blank)
	more = _Records.new(blank)
	more.resize(1)

## Encodes the players that changed.
func update() -> void:
	var playback: _Playback = _playback
	if playback.graph != null and not _has_shared_records:
		self._reserve_shared()
	var masks_address: int = playback.autoplay.count_layers() * _FrameLayout.LAYER_WORDS
	if masks_address != _masks_address:
		for id in playback.store.list_ids():
			playback.changed.set(id, true)
	_masks_address = masks_address
	if _tables_version != playback.tables_version:
		self._encode_shared()
	if playback.changed.is_empty() and own.count == playback.count:
		return
	own.resize(maxi(own.count, playback.count))
	for id in playback.changed.keys():
		if id < own.count:
			self._encode_player(id)
	playback.changed.clear()
	own.resize(playback.count)

## Whether any instance shows more than one clip.
func has_blends() -> bool:
	if _playback.graph != null and self._list_shared().size() > 1:
		return true
	return not _blending.is_empty() or _playback.clock < _fades_end

## The autoplay layers, then the masks.
func encode_tables() -> PackedFloat32Array:
	var playback: _Playback = _playback
	var words: PackedFloat32Array = PackedFloat32Array()
	words.resize(_masks_address)
	for index in range(playback.autoplay.count_layers()):
		if playback.graph == null:
			self._encode(words, index, playback.autoplay.create_layer(playback.table, index), true, INF)
		else:
			self._encode_link(words, index, 0)
	for mask in range(playback.table.masks.items.size()):
		words.append_array(playback.table.get_mask(mask))
	return words

## Chains may lie in those records already, so every player is encoded again.
func _reserve_shared() -> void:
	_has_shared_records = true
	more.resize(maxi(more.count, 1 + _Plan.MOST_LAYERS))
	_free = PackedInt32Array(range(more.count - 1, _Plan.MOST_LAYERS, -1))
	own.resize(0)
	_masks_address = -1

func _list_shared() -> Array[_Layer]:
	if _playback.graph == null:
		return []
	return _playback.graph.player.current

## A graph's first layer stands in for every autoplay layer, and each other has the record of its number.
func _encode_shared() -> void:
	_tables_version = _playback.tables_version
	for index in range(1, self._list_shared().size()):
		self._encode_link(more.words, index, index)
		more.dirty.mark(index)

func _encode_link(words: PackedFloat32Array, record: int, index: int) -> void:
	var layers: Array[_Layer] = self._list_shared()
	self._encode(words, record, layers[index], true, INF)
	if index + 1 < layers.size():
		words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = -(index + 1)

func _encode_player(id: int) -> void:
	var record: int = int(own.words[id * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT])
	while record != 0:
		_free.append(record)
		record = int(more.words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT])
	_blending.erase(id)
	var player: _Player = _playback.store.find(id)
	if player == null or player.follows_autoplay:
		own.reset(id)
		return
	# Each record is linked from the one before it.
	var records: _Records = null
	for layer in player.list_layers():
		if layer.share == 0.0 and layer.share_rate == 0.0:
			continue
		var next: int = id if records == null else self._allocate()
		if records != null:
			records.words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = next
			self._note_blend(id, layer, player.paused_at == INF)
		records = own if records == null else more
		record = next
		var shown: _Layer = _playback.table.reflect(layer) if player.is_mirrored else layer
		self._encode(records.words, record, shown, player.current.has(layer), player.paused_at)
		records.dirty.mark(record)

func _note_blend(id: int, layer: _Layer, is_running: bool) -> void:
	if layer.fade_to == 0.0 and is_running:
		_fades_end = maxf(_fades_end, layer.fade_time + layer.fade_seconds)
	else:
		_blending.set(id, true)

func _allocate() -> int:
	if _free.is_empty():
		var count: int = more.count
		more.resize(count + maxi(GROWTH, count >> 2))
		_free = PackedInt32Array(range(more.count - 1, count - 1, -1))
	var record: int = _free[_free.size() - 1]
	_free.resize(_free.size() - 1)
	return record

## Everything is measured from the last whole second. A paused layer is written as one that never changes.
func _encode(words: PackedFloat32Array, record: int, layer: _Layer, is_current: bool, paused_at: float) -> void:
	var at: int = record * _FrameLayout.LAYER_WORDS
	var anchor: float = floorf(_playback.clock)
	var pace: float = float(paused_at == INF)
	var moment: float = anchor if paused_at == INF else paused_at
	var elapsed: float = moment - layer.time
	var phase: float = layer.phase + (layer.rate + 0.5 * layer.acceleration * elapsed) * elapsed
	var rate: float = (layer.rate + layer.acceleration * elapsed) * pace
	var fixed_rate: int = roundi(fposmod(rate / 2.0, 1.0) * FIXED_ONE)
	var fade_rate: float = 1.0 / layer.fade_seconds if layer.fade_seconds > 0.0 else 0.0
	var flags: int = (layer.loop_mode << _FrameLayout.FLAGS_LOOP_SHIFT) | (layer.channel << _FrameLayout.FLAGS_CHANNEL_SHIFT)
	flags = flags | (layer.easing << _FrameLayout.FLAGS_EASING_SHIFT) | (_FrameLayout.FLAG_CURRENT if is_current else 0)
	if layer.is_from_rest():
		flags = flags | _FrameLayout.FLAG_FROM_REST
	words[at + _FrameLayout.LAYER_SLOT] = layer.slot
	words[at + _FrameLayout.LAYER_FLAGS] = flags | layer.graph_flags | (_FrameLayout.FLAG_ADDITIVE if layer.is_additive else 0)
	words[at + _FrameLayout.LAYER_MASK] = _masks_address + layer.mask * _playback.table.rig._parents.size()
	words[at + _FrameLayout.LAYER_NEXT] = 0.0
	words[at + _FrameLayout.LAYER_ANCHOR] = anchor
	words[at + _FrameLayout.LAYER_PHASE] = phase if layer.loop_mode == Animation.LOOP_NONE else fposmod(phase, 2.0)
	words[at + _FrameLayout.LAYER_RATE] = rate
	words[at + _FrameLayout.LAYER_RATE_HIGH] = (fixed_rate >> 16) & 65535
	words[at + _FrameLayout.LAYER_RATE_LOW] = fixed_rate & 65535
	words[at + _FrameLayout.LAYER_ACCELERATION] = layer.acceleration * pace
	words[at + _FrameLayout.LAYER_START] = layer.start
	words[at + _FrameLayout.LAYER_SPAN] = layer.span
	words[at + _FrameLayout.LAYER_SHARE] = layer.share + layer.share_rate * elapsed
	words[at + _FrameLayout.LAYER_SHARE_RATE] = layer.share_rate * pace
	words[at + _FrameLayout.LAYER_FADE_PROGRESS] = (moment - layer.fade_time) * fade_rate
	words[at + _FrameLayout.LAYER_FADE_RATE] = fade_rate * pace
	words[at + _FrameLayout.LAYER_FADE_FROM] = layer.fade_from
	words[at + _FrameLayout.LAYER_FADE_TO] = layer.fade_to

const FIXED_ONE: float = 4294967296.0

const GROWTH: int = 256
