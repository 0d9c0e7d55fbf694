# Built from src/render/impostor/model.ts. Edit the source and run "npm run build".
@tool
## All that an outfit's impostors are drawn from, and its swatches. It never changes once built, so threads can share it.
extends RefCounted

const _Sketcher = preload("res://addons/gat/core/sketcher.gd")
const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _PartedLevels = preload("res://addons/gat/data/parted_levels.gd")
const _Triangles = preload("res://addons/gat/data/triangles.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _SketchClips = preload("res://addons/gat/playback/sketch_clips.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _ModelSurface = preload("res://addons/gat/render/impostor/model_surface.gd")
const _ShownShapes = preload("res://addons/gat/render/impostor/shown_shapes.gd")

## In metres.
var texel: float
## Markers are left out.
var surfaces: Array[_ModelSurface] = []
var clips: _SketchClips
## Null for a character with a skeleton.
var frames: _VertexFrames
## 0 until it is built. The first swatch stands for nothing.
var swatch_count: int = 0
## By swatch: its index in `surfaces`, its mesh as in CUSTOM2.x, and its area in square texels.
var swatch_surfaces: PackedInt32Array = PackedInt32Array()
var swatch_meshes: PackedInt32Array = PackedInt32Array()
var swatch_areas: PackedFloat32Array = PackedFloat32Array()
## Three for each swatch: its own corners.
var swatch_uvs: PackedVector2Array = PackedVector2Array()
## Three for each swatch: the vertex colours of its whole triangle. Its weights say where its middle is in that.
var swatch_corner_colors: PackedColorArray = PackedColorArray()
var swatch_weights: PackedVector3Array = PackedVector3Array()
# The arguments of the sketcher's calls that describe the skin, by the call's name.
var _calls: Dictionary = {}
# Null once it is built.
var _sketcher

## Main thread. The state must have a playback.
func _init(outfit: _Outfit, state: _CrowdState, texel_size: float, is_linear: bool = false):
	# ERROR: Unsupported expression: SuperKeyword
	texel = texel_size
	clips = _SketchClips.new(state)
	frames = outfit.frames
	_sketcher = clips.create_sketcher()
	for index in range(outfit.bodies.size()):
		var body: _Body = outfit.bodies[index]
		if not body.is_primary or body.is_marker:
			continue
		var level: int = self._choose_level(body, state.character)
		for surface in body.surfaces[level]:
			surfaces.append(_ModelSurface.new(outfit.bodies, index, level, surface))
	_calls.set("set_sketch_binds", [outfit.bind_joints, outfit.bind_matrices, is_linear])
	if frames != null:
		_calls.set("set_sketch_frames", [frames.record_words, frames.offset_range])
	var shapes: _BlendShapes = outfit.shapes
	var shown: _ShownShapes = _ShownShapes.new(outfit, state)
	if shapes != null:
		_calls.set("set_sketch_shapes", [shapes.bytes, shapes.offset_step, shown.joints, shown.amounts])
	var tracks: _AppearanceValues = (state.character)._appearance
	if tracks == null:
		return
	var joints: PackedInt32Array = tracks.list_joints(outfit.rig._joint_names)
	_calls.set("set_sketch_tracks", [joints, tracks.own_values, tracks.hidings])

## Equal for crowds that can share sheets. Main thread.
static func describe(outfit: _Outfit, state: _CrowdState, is_linear: bool = false) -> Array:
	var terms: Array = _SketchClips.describe(state)
	terms.append_array([outfit.bodies[0].meshes[0], outfit.bind_joints, is_linear])
	if outfit.shapes != null:
		terms.append(state.shape_ranges.ends)
	for body in outfit.bodies:
		if body.attachment >= 0:
			terms.append([body.attachment, body.shown_when, body.geometry_hash])
	return terms

## About how many metres an impostor may be wrong by, since it shows no instance's own blend shape values. Main thread.
static func find_error(outfit: _Outfit, state: _CrowdState) -> float:
	if outfit.shapes == null:
		return 0.0
	var has_own_values: bool = state.core.count_binding_words(_FrameLayout.BINDING_SHAPES) > 0
	return 0.0 if not has_own_values and state.shape_ranges.ends.is_empty() else _ShownShapes.new(outfit, state).find_error()

## Any thread.
func build() -> void:
	var sketcher = _sketcher
	if sketcher == null:
		return
	_sketcher = null
	var count: int = self._send_mesh(sketcher)
	swatch_surfaces = sketcher.read_swatch_surfaces()
	swatch_meshes = sketcher.read_swatch_meshes()
	swatch_areas = sketcher.read_swatch_areas()
	swatch_uvs = sketcher.read_swatch_uvs().to_vector2_array()
	swatch_corner_colors = sketcher.read_swatch_colors().to_color_array()
	swatch_weights = sketcher.read_swatch_weights().to_vector3_array()
	swatch_count = count

## Gives a new sketcher all but a clip. It cuts the same swatches. Any thread.
func send(sketcher) -> void:
	clips.send_joints(sketcher)
	for name in _calls.keys():
		sketcher.callv(name, _calls.get(name))
	self._send_mesh(sketcher)

func _send_mesh(sketcher) -> int:
	for surface in surfaces:
		surface.send(sketcher)
	return sketcher.cut_swatches(texel)

## The finest that has few enough triangles, since a coarser one has other normals and so another brightness.
func _choose_level(body: _Body, character: GatCharacter) -> int:
	var most: int = MOST_TRIANGLES if body.attachment < 0 else MOST_ATTACHED_TRIANGLES
	var level: int = 0
	while level + 1 < body.meshes.size() and _Triangles.count(body.meshes[level]) > most:
		if body.errors[level + 1] > MOST_ERROR * texel:
			break
		level += 1
	var has_pieces: bool = level > 0 and body.attachment < 0 and character._mesh_names.size() > 1
	if not has_pieces or _Triangles.count(body.meshes[level]) > _PartedLevels.SOUND_TRIANGLES:
		return level
	return mini(level, character._count_parted_levels() - 1)

## A mesh with more triangles gives way to its next level, if that is within so many texels of the full mesh.
const MOST_TRIANGLES: int = 12000

const MOST_ATTACHED_TRIANGLES: int = 1000

const MOST_ERROR: float = 0.25
