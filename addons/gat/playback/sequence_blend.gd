# Built from src/playback/sequence_blend.ts. Edit the source and run "npm run build".
@tool
## Shares a sequence between the two clips on either side of the blend position. All its clips have one phase, whose
## rate is the blend of their own. During a glide both change linearly, until the position passes a clip.
extends RefCounted

const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

## Call with every current layer rebased to `now`.
static func apply(player: _Player, table: _ClipTable, now: float, speed: float) -> void:
	var layers: Array[_Layer] = player.current
	var ahead: float = now + LOOK_AHEAD
	var coming: float = player.blend_position_at(ahead)
	var upper: int = 1
	while upper < layers.size() - 1 and layers[upper].position < coming:
		upper += 1
	var low: _Layer = layers[upper - 1]
	var high: _Layer = layers[upper]
	var width: float = high.position - low.position
	var is_between: bool = coming > low.position and coming < high.position
	var is_gliding: bool = is_between and ahead < player.blend_time + player.blend_seconds
	var share: float = clampf(((player.blend_position_at(now) if is_gliding else coming) - low.position) / width, 0.0, 1.0)
	var share_rate: float = (player.blend_to - player.blend_from) / (player.blend_seconds * width) if is_gliding else 0.0
	var low_rate: float = table.frequency_of(low) * speed
	var high_rate: float = table.frequency_of(high) * speed
	for layer in layers:
		layer.share = share if layer == high else 1.0 - share if layer == low else 0.0
		layer.share_rate = share_rate if layer == high else -share_rate if layer == low else 0.0
		layer.set_rate(lerpf(low_rate, high_rate, share), (high_rate - low_rate) * share_rate)

## When the glide next passes a clip or ends, or INF.
static func find_turn(player: _Player) -> float:
	var end: float = player.blend_time + player.blend_seconds
	var applied: float = player.current[0].time + LOOK_AHEAD
	if end <= applied or player.blend_from == player.blend_to:
		return INF
	var turn: float = end
	for layer in player.current:
		var passes: float = remap(layer.position, player.blend_from, player.blend_to, player.blend_time, end)
		if passes > applied:
			turn = minf(turn, passes)
	return turn

## Seconds. A turn may be taken a little early, and must then count as passed.
const LOOK_AHEAD: float = 2.0 * _Player.SAME_TIME
