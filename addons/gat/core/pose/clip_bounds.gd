# Built from src/core/pose/clip_bounds.ts. Edit the source and run "npm run build".
@tool
## How far each clip takes the skin, in the character's space.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Box = preload("res://addons/gat/core/math/box.gd")
const _Layer = preload("res://addons/gat/core/play/layer.gd")
const _Player = preload("res://addons/gat/core/play/player.gd")
const _Players = preload("res://addons/gat/core/play/players.gd")
const _Stage = preload("res://addons/gat/core/play/stage.gd")

## By slot.
var boxes: PackedFloat32Array = PackedFloat32Array()
var _stage: _Stage
var _held_box: PackedFloat32Array = PackedFloat32Array()

func _init(stage: _Stage):
	# ERROR: Unsupported expression: SuperKeyword
	_stage = stage
	_held_box.resize(_Layout.BOX_WORDS)

func reset(new_boxes: PackedFloat32Array) -> void:
	boxes.clear()
	boxes.append_array(new_boxes)

## Sets `box` to hold the origin and every clip that any instance has, and its mirror image.
func measure_used(autoplay_slots: PackedInt32Array, box: _Box) -> void:
	var uses: PackedInt32Array = _stage.players.layers.uses
	box.reset(0.0)
	box.merge(boxes, _FrameLayout.SLOT_STILL)
	if _stage.held.capacity > 0:
		_stage.held.box.write(_held_box, 0)
		box.merge(_held_box, 0)
	for slot in autoplay_slots:
		box.merge(boxes, slot)
	for slot in range(uses.size()):
		if uses[slot] == 0:
			continue
		box.merge(boxes, slot)
		if _stage.clips.mirrored_count > 0:
			box.merge(boxes, _stage.clips.reflect_slot(slot))

## Sets `box` to hold the origin and all the clips that a player has. Returns how many layers it has.
func measure(player: int, box: _Box) -> int:
	var players: _Players = _stage.players
	var tags: PackedInt32Array = players.layers.tags
	var is_mirrored: bool = players.has_flag(player, _Player.IS_MIRRORED)
	var layer: int = players.tags[player + _Player.FIRST]
	var place: int = _stage.held.find_place(players.tags[player + _Player.ID])
	var layer_count: int = 0
	box.reset(0.0)
	while layer != _Layer.NONE:
		var slot: int = tags[layer + _Layer.SLOT]
		if place >= 0 and players.layers.is_held(layer):
			box.merge_at(_stage.held.words, place * _stage.held.pose_words + _FrameLayout.HELD_BOX)
		else:
			box.merge(boxes, _stage.clips.reflect_slot(slot) if is_mirrored else slot)
		layer_count += 1
		layer = tags[layer + _Layer.NEXT]
	return layer_count
