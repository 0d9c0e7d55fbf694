# Built from src/bake/exchange/joint_texture.ts. Edit the source and run "npm run build".
@tool
## The stages of saving a sound character's joint texture, mesh and sidecar. Each returns a problem or ''.
extends RefCounted

const _Decimal = preload("res://addons/gat/data/decimal.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _ExrEncoder = preload("res://addons/gat/bake/exchange/exr_encoder.gd")
const _FileSet = preload("res://addons/gat/bake/exchange/file_set.gd")
const _GlbEncoder = preload("res://addons/gat/bake/exchange/glb_encoder.gd")
const _JsonText = preload("res://addons/gat/bake/exchange/json_text.gd")
const _PngEncoder = preload("res://addons/gat/bake/exchange/png_encoder.gd")
const _RigJson = preload("res://addons/gat/bake/exchange/rig_json.gd")
const _SkinFrames = preload("res://addons/gat/bake/exchange/skin_frames.gd")
const _TextureGrid = preload("res://addons/gat/bake/exchange/texture_grid.gd")
const _ValueWriter = preload("res://addons/gat/bake/exchange/value_writer.gd")

var _character: GatCharacter
var _path: String
var _frames: _SkinFrames
var _grid: _TextureGrid = _TextureGrid.new(1, 1, 1)
var _files: _FileSet = _FileSet.new()
# The sidecar's fields.
var _fields: Dictionary

func _init(character: GatCharacter, path: String, frame_rate: float):
	# ERROR: Unsupported expression: SuperKeyword
	_character = character
	_path = path
	_frames = _SkinFrames.new(character, frame_rate)
	_fields = {
		"format": _JsonText.quote(FORMAT),
		"version": str(VERSION),
		"texture": _JsonText.quote(path.get_file()),
		"mesh": _JsonText.quote(path.get_file() + MESH_SUFFIX),
		"frame_count": str(_frames.count_frames()),
	}

func save() -> String:
	var values: _ValueWriter = _ValueWriter.new()
	var clips: String = self._describe_clips(values)
	var is_png: bool = _path.get_extension().to_lower() == "png"
	# What would fail anyway does so before the sampling, which takes the time.
	var problem: String = values.problem if values.problem != "" else self._lay_out(_PngEncoder.FEWEST_BYTES if is_png else 1)
	if problem == "":
		problem = self._sample()
	if problem == "":
		problem = self._add_png() if is_png else self._add_exr()
	if problem == "":
		problem = self._add_mesh()
	if problem != "":
		return problem
	_fields.set("joints", self._describe_joints())
	_fields.set("clips", clips)
	var sidecar: String = _JsonText.object(_fields, true) + "
"
	_files.add(_path + SIDECAR_SUFFIX, sidecar.to_utf8_buffer())
	return _files.save()

func _lay_out(texels_per_column: int) -> String:
	var binds: int = _character._bind_joints.size()
	var frames: int = _frames.count_frames()
	_grid = _TextureGrid.new(binds, frames, texels_per_column * _SkinFrames.COLUMNS)
	_fields.set("width", str(_grid.width))
	_fields.set("height", str(_grid.height))
	_fields.set("matrices_per_row", str(_grid.matrices_per_row))
	_fields.set("texels_per_column", str(texels_per_column))
	if _grid.matrices_per_row > 0:
		return ""
	var cause: String = "" + str(frames) + " frames of " + str(binds) + " joints do not fit a texture " + str(_TextureGrid.LARGEST_SIDE) + " square"
	return "" + str(cause) + ". Lower the frame rate, or bake fewer clips."

func _sample() -> String:
	_frames.sample()
	for column in _frames.columns:
		if not column.is_finite():
			return "its joints leave the range of numbers. Check their scales, and bake it again."
	return ""

func _add_exr() -> String:
	_fields.set("encoding", _JsonText.quote("float"))
	_files.add(_path, _ExrEncoder.encode(_frames.columns, _grid))
	return ""

func _add_png() -> String:
	var png: _PngEncoder = _PngEncoder.new(_frames.columns, _character._meshes[0].get_aabb())
	if png.skin_error > _PngEncoder.MOST_ERROR:
		var millimetres: float = snappedf(png.skin_error * 1000.0, 0.1)
		return "its joints range so far that a PNG could put the skin " + str(millimetres) + " mm off. Save it as .exr."
	var problem: String = self._lay_out(png.bytes_per_value)
	if problem != "":
		return problem
	_fields.set("encoding", _JsonText.quote("bytes"))
	_fields.set("minimum", _JsonText.floats(png.minimum.to_byte_array().to_float32_array()))
	_fields.set("extent", _JsonText.floats(png.extent.to_byte_array().to_float32_array()))
	_fields.set("skin_error", String.num(png.skin_error, 7))
	_files.add(_path, png.encode(_grid))
	return ""

func _add_mesh() -> String:
	var bytes: PackedByteArray = _GlbEncoder.encode(_character)
	_files.add(_path + MESH_SUFFIX, bytes)
	return _GlbEncoder.FAILURE if bytes.is_empty() else ""

func _describe_joints() -> String:
	var joints: PackedStringArray = PackedStringArray()
	for name in _character._bind_joints:
		var at: int = joints.size() * _Layout.MATRIX_WORDS
		var matrix: String = _JsonText.floats(_character._bind_matrices.slice(at, at + _Layout.MATRIX_WORDS))
		joints.append(_JsonText.object({
			"name": _JsonText.quote(name),
			"inverse_bind": matrix,
		}))
	return _JsonText.list(joints, true)

func _describe_clips(values: _ValueWriter) -> String:
	var clips: PackedStringArray = PackedStringArray()
	for clip in (_character.rig)._clips:
		var bounds: PackedByteArray = clip._data.slice(_Layout.CLIP_BOUNDS * 4, _Layout.CLIP_ENTRIES * 4)
		var fields: Dictionary = {
			"name": _JsonText.quote(clip.resource_name),
			"first_frame": str(_frames.first_frames.get(clips.size())),
			"frame_count": str(_frames.count_frames_of(clips.size())),
			"length": _Decimal.of_single(clip.length),
			"loop_mode": _JsonText.quote(_RigJson.LOOP_MODES[clip.loop_mode]),
			"interpolation": _JsonText.quote(_RigJson.INTERPOLATIONS[clip.interpolation]),
			"bounds": _JsonText.floats(bounds.to_float32_array()),
			"events": values.write_events(clip),
		}
		clips.append(_JsonText.object(fields))
	return _JsonText.list(clips, true)

const FORMAT: String = "gat-joint-texture"

const VERSION: int = 1

const SIDECAR_SUFFIX: String = ".json"

const MESH_SUFFIX: String = ".glb"
