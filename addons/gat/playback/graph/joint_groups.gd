# Built from src/playback/graph/joint_groups.ts. Edit the source and run "npm run build".
@tool
## Sorts a rig's joints into the groups that a graph's filters make.
extends RefCounted

const _Node = preload("res://addons/gat/core/graph/node.gd")
const _AppearancePath = preload("res://addons/gat/data/appearance/appearance_path.gd")
const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _ClipTable = preload("res://addons/gat/playback/clip_table.gd")

## A bit for each joint.
var by_joint: PackedInt64Array = PackedInt64Array()
## The groups in which the source has any track, as a method's or a material's.
var tracked: int = 0

func _init(clips: _ClipTable, track_groups: Dictionary):
	# ERROR: Unsupported expression: SuperKeyword
	var rig: GatRig = clips.rig
	by_joint.resize(rig._parents.size())
	by_joint.fill(_Node.UNFILTERED)
	for track in track_groups.keys():
		if _AppearancePath.is_joint(track):
			for value in self._list_values(rig, track):
				by_joint[value] = track_groups.get(track)
		var joint: int = self._find_joint(rig, track)
		if joint >= 0:
			by_joint[joint] = track_groups.get(track)
		elif rig.format_version == 1:
			tracked = tracked | track_groups.get(track)
	for track in rig._other_tracks:
		tracked = tracked | track_groups.get(track, _Node.UNFILTERED)
	for joint in range(by_joint.size()):
		if self._is_tracked(clips, joint):
			tracked = tracked | by_joint[joint]
		else:
			by_joint[joint] = _Node.UNTRACKED

## The joint that a track of a filter moves, or -1.
func _find_joint(rig: GatRig, track: String) -> int:
	var node: String = track.get_slice(":", 0)
	var name: String = track.substr(node.length() + 1)
	var shape: String = _BlendShapes.name_joint(node.get_file(), name.trim_prefix(_BlendShapes.PROPERTY_PREFIX))
	if name != "" and rig._joint_names.has(shape):
		return rig._joint_names.find(shape)
	var bone: int = -1 if name == "" else rig._find_owned_joint(node.get_file(), name)
	if bone >= 0 or (name != "" and not _Names.PLACING_PROPERTIES.has(name.get_slice(":", 0))):
		return bone
	return rig._find_owned_joint(node.get_base_dir().get_file(), node.get_file())

## The joints that an appearance track sets: one, or one for each component. Their names have only the end of its path.
func _list_values(rig: GatRig, track: String) -> PackedInt32Array:
	var joints: PackedInt32Array = PackedInt32Array()
	var node: String = "/" + str(track.get_slice(":", 0).trim_prefix("%"))
	var route: String = "" + str(track.substr(track.find(":"))) + ":"
	for joint in range(_BlendShapes.count_true_joints(rig._joint_names), rig._joint_names.size()):
		var name: String = rig._joint_names[joint]
		var own_route: String = "" + str(name.substr(name.find(":"))) + ":"
		if node.ends_with("/" + str(name.get_slice(":", 0))) and own_route.begins_with(route):
			joints.append(joint)
	return joints

func _is_tracked(clips: _ClipTable, joint: int) -> bool:
	for clip in clips.clips:
		if (clip._entry_of(joint) & _Layout.ENTRY_TRACKED) != 0:
			return true
	return clips.rig._vertex_frame_count > 0
