# Built from src/core/sketcher.ts. Edit the source and run "npm run build".
@tool
## Draws the sheets of one impostor model. It takes a rig and a mesh once, and then any number of clips in turn.
extends RefCounted

const _PosedSkin = preload("res://addons/gat/core/sketch/posed_skin.gd")
const _Sheet = preload("res://addons/gat/core/sketch/sheet.gd")
const _SketchMesh = preload("res://addons/gat/core/sketch/sketch_mesh.gd")
const _Swatches = preload("res://addons/gat/core/sketch/swatches.gd")

var _skin: _PosedSkin = _PosedSkin.new()
var _swatches: _Swatches = _Swatches.new(self._skin.mesh)
var _sheet: _Sheet = _Sheet.new(self._skin, self._swatches)
var _has_mesh: bool = false

## The last two are empty while mirroring is off. All that the rig's calls take has passed a character's checks.
func set_sketch_joints(parents: PackedInt32Array, offsets: PackedFloat32Array, rest_poses: PackedFloat32Array, twins: PackedInt32Array, mirror_records: PackedFloat32Array) -> void:
	_skin.poses.skeleton.set_joints(parents, offsets, rest_poses)
	_skin.poses.skeleton.set_mirroring(twins, mirror_records)

## `root_joint` is the one that root motion keeps in `root_pose`, or -1.
func set_sketch_posing(root_joint: int, root_pose: PackedFloat32Array, is_from_rest: bool) -> void:
	_skin.poses.skeleton.root_joint = root_joint
	self._put_floats(_skin.poses.skeleton.root_pose, root_pose)
	_skin.poses.is_from_rest = is_from_rest

func set_sketch_binds(joints: PackedInt32Array, matrices: PackedFloat32Array, is_linear: bool) -> void:
	self._put_ints(_skin.blend.joints, joints)
	self._put_floats(_skin.blend.matrices, matrices)
	_skin.blend.is_linear = is_linear

## A shape whose joint is -1 keeps its value.
func set_sketch_shapes(deltas: PackedByteArray, step: float, joints: PackedInt32Array, values: PackedFloat32Array) -> void:
	_skin.shapes.bytes.clear()
	_skin.shapes.bytes.append_array(deltas)
	_skin.shapes.offset_step = step
	self._put_ints(_skin.shapes.joints, joints)
	self._put_floats(_skin.shapes.amounts, values)

func set_sketch_tracks(joints: PackedInt32Array, own_values: PackedFloat32Array, hidings: PackedInt32Array) -> void:
	self._put_ints(_skin.track_joints, joints)
	self._put_floats(_skin.track_values, own_values)
	self._put_ints(_skin.hidings, hidings)

func set_sketch_frames(record_words: int, offset_range: AABB) -> void:
	_skin.frames.record_words = record_words
	_skin.frames.low.put(offset_range.position.x, offset_range.position.y, offset_range.position.z)
	_skin.frames.size.put(offset_range.size.x, offset_range.size.y, offset_range.size.z)

## The arrays of a mesh's surface, empty where it has none. `runs`, `numbers` and `extras` are CUSTOM1, 2 and 3.
func add_sketch_surface(positions: PackedFloat32Array, normals: PackedFloat32Array, uvs: PackedFloat32Array, colors: PackedFloat32Array, weights: PackedFloat32Array, runs: PackedFloat32Array, numbers: PackedFloat32Array, extras: PackedFloat32Array, binds: PackedInt32Array, indices: PackedInt32Array, facing: int, attachment: int) -> void:
	var mesh: _SketchMesh = _skin.mesh
	mesh.add_vertices(positions, facing)
	mesh.add_values(mesh.normals, normals, 3, 0.0)
	mesh.add_values(mesh.uvs, uvs, 2, 0.0)
	mesh.add_values(mesh.colors, colors, 4, 1.0)
	mesh.add_values(mesh.weights, weights, 4, 0.0)
	mesh.add_values(mesh.runs, runs, 1, 0.0)
	mesh.add_values(mesh.numbers, numbers, 1, 0.0)
	mesh.add_values(mesh.extras, extras, 4, 0.0)
	mesh.add_binds(binds)
	mesh.add_triangles(indices, attachment)

## Call once, after the last surface. `texel` is in metres. Returns the number of swatches, with the empty one.
func cut_swatches(texel: float) -> int:
	_skin.texel = texel
	_has_mesh = texel > 1e-9 and texel < 1e9 and _skin.mesh.finish(texel)
	if _has_mesh:
		_swatches.cut(texel)
	else:
		_swatches.add_blank()
	return _swatches.areas.size()

func read_swatch_surfaces() -> PackedInt32Array:
	return _swatches.surfaces.duplicate()

func read_swatch_meshes() -> PackedInt32Array:
	return _swatches.numbers.duplicate()

func read_swatch_areas() -> PackedFloat32Array:
	return _swatches.areas.duplicate()

func read_swatch_uvs() -> PackedByteArray:
	return _swatches.uvs.to_byte_array()

func read_swatch_colors() -> PackedByteArray:
	return _swatches.corner_colors.to_byte_array()

func read_swatch_weights() -> PackedByteArray:
	return _swatches.weights.to_byte_array()

## Call after `cut_swatches`. `cover` is by swatch and `sides` by surface. What they leave out is whole, and has a front.
func set_sketch_style(layers: int, removable: PackedInt32Array, cover: PackedByteArray, sides: PackedInt32Array) -> void:
	_sheet.rasteriser.hits.layers = clampi(layers, 1, 255)
	_sheet.rasteriser.set_removable(removable)
	self._put_ints(_sheet.rasteriser.sides, sides)
	_sheet.rasteriser.sides.resize(_skin.mesh.surface_count)
	var own: PackedByteArray = _sheet.rasteriser.cover
	own.resize(_swatches.areas.size())
	own.fill(255)
	var is_cut: bool = false
	for swatch in range(1, mini(own.size(), cover.size())):
		own[swatch] = cover[swatch]
		is_cut = is_cut or cover[swatch] < 255
	if not is_cut:
		own.clear()

## `data` is a packed clip, and for a mirrored one its original.
func start_sheet(data: PackedByteArray, is_mirrored: bool, interpolation: int, seconds: float, band: int) -> void:
	var is_sound: bool = _has_mesh and not _skin.blend.joints.is_empty() and seconds >= 0.0 and seconds < 1e9
	if is_sound and _skin.poses.set_clip(data, is_mirrored, interpolation):
		_sheet.start(seconds, band)
	else:
		_sheet.give_up()

## The frame of vertex animation that the next step must be given first, or -1.
func find_lacking_frame() -> int:
	if _sheet.is_done or _skin.frames.record_words == 0:
		return -1
	_skin.poses.go_to(_sheet.get_progress())
	return _skin.frames.find_lacking(_skin.poses)

func put_lacking_frame(number: int, bytes: PackedByteArray) -> void:
	_skin.frames.put(_skin.poses, number, bytes)

## Draws a tile, or does as much other work. Returns whether there is more to do.
func continue_sheet() -> bool:
	if not _sheet.is_done:
		_sheet.take_step()
	return not _sheet.is_done

## Empty until it is whole, and if it cannot be made.
func read_sheet() -> PackedByteArray:
	if not _sheet.is_done:
		return PackedByteArray()
	return _sheet.words.to_byte_array()

func _put_floats(own: PackedFloat32Array, given: PackedFloat32Array) -> void:
	own.clear()
	own.append_array(given)

func _put_ints(own: PackedInt32Array, given: PackedInt32Array) -> void:
	own.clear()
	own.append_array(given)
