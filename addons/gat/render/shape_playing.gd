# Built from src/render/shape_playing.ts. Edit the source and run "npm run build".
@tool
## What a material needs to apply blend shapes. shaders/parts/skin_shapes.inc does the work.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _ShapeRanges = preload("res://addons/gat/playback/shape_ranges.gd")
const _BackEnd = preload("res://addons/gat/render/back_end.gd")
const _ModelSpace = preload("res://addons/gat/render/model_space.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _WordTexture = preload("res://addons/gat/render/raster/word_texture.gd")
const _SharedTextures = preload("res://addons/gat/render/shared_textures.gd")
const _Upload = preload("res://addons/gat/render/upload.gd")

var words: _WordTexture = _WordTexture.new()
var _shapes: _BlendShapes
var _core
var _ranges: _ShapeRanges
var _ranges_version: int = -1
var _table: PackedInt32Array = PackedInt32Array()
# On Compatibility, which is short of texture units, the deltas come before the table. Elsewhere crowds share theirs.
var _own_deltas: PackedByteArray = PackedByteArray()

func _init(outfit: _Outfit, core, names: PackedStringArray, ranges: _ShapeRanges):
	# ERROR: Unsupported expression: SuperKeyword
	_shapes = outfit.shapes
	_core = core
	_ranges = ranges
	if not _BackEnd.has_compute():
		_own_deltas = _shapes.bytes
	_table.resize(_FrameLayout.SHAPES_ENTRIES)
	_table[_FrameLayout.SHAPES_NAME_COUNT] = names.size()
	var bits: PackedInt32Array = _Words.bits_of(_shapes.rest_values)
	for shape in range(bits.size()):
		_table.append_array([names.find(_shapes.names[shape]), outfit.shape_binds[shape], bits[shape], -1, 0, 0])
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
	var core = _core
	var binding: int = _FrameLayout.BINDING_SHAPES
	var size: int = core.count_binding_words(binding)
	var count: int = floori(float(size) / core.get_record_words(binding))
	var has_new_table: bool = self._follow_ranges() or count != _table[_FrameLayout.SHAPES_ROW_COUNT]
	if not has_new_table and not core.has_changed_records(binding):
		return 0
	var start: int = _table.size() * 4
	var uploads: Array[_Upload] = []
	if has_new_table:
		_table[_FrameLayout.SHAPES_ROW_COUNT] = count
		uploads.append(_Upload.new(TABLE, 0, _table.to_byte_array()))
		var deltas: _Upload = _Upload.new(DELTAS, 0, _own_deltas)
		var end: Array[_Upload] = [deltas, _Upload.new(TABLE, start + size * 4, PackedByteArray())]
		if not words.has_room(end):
			words.allocate(end)
			uploads.append(deltas)
			core.mark_all_records(binding)
	# At least a record, and as much as the texture takes at once.
	var shift: int = maxi(words.page_shift, ceili(log(core.get_record_words(binding)) / log(2.0)))
	for page in core.take_changed_pages(binding, shift):
		uploads.append(_Upload.new(TABLE, start + (page << (shift + 2)), core.read_page(binding, page, shift)))
	words.write(uploads)
	var bytes: int = 0
	for sent in uploads:
		bytes += sent.bytes.size()
	return bytes

## Returns whether the table changed, as it does the first time.
func _follow_ranges() -> bool:
	if _ranges_version == _ranges.version:
		return false
	_ranges_version = _ranges.version
	_table[_FrameLayout.SHAPES_SEED_BITS] = _ranges.seed_bits
	for shape in range(_shapes.names.size()):
		var name: String = _shapes.names[shape]
		var ends: Vector2 = _ranges.ends.get(name, Vector2.ZERO)
		var bits: PackedInt32Array = _Words.bits_of(PackedFloat32Array([ends.x, ends.y]))
		var entry: int = _FrameLayout.SHAPES_ENTRIES + shape * _FrameLayout.SHAPE_WORDS
		_table[entry + _FrameLayout.SHAPE_SALT] = _ShapeRanges.salt_of(name) if _ranges.ends.has(name) else -1
		_table[entry + _FrameLayout.SHAPE_LEAST] = bits[0]
		_table[entry + _FrameLayout.SHAPE_MOST] = bits[1]
	return true

const DELTAS: int = 0

const TABLE: int = 1
