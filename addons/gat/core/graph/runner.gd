# Built from src/core/graph/runner.ts. Edit the source and run "npm run build".
@tool
## Runs a graph: turns a player's words into layers that hold until its next wake.
extends "res://addons/gat/core/graph/graph_table.gd"

const _Player = preload("res://addons/gat/core/play/player.gd")
const _GraphTable = preload("res://addons/gat/core/graph/graph_table.gd")

## Brings the player's words up to its time `now`, and replaces its current layers.
func evaluate(player: int, now: float) -> void:
	var players: _Players = _players
	var layers: _Layers = _layers
	evaluations += 1
	self.catch_up(player, now)
	_base = players.tags[player + _Player.GRAPH]
	_now = now
	self._walk_until_settled(players.words[player + _Player.SPEED] * _stage.direction)
	players.words[player + _Player.GRAPH_WAKE] = now + _wait
	var layer: int = _first_layer
	while layer != _Layer.NONE:
		self._finish_layer(layers, layer)
		if layers.tags[layer + _Layer.STAGE] != _Layer.STAGE_STOPPED:
			self._carry_cue(layers, layer, players.tags[player + _Player.FIRST])
		layer = layers.tags[layer + _Layer.NEXT]
	var first: int = self._create_rest(layers) if _first_layer == _Layer.NONE else _first_layer
	var is_alone: bool = layers.tags[first + _Layer.NEXT] == _Layer.NONE
	players.replace_current(player, first)
	# A lone layer would be taken for a whole clip.
	if is_alone or players.has_outgoing(player):
		players.hold_graph_share(player)
	players.tags[player + _Player.SOURCE] = layers.tags[players.find_leader(player, now) + _Layer.SLOT]

## Moves the clocks among a player's words on.
func catch_up(player: int, now: float) -> void:
	var players: _Players = _players
	var words: PackedFloat64Array = _words
	var base: int = players.tags[player + _Player.GRAPH]
	var elapsed: float = now - players.words[player + _Player.GRAPH_TIME]
	if elapsed > 0.0:
		for clock in _clocks:
			words[base + clock] += words[base + clock + 1] * elapsed
	players.words[player + _Player.GRAPH_TIME] = now

## The next evaluation makes the seek.
func request_seek(player: int, seconds: float) -> void:
	var base: int = _players.tags[player + _Player.GRAPH]
	_words[base + _GraphWords.SEEK] = maxf(seconds, _GraphWords.LEAST_SEEK)

func request_reset(player: int) -> void:
	_words[_players.tags[player + _Player.GRAPH] + _GraphWords.SEEK] = _GraphWords.RESET

func _visit_branch(node: int, speed: float, seek: float, parts: int, role: int) -> int:
	var kind: int = tags[node + _Node.KIND]
	if kind == _Node.KIND_SPACE:
		return self._visit_space(node, speed, seek, parts, role)
	if kind == _Node.KIND_MACHINE:
		return self._visit_machine(node, speed, seek, parts, role)
	if kind == _Node.KIND_SHOT:
		return self._visit_shot(node, speed, seek, parts, role)
	if kind == _Node.KIND_BLEND:
		return self._visit_blend(node, speed, seek, parts, role)
	if kind == _Node.KIND_SUBTRACT:
		return self._visit_subtract(node, speed, seek, parts, role)
	if kind == _Node.KIND_SELECTOR:
		return self._visit_selector(node, speed, seek, parts, role)
	if kind == _Node.KIND_SCALE:
		return self._visit_scale(node, speed, seek, parts, role)
	return self._visit_seek(node, speed, seek, parts, role) if kind == _Node.KIND_SEEK else _Walk.NO_LEAD

func _walk_until_settled(speed: float) -> void:
	var words: PackedFloat64Array = _words
	var base: int = _base
	for attempt in range(MOST_WALKS):
		if attempt > 0:
			_layers.release_chain(_first_layer)
		for clock in _clocks:
			words[base + clock + 1] = 0.0
		_first_layer = _Layer.NONE
		_parts_end = _Weights.FULL + _Weights.SIZE
		_wait = INF
		_switches = 0
		_may_switch = attempt < MOST_WALKS - 1
		var seek: float = words[base + _GraphWords.SEEK]
		words[base + _GraphWords.SEEK] = _GraphWords.NO_SEEK
		self._visit(tags[_Node.ROOT], speed, seek, _Weights.FULL, 0)
		if _switches == 0:
			return

## Gives it its fade, which lasts until the wake, and its mask.
func _finish_layer(layers: _Layers, layer: int) -> void:
	var tags: PackedInt32Array = layers.tags
	var weight: float = layers.words[layer + _Layer.FADE_FROM]
	var rate: float = layers.words[layer + _Layer.FADE_TO]
	if rate == 0.0:
		layers.words[layer + _Layer.FADE_TO] = weight
	else:
		layers.fade(layer, _now, weight, weight + rate * _wait, _wait, _FrameLayout.EASING_LINEAR)
	var groups: int = _part_tags[tags[layer + _Layer.MASK] + _Weights.GROUPS]
	# One whole clip is as cheap to pose as if it were played.
	if _first_layer == _last_layer and groups == self.tags[_Node.ALL_GROUPS] and weight == 1.0 and rate == 0.0:
		tags[layer + _Layer.MASK] = 0
	else:
		tags[layer + _Layer.GRAPH_FLAGS] = tags[layer + _Layer.GRAPH_FLAGS] | _FrameLayout.FLAG_GRAPH
		tags[layer + _Layer.MASK] = self._find_mask(groups)

## Each event is reported exactly once, however often the layers are replaced.
func _carry_cue(layers: _Layers, layer: int, first_old: int) -> void:
	var words: PackedFloat64Array = layers.words
	var tags: PackedInt32Array = layers.tags
	var clip: float = words[layer + _Layer.POSITION]
	if _jumps[int(clip)] == evaluations:
		return
	var old: int = first_old
	while tags[old + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		if words[old + _Layer.POSITION] == clip and tags[old + _Layer.STAGE] != _Layer.STAGE_STOPPED:
			words[layer + _Layer.CUE] = words[old + _Layer.CUE]
			tags[layer + _Layer.HEADING] = tags[old + _Layer.HEADING]
			tags[layer + _Layer.IS_FRESH] = tags[old + _Layer.IS_FRESH]
			layers.set_rate(layer, words[layer + _Layer.RATE], 0.0)
		old = tags[old + _Layer.NEXT]

## A graph that plays nothing shows the rest pose.
func _create_rest(layers: _Layers) -> int:
	var layer: int = layers.create(_FrameLayout.SLOT_STILL, Animation.LOOP_NONE)
	layers.tags[layer + _Layer.GRAPH_FLAGS] = _FrameLayout.FLAG_GRAPH
	layers.tags[layer + _Layer.MASK] = self._find_mask(_Node.UNTRACKED)
	return layer

## States that lead to each other with no wait would switch for ever. They stop where this many walks leave them.
const MOST_WALKS: int = 32
