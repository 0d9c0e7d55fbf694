# Built from src/render/shape_playing.ts. Edit the source and run "npm run build".
@tool
## What a material needs to apply blend shapes. shaders/parts/skin_shapes.inc does the work.
extends RefCounted

const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _Records = preload("res://addons/gat/playback/records.gd")
const _ShapeValues = preload("res://addons/gat/playback/shape_values.gd")
const _BackEnd = preload("res://addons/gat/render/back_end.gd")
const _ModelSpace = preload("res://addons/gat/render/model_space.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _WordTexture = preload("res://addons/gat/render/raster/word_texture.gd")
const _SharedTextures = preload("res://addons/gat/render/shared_textures.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

var words: _WordTexture = _WordTexture.new()
var _shapes: _BlendShapes
var _values: _ShapeValues
var _table: PackedInt32Array = PackedInt32Array()
# On Compatibility, which is short of texture units, the deltas come before the table. Elsewhere crowds share theirs.
var _own_deltas: PackedByteArray = PackedByteArray()
# The records that were last sent.
var _sent: _Records = null

func _init(outfit: _Outfit, values: _ShapeValues):
	# ERROR: Unsupported expression: SuperKeyword
	_shapes = outfit.shapes
	_values = values
	if not _BackEnd.has_compute():
		_own_deltas = _shapes.bytes
	_table.resize(_FrameLayout.SHAPES_ENTRIES)
	_table[_FrameLayout.SHAPES_NAME_COUNT] = values.names.size()
	var bits: PackedInt32Array = _Words.bits_of(_shapes.rest_values)
	for shape in range(bits.size()):
		_table.append_array([values.names.find(_shapes.names[shape]), outfit.shape_binds[shape], bits[shape]])
	_table[_FrameLayout.SHAPES_VALUES_ADDRESS] = _table.size()
	self.upload()

## A statement for vertex(), which shapes the vertex and then does the `skinning`.
static func write_code(skinning: String, model: _ModelSpace) -> String:
	var has_tangents: bool = model.has_tangents
	var space: String = model.write_basis()
	var lines: PackedStringArray = PackedStringArray(["mat3 gat_space = " + str("mat3(1.0)" if space == "" else space) + ";", "GatDelta gat_delta = gat_sum_shapes(gat_instance, CUSTOM1.x, " + str(has_tangents) + ");", "float gat_hand = dot(cross(NORMAL, TANGENT), BINORMAL) < 0.0 ? -1.0 : 1.0;" if has_tangents else "", "VERTEX += gat_space * gat_delta.gat_offset;", "NORMAL = gat_shape_direction(" + str("gat_space" if space == "" else model.write_normal_basis()) + ", NORMAL, gat_delta.gat_normal);"])
	if has_tangents:
		lines.append("TANGENT = gat_shape_direction(gat_space, TANGENT, gat_delta.gat_tangent);")
		lines.append("BINORMAL = cross(NORMAL, TANGENT) * gat_hand;")
	# The engine, too, takes it from the other two once they are skinned.
	var binormal: String = "BINORMAL = gat_square_binormal(NORMAL, TANGENT, BINORMAL);" if has_tangents else ""
	return "{ if (CUSTOM1.x > 0.5) { " + str(" ".join(lines)) + " } " + str(skinning) + " " + str(binormal) + " }"

func list_uniforms() -> Dictionary:
	var uniforms: Dictionary = {}
	if not _own_deltas.is_empty():
		uniforms.set("gat_table_address", _own_deltas.size() >> 2)
	else:
		uniforms.set("gat_deltas", _SharedTextures.find_or_create(_shapes, _shapes.bytes))
	uniforms.set("gat_delta_step", _shapes.offset_step)
	uniforms.set("gat_shapes", words.texture)
	return uniforms

## Sends the values that changed, and returns how many bytes they are.
func upload() -> int:
	var records: _Records = _values.records
	var is_resized: bool = records != _sent or records.count != _table[_FrameLayout.SHAPES_ROW_COUNT]
	if not is_resized and not records.dirty.has_any:
		return 0
	var start: int = _table.size() * 4
	var uploads: Array[_Upload] = []
	if is_resized:
		_table[_FrameLayout.SHAPES_ROW_COUNT] = records.count
		uploads.append(_Upload.new(TABLE, 0, _table.to_byte_array()))
		var deltas: _Upload = _Upload.new(DELTAS, 0, _own_deltas)
		var end: Array[_Upload] = [deltas, _Upload.new(TABLE, start + records.words.size() * 4, PackedByteArray())]
		var is_lost: bool = not words.has_room(end)
		if is_lost:
			words.allocate(end)
			uploads.append(deltas)
		if is_lost or records != _sent:
			records.dirty.mark_range(0, records.count)
	for run in records.dirty.take(records.count):
		uploads.append(_Upload.new(TABLE, start + run.x * records.record_words * 4, records.read_bytes(run.x, run.y - run.x)))
	words.write(uploads)
	_sent = records
	var bytes: int = 0
	for sent in uploads:
		bytes += sent.bytes.size()
	return bytes

const DELTAS: int = 0

const TABLE: int = 1
