# Built from src/bake/exchange/rig_writer.ts. Edit the source and run "npm run build".
@tool
## Writes a rig that has passed `_RigCheck` as JSON, with a line for each joint and for each field of a clip.
extends RefCounted

const _Decimal = preload("res://addons/gat/data/decimal.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _JsonText = preload("res://addons/gat/bake/exchange/json_text.gd")
const _RigJson = preload("res://addons/gat/bake/exchange/rig_json.gd")
const _ValueWriter = preload("res://addons/gat/bake/exchange/value_writer.gd")

## Has the problem, if an event or metadata holds what JSON cannot.
var value_writer: _ValueWriter = _ValueWriter.new()

func write(rig: GatRig) -> String:
	var joints: PackedStringArray = PackedStringArray()
	for joint in range(rig._parents.size()):
		joints.append(self._write_joint(rig, joint))
	var clips: PackedStringArray = PackedStringArray()
	for clip in rig._clips:
		clips.append(self._write_clip(clip))
	var is_later: bool = not rig._other_tracks.is_empty()
	for clip in rig._clips:
		if clip.ground_speed > 0.0:
			is_later = true
	var fields: Dictionary = {
		"format": _JsonText.quote(_RigJson.FORMAT),
		"version": str(_RigJson.VERSION if is_later else 1),
		"name": _JsonText.quote(rig.resource_name),
		"joints": _JsonText.list(joints, true),
		"clips": _JsonText.list(clips, true),
		"still": self._write_clip(rig._still_clip),
		"sample_poses": _JsonText.base64(rig._sample_poses.to_byte_array()),
	}
	if not rig._bound_poses.is_empty():
		fields.set("bound_poses", _JsonText.base64(rig._bound_poses.to_byte_array()))
	if rig.mirroring_enabled:
		fields.set("mirroring_enabled", "true")
	var pairs: PackedStringArray = PackedStringArray()
	for joint in rig.mirror_pairs.keys():
		pairs.append(_JsonText.list(PackedStringArray([_JsonText.quote(joint), _JsonText.quote(rig.mirror_pairs.get(joint))])))
	if not pairs.is_empty():
		fields.set("mirror_pairs", _JsonText.list(pairs))
	var tracks: PackedStringArray = PackedStringArray()
	for path in rig._other_tracks:
		tracks.append(_JsonText.quote(path))
	if not tracks.is_empty():
		fields.set("other_tracks", _JsonText.list(tracks))
	value_writer.add_metadata(rig, fields)
	return _JsonText.object(fields, true) + "
"

func _write_joint(rig: GatRig, joint: int) -> String:
	var numbers: PackedFloat32Array = self._row(rig._rest_poses, joint, _Layout.POSE_WORDS)
	numbers.append_array(self._row(rig._offsets, joint, _Layout.MATRIX_WORDS))
	numbers.append_array(self._row(rig._skin_boxes, joint, _Layout.BOX_WORDS))
	var fields: Dictionary = {
		"name": _JsonText.quote(rig._joint_names[joint]),
		"parent": str(rig._parents[joint]),
	}
	var defaults: Dictionary = _RigJson.list_joint_defaults()
	var at: int = 0
	for name in defaults.keys():
		var usual: PackedFloat32Array = defaults.get(name)
		var value: PackedFloat32Array = numbers.slice(at, at + usual.size())
		# By bits, since -0 equals 0.
		if value.to_byte_array() != usual.to_byte_array():
			fields.set(name, _JsonText.floats(value))
		at += usual.size()
	return _JsonText.object(fields)

func _write_clip(clip: GatClip) -> String:
	var fields: Dictionary = {
		"name": _JsonText.quote(clip.resource_name),
		"length": _Decimal.of_single(clip.length),
		"frame_rate": _Decimal.of_single(clip.frame_rate),
		"loop_mode": _JsonText.quote(_RigJson.LOOP_MODES[clip.loop_mode]),
		"interpolation": _JsonText.quote(_RigJson.INTERPOLATIONS[clip.interpolation]),
		"skin_error": _Decimal.of_double(clip.skin_error),
		"is_partial": str(clip.is_partial),
		"mask": _JsonText.floats(clip.mask),
		"events": value_writer.write_events(clip),
		"md5": _JsonText.quote(_RigJson.digest(clip._data)),
		"data": _JsonText.base64(clip._data),
	}
	if clip.ground_speed > 0.0:
		fields.set("ground_speed", _Decimal.of_double(clip.ground_speed))
	value_writer.add_metadata(clip, fields)
	return _JsonText.object(fields, true)

func _row(table: PackedFloat32Array, joint: int, stride: int) -> PackedFloat32Array:
	return table.slice(joint * stride, (joint + 1) * stride)
