# Built from src/playback/crowd_poses.ts. Edit the source and run "npm run build".
@tool
## Hands the core what it poses with: the rig at once, and each clip when a query first lacks it.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Mirroring = preload("res://addons/gat/data/mirroring.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")
const _HitParts = preload("res://addons/gat/playback/hit_parts.gd")
const _IkChains = preload("res://addons/gat/playback/ik/ik_chains.gd")
const _Playback = preload("res://addons/gat/playback/playback.gd")

## By name. Empty while there is nothing to play.
var joint_numbers: Dictionary = Dictionary()
## By slot: one of the frame layout's INTERPOLATION_ values. A change makes a new array.
var interpolations: PackedInt32Array = PackedInt32Array()
var _core
var _ik: _IkChains
# Null while there is nothing to play.
var _table: _ClipTable
var _has_hit_boxes: bool = false

func _init(core, ik: _IkChains):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core
	_ik = ik

## Call after each restart, and after any change to the character.
func follow_rig(playback: _Playback) -> void:
	_table = (null if playback == null else playback.table)
	_has_hit_boxes = false
	joint_numbers.clear()
	if playback == null:
		_core.set_skeleton(PackedInt32Array(), PackedFloat32Array(), PackedFloat32Array())
		_core.set_pose_clips(PackedInt32Array(), PackedFloat32Array())
		return
	var rig: GatRig = _table.rig
	for joint in range(rig._joint_names.size()):
		joint_numbers.set(StringName(rig._joint_names[joint]), joint)
	_core.set_skeleton(rig._parents, rig._offsets, rig._rest_poses)
	if _table.mirroring != null:
		self._send_mirroring(_table.mirroring)
	for chain in _ik.chains:
		_core.add_ik_chain(chain.turned, chain.path[chain.path.size() - 1], chain.create_record())
	self._send_slots()
	self.follow_clips(playback)
	if _core.get_root_joint() >= 0:
		self._send_root(_core.get_root_joint())

## Call after a clip's interpolation or loop mode changed.
func follow_clips(playback: _Playback) -> void:
	interpolations = PackedInt32Array()
	for slot in range(playback.table.clips.size()):
		interpolations.append(playback.table.interpolation_of(slot))
	_core.set_interpolations(interpolations)

## A joint of -1 turns it off.
func set_root_motion(joint: int, is_applied: bool) -> void:
	if joint != _core.get_root_joint():
		_core.set_root_joint(joint)
		if joint >= 0:
			self._send_root(joint)
	_core.set_root_applied(is_applied and _core.get_root_joint() >= 0)

## Hands over the clips that the last query lacked. Returns whether it is worth asking again.
func send_wanted_clips() -> bool:
	var slot: int = _core.take_wanted_slot()
	var has_sent: bool = slot >= 0
	while slot >= 0:
		if not _core.add_clip_data(slot, _table.data_of(slot)):
			has_sent = false
		slot = _core.take_wanted_slot()
	return has_sent

## Call before a ray.
func send_hit_boxes(character: GatCharacter) -> void:
	if _has_hit_boxes:
		return
	_core.set_hit_boxes(character._list_rig_joints(), character._bind_boxes)
	var values: _AppearanceValues = _AppearanceValues.new() if character._appearance == null else character._appearance
	_core.set_mesh_tracks(values.list_joints(_table.rig._joint_names), values.own_values, values.hidings)
	_has_hit_boxes = true

## The same as `send_wanted_clips`, after a ray.
func send_wanted_parts(character: GatCharacter) -> bool:
	if not _core.wants_hit_parts():
		return false
	var parts: _HitParts = _HitParts.new(character, joint_numbers.size())
	_core.set_hit_parts(parts.starts, parts.meshes, parts.boxes)
	return true

## In the crowd's space if it `is_placed`, and otherwise in the character's. The id and the joint must be good.
func get_transform(id: int, joint: int, is_placed: bool) -> Transform3D:
	var found: Transform3D = _core.get_joint_transform(id, joint, is_placed)
	if found.is_finite():
		return found
	return self.get_transform(id, joint, is_placed) if self.send_wanted_clips() else Transform3D.IDENTITY

## The local pose of every joint.
func read_local_poses(id: int) -> PackedFloat32Array:
	var poses: PackedFloat32Array = _core.read_local_poses(id)
	if not poses.is_empty():
		return poses
	return self.read_local_poses(id) if self.send_wanted_clips() else _table.rig._rest_poses

func get_shape_value(id: int, joint: int) -> float:
	var value: float = _core.get_shape_value(id, joint)
	if not is_nan(value):
		return value
	return self.get_shape_value(id, joint) if self.send_wanted_clips() else 0.0

func _send_mirroring(mirroring: _Mirroring) -> void:
	var twins: PackedInt32Array = PackedInt32Array()
	for joint in range(joint_numbers.size()):
		twins.append(mirroring.source_of(joint))
	_core.set_mirroring(twins, mirroring.records)

func _send_slots() -> void:
	var originals: PackedInt32Array = PackedInt32Array()
	var bounds: PackedFloat32Array = PackedFloat32Array()
	for clip in _table.clips:
		var played: GatClip = GatClip.new() if _table.replaced_data.has(originals.size()) else clip
		if played != clip:
			played._data = _table.data_of(originals.size())
		originals.append(self._find_original(originals.size()))
		bounds.append_array(_Words.words_of_box(_table.rig._find_bounds(played)))
	_core.set_pose_clips(originals, bounds)

## A step cannot stop to ask for a clip, so the core unpacks the root's way through each one now.
func _send_root(joint: int) -> void:
	var clips: Array[GatClip] = _table.clips
	if not _core.add_clip_data(_FrameLayout.SLOT_STILL, clips[_FrameLayout.SLOT_STILL]._data):
		_core.set_root_joint(-1)
		return
	var entries: PackedInt32Array = PackedInt32Array()
	for clip in clips:
		entries.append(clip._entry_of(joint))
	_core.locate_root(entries)
	var animated: int = _Layout.TRACK_ANIMATED | (_Layout.TRACK_ANIMATED << _Layout.TRACK_FLAG_BITS)
	for slot in range(clips.size()):
		if (entries[slot] & animated) != 0:
			_core.unpack_root_path(slot, _table.data_of(self._find_original(slot)))

func _find_original(slot: int) -> int:
	return slot if _table.clips[slot]._original == null else slot - _table.rig._clips.size()
