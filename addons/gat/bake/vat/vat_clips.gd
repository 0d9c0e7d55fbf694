# Built from src/bake/vat/vat_clips.ts. Edit the source and run "npm run build".
@tool
## Makes the rig of vertex animation: one joint that never moves, and clips that list stored frames.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Protocol = preload("res://addons/gat/data/protocol.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _ClipCut = preload("res://addons/gat/bake/clip_cut.gd")
const _LoopDetection = preload("res://addons/gat/bake/loop_detection.gd")
const _FrameStore = preload("res://addons/gat/bake/vat/frame_store.gd")
const _VatTrack = preload("res://addons/gat/bake/vat/vat_track.gd")

var rig: GatRig = GatRig.new()
var _store: _FrameStore
var _loops: _LoopDetection
var _report: _BakeReport

func _init(store: _FrameStore, loops: _LoopDetection, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_loops = loops
	_store = store
	_report = report
	var rig: GatRig = self.rig
	rig.format_version = _Format.VERSION
	rig.resource_name = report.source_name
	rig._vertex_frame_count = store.frames.frame_count
	rig._joint_names = PackedStringArray([_VertexFrames.JOINT])
	rig._parents = PackedInt32Array([-1])
	rig._offsets = _Words.rows_of(Transform3D.IDENTITY)
	rig._rest_poses = _Words.pose_of(Vector3.ZERO, Quaternion.IDENTITY, Vector3.ONE)
	rig._skin_boxes = self._pack_box(store.find_bounds(PackedInt32Array(range(store.frames.frame_count))))
	rig._still_clip = self._pack(PackedInt32Array([0, 0]), 1.0)

func add(cut: _ClipCut, track: _VatTrack) -> void:
	var options: GatClipOptions = cut.options
	var name: String = options._get_baked_name()
	var frames: PackedInt32Array = track.list_frames(options.start_time, cut.end)
	var last: int = frames.size() - 1
	var gap: float = _store.measure_gap(frames[0], frames[last])
	var ends_meet: bool = gap <= _store.frames.offset_range.size.length() * SAME_FRAME
	var detected: int = track.loop_mode if cut.is_whole() else GatClipOptions.LOOP_DETECT
	if detected == GatClipOptions.LOOP_DETECT:
		var seam: int = _Protocol.SEAM_CLOSED if ends_meet else self._judge_seam(frames, gap, track.is_sampled)
		detected = Animation.LOOP_LINEAR if _loops.guess_loop(cut, seam) else Animation.LOOP_NONE
	var loop_mode: int = detected if options.loop_mode == GatClipOptions.LOOP_DETECT else options.loop_mode
	if loop_mode == Animation.LOOP_LINEAR and not ends_meet and not track.is_sampled:
		frames.append(frames[0])
	var clip: GatClip = self._pack(frames, track.frame_rate * options.speed)
	clip.resource_name = name
	clip.loop_mode = loop_mode
	var follows_track: bool = options.interpolation == GatClip.INTERPOLATION_LINEAR and not track.is_blended
	clip.interpolation = GatClip.INTERPOLATION_STEPPED if follows_track else options.interpolation
	clip.ground_speed = options.ground_speed
	cut.copy_events(clip)
	rig._clips.append(clip)
	_report.origin.detected.set(name, {
		"loop_mode": detected,
		"mask": clip.mask,
		"travel": 0.0,
		"travel_joint": "",
	})
	if options.root_motion != GatClipOptions.ROOT_MOTION_KEEP:
		_report.warn("\"" + str(name) + "\" is not put in place: vertex animation has no root that travels.")

## Compares the step from the last frame to the first with the clip's own. Exporters leave out a loop's end, but a
## clip that is sampled has it.
func _judge_seam(frames: PackedInt32Array, gap: float, is_sampled: bool) -> int:
	var last: int = frames.size() - 1
	if frames.size() < SHORTEST_LOOP:
		return _Protocol.SEAM_OPEN
	var beside: float = maxf(_store.measure_gap(frames[0], frames[1]), _store.measure_gap(frames[last - 1], frames[last]))
	if gap <= beside * LONGEST_STEP:
		return _Protocol.SEAM_NEAR if is_sampled else _Protocol.SEAM_CLOSED
	for frame in range(1, last - 1, maxi(1, last >> STEPS_SHIFT)):
		if gap <= _store.measure_gap(frames[frame], frames[frame + 1]) * NEAR_STEPS:
			return _Protocol.SEAM_NEAR
	return _Protocol.SEAM_OPEN

func _pack(frames: PackedInt32Array, rate: float) -> GatClip:
	var address: int = _Layout.CLIP_ENTRIES + 1
	var header: PackedFloat32Array = PackedFloat32Array()
	header.resize(_Layout.CLIP_BOUNDS)
	header[_Layout.CLIP_FRAME_RATE] = rate
	header[_Layout.CLIP_LENGTH] = (frames.size() - 1) / rate
	header.append_array(self._pack_box(_store.find_bounds(frames)))
	var words: PackedInt32Array = _Words.bits_of(header)
	words[_Layout.CLIP_FRAME_COUNT] = frames.size()
	words[_Layout.CLIP_FRAME_WORDS] = 1
	words[_Layout.CLIP_FRAMES_ADDRESS] = address
	words.append(_Layout.ENTRY_TRACKED | (address << _Layout.ENTRY_ADDRESS_SHIFT))
	words.append_array(frames)
	var clip: GatClip = GatClip.new()
	clip._data = words.to_byte_array()
	clip.mask = PackedFloat32Array([1.0])
	clip.skin_error = _store.find_error()
	return clip

func _pack_box(box: AABB) -> PackedFloat32Array:
	return PackedVector3Array([box.get_center(), (box.size * 0.5)]).to_byte_array().to_float32_array()

## Frames this close, as a share of the range of all offsets, are the same.
const SAME_FRAME: float = 0.0005

const LONGEST_STEP: float = 1.5

## A clip that is known to be a cycle may lack this many frames.
const NEAR_STEPS: float = 3.0

## Of a long clip, 8 to 16 steps are measured.
const STEPS_SHIFT: int = 3

const SHORTEST_LOOP: int = 4
