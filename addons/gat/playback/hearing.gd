# Built from src/playback/hearing.ts. Edit the source and run "npm run build".
@tool
## Which clips of a sequence or a blend space report their events. If all did, each footstep would come twice.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _BlendSettings = preload("res://addons/gat/playback/blend_settings.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

var _table: _ClipTable
var _settings: _BlendSettings

func _init(table: _ClipTable, settings: _BlendSettings):
	# ERROR: Unsupported expression: SuperKeyword
	_table = table
	_settings = settings

## Whether it is blended with a heavier clip, which reports the loops for both.
func is_lighter(player: _Player, layer: _Layer, now: float) -> bool:
	if layer.channel == 0 and player.kind == _Player.KIND_SEQUENCE:
		return layer != player.find_leader(now)
	return (layer.graph_flags & _FrameLayout.FLAG_LIGHTER) != 0

## A lighter clip reports an event if it has enough weight, and no heavier clip has an event of that name.
func is_heard(player: _Player, layer: _Layer, event: int, now: float) -> bool:
	var weight: float = self._weigh(layer, now)
	# A blend space has silenced its points that are too light.
	var least: float = _settings.event_weight_threshold if player.kind == _Player.KIND_SEQUENCE else 0.0
	if weight <= 0.0 or weight < least:
		return false
	var name: String = _table.clips[layer.slot]._event_names[event]
	var is_earlier: bool = true
	for other in player.current:
		is_earlier = is_earlier and other != layer
		var lead: float = self._weigh(other, now) - weight
		var is_heavier: bool = lead > 0.0 or (lead == 0.0 and is_earlier) or not self.is_lighter(player, other, now)
		if is_heavier and other.stage != _Layer.STAGE_STOPPED and _table.clips[other.slot]._event_names.has(name):
			return false
	return true

func _weigh(layer: _Layer, now: float) -> float:
	return absf(layer.share_at(now) * layer.fade_at(now))
