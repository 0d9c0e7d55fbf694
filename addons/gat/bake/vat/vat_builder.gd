# Built from src/bake/vat/vat_builder.ts. Edit the source and run "npm run build".
@tool
## What the sources of vertex animation share: a model, its frames and their tracks become a character.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _ClipCut = preload("res://addons/gat/bake/clip_cut.gd")
const _LoopDetection = preload("res://addons/gat/bake/loop_detection.gd")
const _SourceClip = preload("res://addons/gat/bake/source_clip.gd")
const _SourceScene = preload("res://addons/gat/bake/source_scene.gd")
const _FrameStore = preload("res://addons/gat/bake/vat/frame_store.gd")
const _VatClips = preload("res://addons/gat/bake/vat/vat_clips.gd")
const _VatModel = preload("res://addons/gat/bake/vat/vat_model.gd")
const _VatTrack = preload("res://addons/gat/bake/vat/vat_track.gd")

var model: _VatModel
## By the name of their source clip.
var tracks: Dictionary = {}
var cuts: Array[_ClipCut] = []
var _loops: _LoopDetection
var _options: GatVatOptions
var _report: _BakeReport

func _init(options: GatVatOptions, report: _BakeReport):
	# ERROR: Unsupported expression: SuperKeyword
	_options = options
	_report = report
	model = _VatModel.new(report)

## With its clips found, but their tracks not read as joints.
func open_scene(root: Node) -> _SourceScene:
	var scene: _SourceScene = _SourceScene.new(root, _report)
	scene._read_own_clips()
	return scene

## Chooses the clips to make of a scene's.
func cut(sources: Array[_SourceClip]) -> void:
	_loops = _LoopDetection.new(sources, _report)
	var taken: PackedStringArray = PackedStringArray()
	var by_name: Dictionary = {}
	for source in sources:
		by_name.set(source.name, source)
	for options in _ClipCut.complete(sources, _options.clips, _report):
		var name: String = options._get_baked_name()
		var source: _SourceClip = by_name.get(String(options.source))
		var problem: String = "another has that name. Rename one." if taken.has(name) else options._find_problem(source.animation.length)
		if problem != "":
			_report.fail("for the clip \"" + str(name) + "\", " + str(problem))
		taken.append(name)
		cuts.append(_ClipCut.new(source, options))

## Chooses the clips to make of listed tracks, which stand in for a scene's clips.
func cut_tracks(listed: Array[_VatTrack]) -> void:
	var sources: Array[_SourceClip] = []
	_report.origin.source_clips.clear()
	for track in listed:
		var animation: Animation = Animation.new()
		animation.length = track.get_length()
		sources.append(_SourceClip.new(track.name, animation, null, _report))
		tracks.set(track.name, track)
		_report.origin.source_clips.set(track.name, {
			"length": animation.length,
			"events": [],
			"file": "",
		})
	self.cut(sources)

func create_store(frame_count: int) -> _FrameStore:
	var has_tangents: bool = _options.force_tangents or model.needs_tangents()
	return _FrameStore.new(model.vertex_count, frame_count, has_tangents, _report)

## Null on failure.
func finish(store: _FrameStore) -> GatCharacter:
	_report.note_progress(_FrameStore.FRAMES_DONE, "Making clips")
	var mesh: ArrayMesh = null if _report.has_failed() else model.build_mesh()
	if mesh == null:
		return null
	store.pack()
	var reason: String = "the part shows its inside while a clip mirrors it. Bake the scene with its skeleton instead."
	for posed in model._nodes:
		if posed.turns_over:
			_report.leave_out("mirroring of the faces of", posed.node.name, reason)
	var clips: _VatClips = _VatClips.new(store, _loops, _report)
	for chosen in cuts:
		clips.add(chosen, tracks.get(chosen.source.name))
	var character: GatCharacter = GatCharacter.new()
	character.format_version = _Format.VERSION
	character.resource_name = _report.source_name
	character._vertex_frames = store.frames
	character._meshes.append(mesh)
	character._mesh_errors = PackedFloat32Array([0.0])
	character._mesh_names = model.mesh_names
	character._bind_joints = clips.rig._joint_names.duplicate()
	character._bind_matrices = clips.rig._offsets.duplicate()
	character._bind_boxes = clips.rig._skin_boxes.duplicate()
	character.rig = clips.rig
	_report.note_progress(1.0, "Done")
	return null if _report.has_failed() else character
