# Built from src/playback/saved/player_check.ts. Edit the source and run "npm run build".
@tool
## Proves that the numbers of a saved player name only what the state has, and can be computed with.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Plan = preload("res://addons/gat/playback/graph/plan.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

var clock: float = 0.0
var clip_count: int = 0
## For each number, whether it is in use. The sequences' numbers follow the clips'.
var has_sequence: Array[bool] = []
var has_mask: Array[bool] = []
## Null if the state has no graph.
var plan: _Plan = null
## The numbers of the clips and sequences that the accepted players use.
var used_sources: Dictionary = {}

func accepts(words: PackedFloat64Array, must_run_graph: bool = false) -> bool:
	if not self._has_shape(words):
		return false
	var player: _Player = _Player.new()
	player.decode(words)
	if must_run_graph and player.kind != _Player.KIND_GRAPH:
		return false
	if player.is_halted and player.kind == _Player.KIND_GRAPH:
		return false
	if not self._accepts_sources(player) or absf(player.speed) > _Format.MAX_SPEED:
		return false
	if not is_finite(player.blend_from + player.blend_to + player.blend_time + player.blend_seconds):
		return false
	if player.paused_at != INF and not (player.paused_at >= 0.0 and player.paused_at <= clock):
		return false
	for layer in (player.current + player.outgoing):
		if layer.channel != 0 or not self._accepts_layer(layer):
			return false
	for layer in player.overrides:
		if layer.channel < 1 or layer.channel > CHANNELS or not self._accepts_layer(layer):
			return false
	player.drop_faded(player.time_at(clock))
	for layer in player.list_layers():
		used_sources.set(layer.slot, true)
	if player.graph_words.is_empty():
		return player.kind != _Player.KIND_GRAPH
	var is_timely: bool = is_finite(player.graph_time) and player.graph_wake > -INF
	return is_timely and plan != null and plan.accepts(player.graph_words)

func _has_shape(words: PackedFloat64Array) -> bool:
	if words.size() < _Player.HEAD_WORDS:
		return false
	for word in words:
		if not (absf(word) <= LARGEST) and word != INF:
			return false
	var counts: PackedFloat64Array = words.slice(0, 3)
	counts.append(_Player.count_graph_words(words))
	for count in counts:
		if count != floorf(count) or count < 0.0:
			return false
	var needed: float = _Player.HEAD_WORDS + (counts[0] + counts[1] + counts[2]) * _Layer.WORDS + counts[3]
	return counts[0] >= 1.0 and needed <= words.size()

func _accepts_sources(player: _Player) -> bool:
	var sources: Array[int] = [player.source]
	for queued in player.queue:
		sources.append(queued)
	for source in sources:
		if source < 0 or (source >= clip_count and not self._is_in(has_sequence, source - clip_count)):
			return false
		used_sources.set(source, true)
	if player.kind < _Player.KIND_CLIP or player.kind > _Player.KIND_GRAPH:
		return false
	return player.source >= clip_count if player.kind == _Player.KIND_SEQUENCE else player.source < clip_count

func _is_in(numbers: Array[bool], number: int) -> bool:
	return number >= 0 and number < numbers.size() and numbers[number]

func _accepts_layer(layer: _Layer) -> bool:
	var words: PackedFloat64Array = PackedFloat64Array()
	layer.encode(words)
	if words.has(INF) or layer.slot < 0 or layer.slot >= clip_count:
		return false
	if not self._is_in(has_mask, layer.mask) if layer.has_mask() else layer.mask != 0:
		return false
	if layer.loop_mode < Animation.LOOP_NONE or layer.loop_mode > Animation.LOOP_PINGPONG:
		return false
	if layer.easing < _FrameLayout.EASING_LINEAR or layer.easing > _FrameLayout.EASING_IN_OUT:
		return false
	if (layer.graph_flags & ~GRAPH_FLAGS) != 0 or absf(layer.heading) != 1.0:
		return false
	var slack: float = 2.0 * _FrameLayout.PHASE_EPSILON
	return layer.start > -slack and layer.span > 0.0 and layer.start + layer.span < 1.0 + slack

## Its square still fits the shaders' floats.
const LARGEST: float = 1e18

const CHANNELS: int = 2

const GRAPH_FLAGS: int = _FrameLayout.FLAG_GRAPH | _FrameLayout.FLAG_REST | _FrameLayout.FLAG_OVERLAY | _FrameLayout.FLAG_EXACT | _FrameLayout.FLAG_FROM_REST | _FrameLayout.FLAG_LIGHTER
