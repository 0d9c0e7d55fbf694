# Built from src/render/joint_reach.ts. Edit the source and run "npm run build".
@tool
## Tells the joints that are too small to be worth sampling far away.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")

## For each joint, how far from it the skin and attachments on it and below it can be, however they turn. In metres of
## the character's space. It is INF where a clip slides or scales them, since a small thing may then show from afar.
static func measure(outfit: _Outfit) -> PackedFloat32Array:
	var rig: GatRig = outfit.rig
	var rests: Array[Transform3D] = rig._list_rest_transforms()
	var reaches: PackedFloat32Array = _mark_unbounded(rig)
	for chain in outfit.chains:
		reaches[chain.path[chain.path.size() - 1]] = INF
	for bind in range(outfit.bind_joints.size()):
		var joint: int = outfit.bind_joints[bind]
		var box: AABB = _Words.box_at(outfit.bind_boxes, bind)
		if joint < 0 or box.size.x < 0.0:
			continue
		for corner in range(8):
			reaches[joint] = maxf(reaches[joint], (rests[joint].basis * box.get_endpoint(corner)).length())
	for joint in range(reaches.size() - 1, -1, -1):
		var parent: int = rig._parents[joint]
		if parent < 0 or reaches[joint] == 0.0:
			continue
		reaches[parent] = maxf(reaches[parent], reaches[joint] + rests[joint].origin.distance_to(rests[parent].origin))
	return reaches

## INF for a joint that slides, or is at or below one that scales. Otherwise 0.
static func _mark_unbounded(rig: GatRig) -> PackedFloat32Array:
	var reaches: PackedFloat32Array = PackedFloat32Array()
	var entries: PackedInt32Array = PackedInt32Array()
	entries.resize(rig._parents.size())
	for clip in rig._list_playable():
		_add_entries(clip, entries)
	_add_entries(rig._still_clip, entries)
	for joint in range(entries.size()):
		var parent: int = rig._parents[joint]
		if parent >= 0:
			entries[joint] = entries[joint] | (entries[parent] & SCALES)
		reaches.append(0.0 if (entries[joint] & (SLIDES | SCALES)) == 0 else INF)
	return reaches

static func _add_entries(clip: GatClip, entries: PackedInt32Array) -> void:
	for joint in range(entries.size()):
		entries[joint] = entries[joint] | clip._entry_of(joint)

const SLIDES: int = _Layout.TRACK_STORED << (_Layout.CHANNEL_POSITION * _Layout.TRACK_FLAG_BITS)

const SCALES: int = _Layout.TRACK_STORED << (_Layout.CHANNEL_SCALE * _Layout.TRACK_FLAG_BITS)
