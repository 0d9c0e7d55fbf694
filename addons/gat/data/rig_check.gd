# Built from src/data/rig_check.ts. Edit the source and run "npm run build".
@tool
## Proves that a rig's arrays and clips agree with each other, wherever it came from, before anything trusts them.
extends RefCounted

const _ClipCheck = preload("res://addons/gat/data/clip_check.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")

## Why a rig cannot be used, as a whole sentence, or an empty string. A rig that passes is not checked again.
static func find_obstacle(rig: GatRig) -> String:
	var problem: String = _Format.find_problem(rig, rig.format_version)
	var contents: Array = [rig._still_clip, rig._clips.duplicate(), rig._parents, rig._joint_names]
	if problem != "" or rig._checked_contents == contents:
		return problem
	var damage: String = find_problem(rig)
	if damage != "":
		return _Format.describe_damage(rig, damage)
	rig._checked_contents = contents
	return ""

## The place and the cause, with no full stop, or an empty string. The format version is `_Format`'s to check.
static func find_problem(rig: GatRig) -> String:
	var problem: String = check_hierarchy(rig)
	if problem == "":
		problem = check_numbers(rig)
	if problem == "":
		problem = check_clips(rig)
	return check_frame_lists(rig) if problem == "" and rig._vertex_frame_count != 0 else problem

static func check_frame_lists(rig: GatRig) -> String:
	for clip in (rig._clips + [rig._still_clip]):
		var words: PackedInt32Array = clip._data.to_int32_array()
		var frames: PackedInt32Array = words.slice(words[_Layout.CLIP_FRAMES_ADDRESS])
		frames.sort()
		if words[_Layout.CLIP_FRAME_WORDS] != 1 or frames[0] < 0 or frames[-1] >= rig._vertex_frame_count:
			return "the clip \"" + str(clip.resource_name) + "\" shows frames that are not among its " + str(rig._vertex_frame_count)
	return ""

static func check_hierarchy(rig: GatRig) -> String:
	var count: int = rig._joint_names.size()
	if count < 1 or count > _Format.MAX_JOINTS:
		return "it has " + str(count) + " joints, not 1 to " + str(_Format.MAX_JOINTS)
	if rig._parents.size() != count:
		return "it has " + str(rig._parents.size()) + " parents for " + str(count) + " joints"
	var seen: Dictionary = {}
	for joint in range(count):
		var name: String = rig._joint_names[joint]
		var parent: int = rig._parents[joint]
		if seen.has(name):
			return "two joints are named \"" + str(name) + "\""
		if parent < -1 or parent >= joint:
			return "the parent of joint " + str(joint) + ", \"" + str(name) + "\", is " + str(parent) + ", and must be an earlier joint or -1"
		seen.set(name, true)
	return ""

static func check_numbers(rig: GatRig) -> String:
	var names: PackedStringArray = rig._joint_names
	var pose_words: int = names.size() * _Layout.MATRIX_WORDS
	var problems: Array[String] = [check_table("offset", rig._offsets, _Layout.MATRIX_WORDS, names), check_table("rest pose", rig._rest_poses, _Layout.POSE_WORDS, names), check_table("skin box", rig._skin_boxes, _Layout.BOX_WORDS, names)]
	if not rig._bound_poses.is_empty():
		problems.append(check_table("bound pose", rig._bound_poses, _Layout.MATRIX_WORDS, names))
	for at in range(0, rig._sample_poses.size(), pose_words):
		var pose: PackedFloat32Array = rig._sample_poses.slice(at, at + pose_words)
		problems.append(check_table("sample pose", pose, _Layout.MATRIX_WORDS, names))
	for problem in problems:
		if problem != "":
			return problem
	for joint in range(names.size()):
		var at: int = joint * _Layout.POSE_WORDS + _Layout.POSE_ROTATION
		if not _Words.quaternion_at(rig._rest_poses, at).is_normalized():
			return "the rest rotation of \"" + str(names[joint]) + "\" is not a unit quaternion"
	return ""

static func check_table(what: String, values: PackedFloat32Array, stride: int, names: PackedStringArray) -> String:
	if values.size() != names.size() * stride:
		return "its " + str(what) + " table has " + str(values.size()) + " numbers, and " + str(names.size()) + " joints need " + str(names.size() * stride)
	var index: int = _ClipCheck.find_unusable(values)
	return "" if index < 0 else "the " + str(what) + " of \"" + str(names[floori(float(index) / stride)]) + "\" is not finite, or is too large"

static func check_clips(rig: GatRig) -> String:
	if rig._still_clip == null:
		return "it has no still pose"
	var still_problem: String = _ClipCheck.new(rig._still_clip, rig._joint_names).find_problem()
	if still_problem != "":
		return "in the still pose, " + str(still_problem)
	var seen: Dictionary = {}
	for clip in rig._clips:
		if clip == null or clip.resource_name == "":
			return "clip " + str(seen.size()) + " is missing or has no name"
		if seen.has(clip.resource_name):
			return "two clips are named \"" + str(clip.resource_name) + "\""
		seen.set(clip.resource_name, true)
		var problem: String = _ClipCheck.new(clip, rig._joint_names).find_problem()
		if problem != "":
			return "in the clip \"" + str(clip.resource_name) + "\", " + str(problem)
	return ""
