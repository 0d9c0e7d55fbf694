# Built from src/core/play/players.ts. Edit the source and run "npm run build".
@tool
## What can be asked of one player, and the changes to its chain of layers.
extends "res://addons/gat/core/play/player_pool.gd"

const _PlayerPool = preload("res://addons/gat/core/play/player_pool.gd")

func has_flag(player: int, flag: int) -> bool:
	return (tags[player + _Player.FLAGS] & flag) != 0

func set_flag(player: int, flag: int, is_set: bool) -> void:
	var flags: int = tags[player + _Player.FLAGS]
	tags[player + _Player.FLAGS] = flags | flag if is_set else flags & ~flag

func is_on_graph(player: int) -> bool:
	return tags[player + _Player.KIND] == _Player.KIND_GRAPH

## Whether it shows a pose that it was handed, and has played nothing since.
func holds_pose(player: int) -> bool:
	return layers.is_held(tags[player + _Player.FIRST])

func is_paused(player: int) -> bool:
	return words[player + _Player.PAUSED_AT] != INF

## Its own time, which stands still while it is paused.
func time_at(player: int, clock: float) -> float:
	return minf(clock, words[player + _Player.PAUSED_AT])

## Its first layer of this role or a later one, or NONE.
func find_first(player: int, role: int) -> int:
	var tags: PackedInt32Array = layers.tags
	var layer: int = self.tags[player + _Player.FIRST]
	while layer != _Layer.NONE and tags[layer + _Layer.ROLE] < role:
		layer = tags[layer + _Layer.NEXT]
	return layer

func has_outgoing(player: int) -> bool:
	return layers.tags[self.find_first(player, _Layer.ROLE_OUTGOING) + _Layer.ROLE] == _Layer.ROLE_OUTGOING

## Links a layer in after another, or first if that is NONE.
func insert_after(player: int, earlier: int, layer: int) -> void:
	var tags: PackedInt32Array = layers.tags
	tags[layer + _Layer.NEXT] = self.tags[player + _Player.FIRST] if earlier == _Layer.NONE else tags[earlier + _Layer.NEXT]
	self._link(player, earlier, layer)

## Links a layer in after the last of its role.
func add_layer(player: int, layer: int) -> void:
	var tags: PackedInt32Array = layers.tags
	var earlier: int = _Layer.NONE
	var next: int = self.tags[player + _Player.FIRST]
	while next != _Layer.NONE and tags[next + _Layer.ROLE] <= tags[layer + _Layer.ROLE]:
		earlier = next
		next = tags[next + _Layer.NEXT]
	self.insert_after(player, earlier, layer)

## Releases the layer after `earlier`, and returns the one that takes its place.
func drop_layer(player: int, earlier: int, layer: int) -> int:
	var next: int = layers.release(layer)
	self._link(player, earlier, next)
	return next

func drop_role(player: int, role: int) -> void:
	var tags: PackedInt32Array = layers.tags
	var earlier: int = _Layer.NONE
	var layer: int = self.tags[player + _Player.FIRST]
	while layer != _Layer.NONE and tags[layer + _Layer.ROLE] < role:
		earlier = layer
		layer = tags[layer + _Layer.NEXT]
	while tags[layer + _Layer.ROLE] == role:
		layer = self.drop_layer(player, earlier, layer)

## Takes its overrides out of its chain, and returns the first of them.
func take_overrides(player: int) -> int:
	var tags: PackedInt32Array = layers.tags
	var first: int = self.find_first(player, _Layer.ROLE_OVERRIDE)
	var last: int = self.tags[player + _Player.FIRST]
	while tags[last + _Layer.NEXT] != first:
		last = tags[last + _Layer.NEXT]
	tags[last + _Layer.NEXT] = _Layer.NONE
	return first

## Releases the current layers, and puts a chain of new ones in their place.
func replace_current(player: int, first: int) -> void:
	var layers: _Layers = self.layers
	var rest: int = tags[player + _Player.FIRST]
	while layers.tags[rest + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		rest = layers.release(rest)
	tags[player + _Player.FIRST] = layers.join(first, rest)

## Returns whether it dropped any.
func drop_faded(player: int, now: float) -> bool:
	var layers: _Layers = self.layers
	var tags: PackedInt32Array = layers.tags
	var has_dropped: bool = false
	var earlier: int = self.tags[player + _Player.FIRST]
	var layer: int = tags[earlier + _Layer.NEXT]
	while layer != _Layer.NONE:
		if layers.is_spent(layer, now):
			layer = self.drop_layer(player, earlier, layer)
			has_dropped = true
		else:
			earlier = layer
			layer = tags[layer + _Layer.NEXT]
	return has_dropped

func has_one_source(player: int) -> bool:
	return tags[player + _Player.KIND] <= _Player.KIND_SEQUENCE

func is_playing(player: int, clock: float) -> bool:
	if self.is_paused(player):
		return false
	if self.is_on_graph(player):
		return true
	if tags[player + _Player.SOURCE] == _FrameLayout.SLOT_STILL:
		return false
	return not self.has_flag(player, _Player.IS_HALTED) and not self.has_run_out(player, clock)

func end_pause(player: int, clock: float) -> void:
	var words: PackedFloat64Array = self.words
	if words[player + _Player.PAUSED_AT] == INF:
		return
	var lost: float = clock - words[player + _Player.PAUSED_AT]
	var layer: int = tags[player + _Player.FIRST]
	while layer != _Layer.NONE:
		layers.words[layer + _Layer.TIME] += lost
		layers.words[layer + _Layer.FADE_TIME] += lost
		layer = layers.tags[layer + _Layer.NEXT]
	words[player + _Player.BLEND_TIME] += lost
	words[player + _Player.GRAPH_TIME] += lost
	words[player + _Player.GRAPH_WAKE] += lost
	words[player + _Player.PAUSED_AT] = INF

## Has the graph worked out again before any more time passes.
func wake_graph(player: int, clock: float) -> void:
	var at: int = player + _Player.GRAPH_WAKE
	words[at] = minf(words[at], self.time_at(player, clock))

## A graph's weights need not sum to 1, so in a crossfade with clips one more layer stands for them all.
func hold_graph_share(player: int) -> void:
	var tags: PackedInt32Array = layers.tags
	var last: int = self.tags[player + _Player.FIRST]
	while tags[tags[last + _Layer.NEXT] + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		last = tags[last + _Layer.NEXT]
	if not layers.is_of_graph(last):
		return
	var holder: int = layers.create(_FrameLayout.SLOT_STILL, Animation.LOOP_NONE)
	tags[holder + _Layer.GRAPH_FLAGS] = _FrameLayout.FLAG_REST | _FrameLayout.FLAG_OVERLAY
	self.insert_after(player, last, holder)

## What the outgoing layers leave for the current ones.
func weigh_current(player: int, now: float) -> float:
	var layers: _Layers = self.layers
	var weight: float = 1.0
	var layer: int = self.find_first(player, _Layer.ROLE_OUTGOING)
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_OUTGOING:
		if not layers.is_of_graph(layer):
			weight -= layers.share_at(layer, now) * layers.fade_at(layer, now)
		layer = layers.tags[layer + _Layer.NEXT]
	return maxf(0.0, weight)

## The current layer with the largest share: the one whose time and events stand for a sequence.
func find_leader(player: int, now: float) -> int:
	if self.is_on_graph(player):
		return self._find_graph_leader(player)
	var layers: _Layers = self.layers
	var leader: int = tags[player + _Player.FIRST]
	var layer: int = layers.tags[leader + _Layer.NEXT]
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		if layers.share_at(layer, now) > layers.share_at(leader, now):
			leader = layer
		layer = layers.tags[layer + _Layer.NEXT]
	return leader

## When the last of the current layers ends, or INF.
func find_end(player: int) -> float:
	if self.is_on_graph(player):
		return INF
	var layers: _Layers = self.layers
	var last_end: float = -INF
	var layer: int = tags[player + _Player.FIRST]
	while last_end != INF and layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		last_end = maxf(last_end, layers.find_end(layer))
		layer = layers.tags[layer + _Layer.NEXT]
	return last_end

func has_run_out(player: int, now: float) -> bool:
	return self.find_end(player) <= now + _Player.SAME_TIME

func blend_position_at(player: int, now: float) -> float:
	var words: PackedFloat64Array = self.words
	var start: float = words[player + _Player.BLEND_TIME]
	var seconds: float = words[player + _Player.BLEND_SECONDS]
	if seconds == 0.0 or now >= start + seconds:
		return words[player + _Player.BLEND_TO]
	return lerpf(words[player + _Player.BLEND_FROM], words[player + _Player.BLEND_TO], (now - start) / seconds)

func _link(player: int, earlier: int, layer: int) -> void:
	if earlier == _Layer.NONE:
		tags[player + _Player.FIRST] = layer
	else:
		layers.tags[earlier + _Layer.NEXT] = layer

## The heaviest by the time of the next wake, so that a state leads as soon as it begins to fade in.
func _find_graph_leader(player: int) -> int:
	var layers: _Layers = self.layers
	var layer: int = tags[player + _Player.FIRST]
	var leader: int = layer
	var most: float = -INF
	while layers.tags[layer + _Layer.ROLE] == _Layer.ROLE_CURRENT:
		var weight: float = layers.words[layer + _Layer.FADE_TO] * layers.share_at(layer, layers.find_fade_end(layer))
		if weight > most and (layers.tags[layer + _Layer.GRAPH_FLAGS] & _FrameLayout.FLAG_OVERLAY) == 0:
			leader = layer
			most = weight
		layer = layers.tags[layer + _Layer.NEXT]
	return leader
