# Built from src/core/play/layer_records.ts. Edit the source and run "npm run build".
@tool
## The players, as the chains of layers that the shaders read. Each instance has a first record of its own.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Node = preload("res://addons/gat/core/graph/node.gd")
const _Records = preload("res://addons/gat/core/space/records.gd")
const _HeldRecords = preload("res://addons/gat/core/play/held_records.gd")
const _IdList = preload("res://addons/gat/core/play/id_list.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _LayerEncoder = preload("res://addons/gat/core/play/layer_encoder.gd")
const _Layers = preload("res://addons/gat/core/play/layers.gd")
const _Lookahead = preload("res://addons/gat/core/play/lookahead.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Timeline = preload("res://addons/gat/core/play/timeline.gd")

var own: _Records = _Records.new(_FrameLayout.LAYER_WORDS)
## The rest of every chain. Record 0 is unused, so that 0 can end one, and the next are for a graph's shared layers.
var more: _Records = _Records.new(_FrameLayout.LAYER_WORDS)
## The autoplay layers, the draws of their clips, the masks and the held poses, a word to a record.
var tables: _Records = _Records.new(1)
var held: _HeldRecords
var _timeline: _Timeline
var _players: _Players
var _layers: _Layers
var _encoder: _LayerEncoder
# The free records of `more` are a chain too. None after `_more_end` has been used.
var _free: int = 0
var _more_end: int = self.SHARED_RECORDS
# By id: whether its blend lasts until it is encoded again. The other blends are over by `_fades_end`.
var _is_blending: PackedByteArray = PackedByteArray()
var _blending_count: int = 0
var _fades_end: float = -INF
# What the tables were encoded for.
var _tables_version: int = -1
var _masks_version: int = -1

func _init(timeline: _Timeline):
	# ERROR: Unsupported expression: SuperKeyword
	_timeline = timeline
	_players = timeline.players
	_layers = timeline.players.layers
	held = _HeldRecords.new(timeline.stage.held, tables)
	_encoder = _LayerEncoder.new(timeline.stage)

## Call when the timeline restarts.
func reset() -> void:
	own.resize(0)
	more.resize(0)
	held.address = 0
	_free = 0
	_more_end = SHARED_RECORDS
	_is_blending.clear()
	_blending_count = 0
	_fades_end = -INF

## Encodes what changed.
func update() -> void:
	var timeline: _Timeline = _timeline
	var changed: _IdList = timeline.changed
	var count: int = _players.by_id.size()
	if more.count == 0:
		more.resize(SHARED_RECORDS)
	if _tables_version != timeline.tables_version or _masks_version != timeline.stage.masks.version:
		self._encode_tables()
	if timeline.stage.held.changed.count > 0:
		held.update(self._count_head_words())
	if count > own.count:
		self._resize(count)
	for index in range(changed.count):
		if timeline.lookahead.is_on and (index & (_Lookahead.BATCH - 1)) == 0:
			self._look_ahead(index)
		if changed.ids[index] < own.count:
			self._encode_player(changed.ids[index])
	if timeline.stage.held.capacity > 0:
		self._link_held_poses()
	changed.clear()
	if count < own.count:
		self._resize(count)

## False when it is certain that no instance shows more than one clip.
func has_blends() -> bool:
	if _timeline.changed.count > 0 or _blending_count > 0:
		return true
	if _timeline.stage.clock < _fades_end:
		return true
	if _timeline.do_clips_change() and _timeline.autoplay.draws.blend_time > 0.0:
		return true
	var shared: int = _players.tags[_Player.SHARED + _Player.FIRST]
	return _timeline.runner.is_running and _layers.tags[shared + _Layer.NEXT] != _Layer.NONE

## Brings a batch of the changed players into the cache, with the start of their chains of records.
func _look_ahead(first: int) -> void:
	var changed: _IdList = _timeline.changed
	var own_words: PackedFloat32Array = own.words
	var more_words: PackedFloat32Array = more.words
	var last: int = _FrameLayout.LAYER_WORDS - 1
	var sum: float = 0.0
	_timeline.lookahead.read(changed.ids, first, changed.count)
	for index in range(first, mini(first + _Lookahead.BATCH, changed.count)):
		if changed.ids[index] >= own.count:
			continue
		var at: int = changed.ids[index] * _FrameLayout.LAYER_WORDS
		var second: int = int(own_words[at + _FrameLayout.LAYER_NEXT]) * _FrameLayout.LAYER_WORDS
		sum += own_words[at + last] + more_words[second] + more_words[second + last]
	_timeline.lookahead.checksum += sum

func _link_held_poses() -> void:
	var timeline: _Timeline = _timeline
	for index in range(timeline.changed.count):
		var id: int = timeline.changed.ids[index]
		var place: int = timeline.stage.held.find_shown(id, timeline.stage.clock)
		if place >= 0:
			held.link(own.words, id, more.words, place)

## The words of the tables that come before the held poses.
func _count_head_words() -> int:
	return _encoder.masks_address + _timeline.stage.masks.weights.size()

func _resize(count: int) -> void:
	own.resize(count)
	_is_blending.resize(count)

func _encode_tables() -> void:
	var timeline: _Timeline = _timeline
	var layer_count: int = timeline.autoplay.count_layers()
	var draws_address: int = layer_count * _FrameLayout.LAYER_WORDS
	var masks_address: int = draws_address + timeline.autoplay.draws.count_words()
	if masks_address != _encoder.masks_address:
		for player in range(_Player.FIRST_OWN, _players.end, _Player.SIZE):
			timeline.changed.add(_players.tags[player + _Player.ID])
	_encoder.masks_address = masks_address
	var words: PackedFloat32Array = tables.words
	held.fit(self._count_head_words())
	for index in range(layer_count):
		if timeline.runner.is_running:
			self._encode_shared(words, index, 0, _players.tags[_Player.SHARED + _Player.FIRST])
		else:
			var layer: int = timeline.autoplay.create_layer(index)
			_encoder.encode(words, index, layer, false, INF)
			words[index * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = 0.0
			_layers.release(layer)
	if timeline.autoplay.draws.is_on:
		timeline.autoplay.draws.encode(words, draws_address)
	tables.write(masks_address, timeline.stage.masks.weights, 0, timeline.stage.masks.weights.size())
	tables.mark_range(0, self._count_head_words())
	if timeline.runner.is_running:
		self._encode_shared_rest()
	_tables_version = timeline.tables_version
	_masks_version = timeline.stage.masks.version

## A graph's first layer stands in for every autoplay layer, and each other has the record of its number.
func _encode_shared_rest() -> void:
	var layer: int = _layers.tags[_players.tags[_Player.SHARED + _Player.FIRST] + _Layer.NEXT]
	var index: int = 1
	while layer != _Layer.NONE and index < SHARED_RECORDS:
		self._encode_shared(more.words, index, index, layer)
		more.mark(index)
		layer = _layers.tags[layer + _Layer.NEXT]
		index += 1

func _encode_shared(words: PackedFloat32Array, record: int, index: int, layer: int) -> void:
	_encoder.encode(words, record, layer, false, INF)
	var is_last: bool = _layers.tags[layer + _Layer.NEXT] == _Layer.NONE or index + 1 == SHARED_RECORDS
	words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = 0.0 if is_last else float(-index - 1)

## The records that its chain had are used again.
func _encode_player(id: int) -> void:
	var layers: _Layers = _layers
	var own_words: PackedFloat32Array = own.words
	var more_words: PackedFloat32Array = more.words
	var own_link: int = id * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT
	var player: int = _players.by_id[id] if id < _players.by_id.size() else _Player.NONE
	var spare: int = int(own_words[own_link])
	own_words[own_link] = 0.0
	_blending_count -= _is_blending[id]
	_is_blending[id] = 0
	var is_shared: bool = player == _Player.NONE or _players.has_flag(player, _Player.FOLLOWS_AUTOPLAY)
	var is_mirrored: bool = _players.has_flag(player, _Player.IS_MIRRORED)
	var paused_at: float = _players.words[player + _Player.PAUSED_AT]
	# The last record that was written: -1 for none, 0 for its own, and otherwise one of `more`.
	var last: int = -1
	var layer: int = _Layer.NONE if is_shared else _players.tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		if layers.words[layer + _Layer.SHARE] != 0.0 or layers.words[layer + _Layer.SHARE_RATE] != 0.0:
			if last < 0:
				last = 0
				_encoder.encode(own_words, id, layer, is_mirrored, paused_at)
			else:
				var record: int = self._allocate() if spare == 0 else spare
				var link: int = record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT
				if spare != 0:
					spare = int(more_words[link])
				if last == 0:
					own_words[own_link] = float(record)
				else:
					more_words[last * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT] = float(record)
				last = record
				more_words[link] = 0.0
				_encoder.encode(more_words, record, layer, is_mirrored, paused_at)
				more.mark(record)
				self._note_blend(id, layer, paused_at == INF)
		layer = layers.tags[layer + _Layer.NEXT]
	if last < 0:
		own.reset(id)
	else:
		own.mark(id)
	self._release_chain(spare)

func _note_blend(id: int, layer: int, is_running: bool) -> void:
	if _layers.words[layer + _Layer.FADE_TO] == 0.0 and is_running:
		_fades_end = maxf(_fades_end, _layers.find_fade_end(layer))
	elif _is_blending[id] == 0:
		_is_blending[id] = 1
		_blending_count += 1

func _allocate() -> int:
	var record: int = _free
	if record != 0:
		_free = int(more.words[record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT])
		return record
	if _more_end == more.count:
		more.resize(_more_end + maxi(GROWTH, _more_end >> 2))
	_more_end += 1
	return _more_end - 1

func _release_chain(first: int) -> void:
	var record: int = first
	while record != 0:
		var link: int = record * _FrameLayout.LAYER_WORDS + _FrameLayout.LAYER_NEXT
		var next: int = int(more.words[link])
		more.words[link] = float(_free)
		_free = record
		record = next

const SHARED_RECORDS: int = 1 + _Node.MOST_LAYERS

const GROWTH: int = 256
