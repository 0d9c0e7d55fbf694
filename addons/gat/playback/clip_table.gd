# Built from src/playback/clip_table.ts. Edit the source and run "npm run build".
@tool
## Numbers everything that can be played on a rig: its clips by slot, then the sequences that have been asked for.
extends RefCounted

const _ClipCursor = preload("res://addons/gat/data/clip_cursor.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _Layer = preload("res://addons/gat/playback/layer.gd")
const _NumberPool = preload("res://addons/gat/playback/number_pool.gd")
const _Player = preload("res://addons/gat/playback/player.gd")

var rig: GatRig
## Null while the rig has it off. The mirrored clips follow the others, in the same order.
var mirroring: _Mirroring
var clips: Array[GatClip] = []
var lengths: PackedFloat64Array = PackedFloat64Array()
## As of the last time that playback took note of a change.
var loop_modes: PackedInt32Array = PackedInt32Array()
## Of the clips.
var names: Array[StringName] = []
## The masks of overrides and graphs. Each is a weight for each joint, and is its own key.
var masks: _NumberPool = _NumberPool.new()
## By name. A sequence's number as a source is its number here, plus the count of the clips.
var sequences: _NumberPool = _NumberPool.new()
## Stands for the graph that runs on it, whose words are numbered in a way of its own. Empty with none.
var graph_signature: String = ""
var _reach: float = 0.0
var _rig_contents: Array
var _slots: Dictionary = Dictionary()

func _init(source: GatRig):
	# ERROR: Unsupported expression: SuperKeyword
	rig = source
	mirroring = source._find_mirroring()
	_rig_contents = self._describe(source)
	for _slot in range(_FrameLayout.SLOT_FIRST_CLIP):
		self._add_clip(source._still_clip)
	for clip in source._list_playable():
		_slots.get_or_add(StringName(clip.resource_name), clips.size())
		self._add_clip(clip)

## Takes another fitting of its rig. Returns false for any other rig, and once this one has been baked again in place.
func refit(fitted: GatRig) -> bool:
	if fitted._get_original() != rig._get_original() or _rig_contents != self._describe(fitted):
		return false
	rig = fitted
	_reach = 0.0
	return true

## A test for a new bake that is cheap enough for every frame.
func is_outdated() -> bool:
	return clips[0] != rig._get_original()._still_clip

## -1 if there is no such clip.
func find_slot(name: StringName) -> int:
	return _slots.get(name, -1)

## Numbers a copy of the sequence, so that a queued one is still valid when its turn comes.
func add_sequence(sequence: GatSequence) -> int:
	var copy: GatSequence = GatSequence.new()
	copy.name = sequence.name
	copy.clips = sequence.clips.duplicate()
	copy.positions = sequence.positions.duplicate()
	copy.speeds = sequence.speeds.duplicate()
	return clips.size() + sequences.put(sequence.name, copy)

func get_sequence(source: int) -> GatSequence:
	return sequences.items[source - clips.size()]

## Of a clip or a sequence.
func name_of(source: int) -> StringName:
	return names[source] if source < names.size() else self.get_sequence(source).name

func add_mask(weights: PackedFloat32Array) -> int:
	var known: int = masks.find_number(weights)
	if known >= 0:
		return known
	var copy: PackedFloat32Array = weights.duplicate()
	return masks.put(copy, copy)

## A number that is free has a mask of zeros.
func get_mask(mask: int) -> PackedFloat32Array:
	if masks.items[mask] != null:
		return masks.items.get(mask)
	var zeros: PackedFloat32Array = PackedFloat32Array()
	zeros.resize(rig._parents.size())
	return zeros

## How many masks and sequences it holds.
func count_added() -> int:
	return masks.count() + sequences.count()

func create_layer(slot: int) -> _Layer:
	var layer: _Layer = _Layer.new()
	layer.slot = slot
	layer.loop_mode = loop_modes[slot]
	return layer

## The slot of a clip's mirror image. Mirroring must be on.
func reflect_slot(slot: int) -> int:
	var count: int = rig._clips.size()
	if slot < _FrameLayout.SLOT_FIRST_CLIP:
		return slot
	return slot + count if slot < _FrameLayout.SLOT_FIRST_CLIP + count else slot - count

## What a mirrored instance shows for a layer: a copy, with its clip and its mask reflected.
func reflect(layer: _Layer) -> _Layer:
	var copy: _Layer = _Layer.new()
	copy.copy(layer)
	copy.weight = layer.weight
	copy.slot = self.reflect_slot(layer.slot)
	if layer.has_mask():
		copy.mask = self.add_mask((mirroring).swap(self.get_mask(layer.mask)))
	return copy

## The layers that pose a player at its time `now`, with their weights set.
func list_shown(player: _Player, now: float) -> Array[_Layer]:
	var layers: Array[_Layer] = player.weigh_layers(now)
	if player.is_mirrored:
		for index in range(layers.size()):
			layers[index] = self.reflect(layers[index])
	return layers

## Sections a second, at a speed of 1 for the instance.
func frequency_of(layer: _Layer) -> float:
	return 0.0 if layer.slot == _FrameLayout.SLOT_STILL else layer.speed / (lengths[layer.slot] * layer.span)

## Twice as far as any clip takes the skin from the origin, which leaves room for blends and larger meshes.
func find_reach() -> float:
	if _reach == 0.0:
		for clip in clips:
			_reach = maxf(_reach, 2.0 * rig._find_reach(clip))
	return _reach

## One of the layout's INTERPOLATION_ values.
func interpolation_of(slot: int) -> int:
	return _ClipCursor.choose_interpolation(clips[slot].interpolation, loop_modes[slot])

func _describe(source: GatRig) -> Array:
	var contents: Array = [source._still_clip, source.get_joint_names(), hash(source._rest_poses)]
	for clip in source._list_playable():
		contents.append([clip, clip.resource_name, clip.length])
	return contents

func _add_clip(clip: GatClip) -> void:
	clips.append(clip)
	names.append(StringName(clip.resource_name))
	lengths.append(clip.length)
	loop_modes.append(clip.loop_mode)
