# Built from src/bake/rig_builder.ts. Edit the source and run "npm run build".
@tool
## Makes a GatRig from a scene's joints, and has the kernel pack each clip.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _GaitCycle = preload("res://addons/gat/data/gait/gait_cycle.gd")
const _Soles = preload("res://addons/gat/data/gait/soles.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _KernelMessage = preload("res://addons/gat/native/kernel_message.gd")
const _Anchor = preload("res://addons/gat/bake/anchor.gd")
const _AppearancePacker = preload("res://addons/gat/bake/appearance/appearance_packer.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _ClipCut = preload("res://addons/gat/bake/clip_cut.gd")
const _ClipTravel = preload("res://addons/gat/bake/clip_travel.gd")
const _JointTree = preload("res://addons/gat/bake/joint_tree.gd")
const _KernelQueue = preload("res://addons/gat/bake/kernel_queue.gd")
const _LoopDetection = preload("res://addons/gat/bake/loop_detection.gd")
const _RestPoses = preload("res://addons/gat/bake/rest_poses.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")
const _SourceTrack = preload("res://addons/gat/bake/source_track.gd")

## The character's, which say how far each moves the skin.
var shapes: _BlendShapes = null
var _shape_reaches: PackedFloat32Array = PackedFloat32Array()
var _rig: GatRig = GatRig.new()
var _still_poses: PackedFloat32Array = PackedFloat32Array()
# Keyed by node and bone. A bone has several joints when it was copied.
var _joints_of: Dictionary = Dictionary()
var _skin_shares: PackedFloat32Array = PackedFloat32Array()
# One of each for the still pose, then for each clip.
var _cuts: Array[_ClipCut] = []
var _travels: Array[_ClipTravel] = []
var _messages: Array[_KernelMessage] = []
var _size: float = 0.0
var _loops: _LoopDetection
var _appearance: _AppearancePacker
var _tree: _JointTree
var _options: GatBakeOptions
var _report: _BakeReport
var _queue: _KernelQueue

func _init(tree: _JointTree, options: GatBakeOptions, report: _BakeReport, queue: _KernelQueue):
	# ERROR: Unsupported expression: SuperKeyword
	_tree = tree
	_options = options
	_report = report
	_queue = queue

## Returns the rig with its joints and sample poses. Its clips are on their way: see `collect_clips`.
func begin(scene: _SourceScene, skin_boxes: PackedFloat32Array, size: float) -> GatRig:
	_size = size
	_rig.format_version = _Format.VERSION
	_rig.resource_name = _report.source_name
	_rig._skin_boxes = skin_boxes
	self._read_joints()
	_appearance = _AppearancePacker.new(scene.appearance, _tree.joints.size(), _queue)
	_shape_reaches.append_array(_appearance.list_reaches(size))
	_skin_shares = _ClipTravel.list_skin_shares(_rig._parents, skin_boxes)
	var rest_poses: _RestPoses = _RestPoses.new(_tree.joints, _joints_of, _still_poses)
	rest_poses.read(scene)
	_appearance.write_rests(rest_poses.words, scene.reset_clip)
	_rig._rest_poses = rest_poses.words
	_rig._other_tracks = self._list_other_tracks(scene)
	_loops = _LoopDetection.new(scene._clips, _report)
	var nothing: _SourceClip = _SourceClip.new("", Animation.new(), _tree.joints[0].node, _report)
	_cuts.append(_ClipCut.new(nothing, GatClipOptions.new()))
	_cuts.append_array(scene.cuts)
	var stride: int = maxi(1, ceili(float(scene.cuts.size()) / SAMPLE_POSES))
	var samples: PackedInt32Array = PackedInt32Array(range(1, _cuts.size(), stride))
	_travels.resize(_cuts.size())
	_messages.resize(_cuts.size())
	for index in samples:
		self._send(index)
	for index in range(_cuts.size()):
		if not samples.has(index):
			self._send(index)
	for index in samples:
		var answer: _KernelMessage = _messages[index]
		_queue.wait_for(answer)
		if answer.failure == "":
			_rig._sample_poses.append_array(answer.sections[_Protocol.PACKED_BENT_POSE].to_float32_array())
	return _rig

func collect_clips() -> void:
	var soles: _Soles = _Soles.new(_rig)
	for index in range(_cuts.size()):
		var stage: String = "Packing \"" + str(_cuts[index].options._get_baked_name()) + "\""
		if index > 0:
			_report.note_progress((CLIPS_DONE * index) / _cuts.size(), stage)
		if _report.has_failed():
			return
		_queue.wait_for(_messages[index])
		var clip: GatClip = self._read_answer(_cuts[index], _messages[index], _travels[index])
		if index == 0:
			_rig._still_clip = clip
		else:
			_rig._clips.append(clip)
		if index > 0 and not _report.has_failed():
			self._set_ground_speed(soles, clip, _cuts[index].options)
	if not _cuts.is_empty() and not _report.has_failed():
		_appearance.warn_of_lasting_changes(_cuts.slice(1), _rig._clips, _report)

func _set_ground_speed(soles: _Soles, clip: GatClip, options: GatClipOptions) -> void:
	var measured: float = _GaitCycle.new(soles, clip).speed if _GaitCycle.is_cycle(clip) else 0.0
	_report.origin.detected.get(clip.resource_name).set("ground_speed", measured)
	clip.ground_speed = options.ground_speed if options.ground_speed > 0.0 else measured

func _read_joints() -> void:
	_rig._joint_names = _tree.list_names()
	for joint in _tree.joints:
		_joints_of.get_or_add([joint.node, joint.bone], []).append(_rig._parents.size())
		_rig._parents.append(joint.parent)
		_rig._offsets.append_array(_Words.rows_of(joint.offset))
		_still_poses.append_array(joint.get_still_pose())
	if shapes == null:
		return
	var joints: PackedInt32Array = shapes.list_joints(_rig._joint_names)
	for joint in range(_rig.get_joint_names().size(), _rig._parents.size()):
		if joints.has(joint):
			_shape_reaches.append(shapes.reaches[joints.find(joint)])

func _list_joints(track: _SourceTrack) -> PackedInt32Array:
	return PackedInt32Array(_joints_of.get([track.node, track.bone], []))

## The paths of the scene's tracks that move no joint of a baked clip.
func _list_other_tracks(scene: _SourceScene) -> PackedStringArray:
	var baked: Array[_SourceClip] = []
	for cut in scene.cuts:
		baked.append(cut.source)
	var clips: Array[_SourceClip] = scene._clips.duplicate()
	if scene.reset_clip != null:
		clips.append(scene.reset_clip)
	var is_joint: Dictionary = Dictionary()
	for clip in clips:
		var is_baked: bool = baked.has(clip)
		for track in range(clip.animation.get_track_count()):
			var path: NodePath = clip.animation.track_get_path(track)
			if is_joint.get(path, false) or not clip.animation.track_is_enabled(track) or not clip._root.has_node(path):
				continue
			var type: int = clip.animation.track_get_type(track)
			is_joint.set(path, is_baked and type >= Animation.TYPE_POSITION_3D and type <= Animation.TYPE_BLEND_SHAPE)
	var paths: PackedStringArray = PackedStringArray()
	for path in is_joint.keys():
		if not is_joint.get(path):
			paths.append(str(path))
	return paths

func _find_tolerance(cut: _ClipCut) -> float:
	var wanted: float = cut.options.tolerance if cut.options.tolerance > 0.0 else _options.tolerance
	return (wanted * _size) / REFERENCE_SIZE

func _send(index: int) -> void:
	var cut: _ClipCut = _cuts[index]
	var message: _KernelMessage = self._describe_rig()
	message.set_float(_Protocol.SOURCE_LENGTH, cut.source.animation.length)
	message.set_float(_Protocol.SOURCE_TOLERANCE, self._find_tolerance(cut))
	message.set_float(_Protocol.SOURCE_START, cut.options.start_time)
	message.set_float(_Protocol.SOURCE_END, cut.end)
	message.set_float(_Protocol.SOURCE_SPEED, cut.options.speed)
	var travel: _ClipTravel = self._find_travel(cut)
	var stays: bool = cut.options.root_motion == GatClipOptions.ROOT_MOTION_IN_PLACE
	if stays and travel != null and _skin_shares[travel.joint] < 1.0:
		_report.warn("\"" + str(cut.options._get_baked_name()) + "\" is only partly in place: some of the skin is not below \"" + str(_rig._joint_names[travel.joint]) + "\", and still travels. Keep its root motion, or give the model one root that travels.")
	for track in cut.source.tracks:
		var words: PackedFloat32Array = travel.list_keys_in_place() if stays and travel != null and travel.track == track else track.key_words
		for joint in self._list_joints(track):
			message.sections.append(track.write_section(joint, self._factor_of(track, joint), words))
	_appearance.add_tracks(cut, message, self._needs_seam(cut))
	_travels[index] = travel
	_messages[index] = message
	_queue.add(message, false)

func _read_answer(cut: _ClipCut, message: _KernelMessage, travel: _ClipTravel) -> GatClip:
	var name: String = cut.options._get_baked_name()
	var clip: GatClip = GatClip.new()
	if message.failure != "":
		var place: String = "its still pose" if name == "" else "the clip \"" + str(name) + "\""
		_report.fail("in " + str(place) + ", " + str(message.failure) + ". Repair it in the source, or leave it out of the import.")
		return clip
	_appearance.amend(cut, message)
	clip.resource_name = name
	clip._data = message.sections[_Protocol.PACKED_WORDS]
	clip.skin_error = message.get_float(_Protocol.PACKED_ERROR)
	clip.mask = message.sections[_Protocol.PACKED_MASK].to_float32_array()
	clip.is_partial = message.get_int(_Protocol.PACKED_IS_PARTIAL) != 0
	clip.loop_mode = self._detect_loop_mode(cut, _appearance.find_seam(cut, message))
	if name != "":
		self._note_detected(clip, travel)
	self._overrule(clip, cut.options)
	cut.copy_events(clip)
	if clip.skin_error > self._find_tolerance(cut) * 1.001:
		var millimetres: float = snappedf(clip.skin_error * 1000.0, 0.1)
		_report.warn("\"" + str(name) + "\" strays up to " + str(millimetres) + " mm from the source: no frame rate follows its keys. Put them on whole frames, or raise its tolerance.")
	return clip

## The topmost joint that travels and takes most of the skin along, as a foot or an IK target does not.
func _find_travel(cut: _ClipCut) -> _ClipTravel:
	var found: _ClipTravel = null
	for track in cut.source.tracks:
		if track.channel != _Layout.CHANNEL_POSITION or self._list_joints(track).is_empty():
			continue
		var joint: int = self._list_joints(track)[0]
		if (found != null and found.joint < joint) or _skin_shares[joint] < 0.5:
			continue
		var anchor: _Anchor = _Anchor.new(_tree.joints[joint].parent, _tree.joints[joint].offset)
		var space: Basis = (_tree.get_neutral_transform(anchor).basis * self._factor_of(track, joint))
		if track.key_words.is_empty() or space.determinant() == 0.0:
			continue
		var travel: _ClipTravel = _ClipTravel.new(track, joint, space, cut)
		if maxf(travel.distance, travel.lead) > _size * _ClipTravel.LEAST_SHARE:
			found = travel
	return found

func _note_detected(clip: GatClip, travel: _ClipTravel) -> void:
	_report.origin.detected.set(clip.resource_name, {
		"loop_mode": clip.loop_mode,
		"mask": clip.mask,
		"travel": 0.0 if travel == null else travel.distance,
		"travel_joint": "" if travel == null else _rig._joint_names[travel.joint],
	})

func _overrule(clip: GatClip, options: GatClipOptions) -> void:
	if options.loop_mode != GatClipOptions.LOOP_DETECT:
		clip.loop_mode = options.loop_mode
	clip.interpolation = options.interpolation
	if not options.mask.is_empty():
		clip.mask = _rig._spread_weights(options.mask)
	for joint in options.mask.keys():
		if _rig._joint_names.has(str(joint)):
			continue
		var advice: String = _Names.suggest(str(joint), _rig._joint_names)
		_report.warn("The mask of \"" + str(clip.resource_name) + "\" names \"" + str(joint) + "\", but the model has no such joint. " + str(advice))

func _needs_seam(cut: _ClipCut) -> bool:
	return not cut.is_whole() or cut.source.animation.loop_mode == Animation.LOOP_NONE

func _detect_loop_mode(cut: _ClipCut, seam: int) -> int:
	if not self._needs_seam(cut):
		return cut.source.animation.loop_mode
	var loops: bool = _options.detect_loops and _loops.guess_loop(cut, seam)
	return Animation.LOOP_LINEAR if loops else Animation.LOOP_NONE

func _describe_rig() -> _KernelMessage:
	var message: _KernelMessage = _KernelMessage.new()
	message.set_int(_Protocol.OPERATION, _Protocol.PACK_CLIP)
	message.set_bytes(_Protocol.RIG_PARENTS, _rig._parents.to_byte_array())
	message.set_bytes(_Protocol.RIG_REST_POSES, _rig._rest_poses.to_byte_array())
	message.set_bytes(_Protocol.RIG_STILL_POSES, _still_poses.to_byte_array())
	message.set_bytes(_Protocol.RIG_OFFSETS, _rig._offsets.to_byte_array())
	message.set_bytes(_Protocol.RIG_SKIN_BOXES, _rig._skin_boxes.to_byte_array())
	message.set_float(_Protocol.RIG_SIZE, _size)
	message.set_bytes(_Protocol.RIG_SHAPE_REACHES, _shape_reaches.to_byte_array())
	return message

func _factor_of(track: _SourceTrack, joint: int) -> float:
	var is_bone_position: bool = track.bone >= 0 and not track.is_shape() and track.channel == _Layout.CHANNEL_POSITION
	return _tree.joints[joint].get_skeleton().motion_scale if is_bone_position else 1.0

## The size, in metres, of the character that a tolerance is given for.
const REFERENCE_SIZE: float = 1.8

## The share of a typical bake that is done when its clips are.
const CLIPS_DONE: float = 0.7

const SAMPLE_POSES: int = 6
