# Built from src/data/character_check.ts. Edit the source and run "npm run build".
@tool
## Proves that the parts of a character agree with each other, before any is sent to the GPU. Each gives a cause or nothing.
extends RefCounted

const _AppearanceValues = preload("res://addons/gat/data/appearance/appearance_values.gd")
const _BlendShapes = preload("res://addons/gat/data/blend_shapes.gd")
const _ClipCheck = preload("res://addons/gat/data/clip_check.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _RigCheck = preload("res://addons/gat/data/rig_check.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")

static func check_meshes(meshes: Array[ArrayMesh], errors: PackedFloat32Array) -> String:
	if meshes.is_empty() or meshes.has(null) or meshes[0].get_surface_count() == 0:
		return "it has no mesh"
	if errors.size() != meshes.size() or _ClipCheck.find_unusable(errors) >= 0:
		return "its levels of detail have no distances"
	for mesh in meshes:
		for surface in range(mesh.get_surface_count()):
			if (mesh.surface_get_format(surface) & Mesh.ARRAY_FORMAT_BONES) == 0:
				return "a mesh of it has no skin"
	return ""

static func check_parts(meshes: Array[ArrayMesh], bind_count: int) -> String:
	for mesh in meshes:
		if mesh == null or not mesh.has_meta(_MeshPart.META):
			continue
		var parts = mesh.get_meta(_MeshPart.META)
		if typeof(parts) != Variant.Type.TYPE_ARRAY or parts.size() != mesh.get_surface_count():
			return "its parts do not match its surfaces"
		for part in parts:
			if part != null and not (part is _MeshPart and _is_sound(part, bind_count)):
				return "a part of its mesh is out of range"
	return ""

static func _is_sound(part: _MeshPart, bind_count: int) -> bool:
	var count: int = part.sort_centres.size()
	if count > _MeshPart.MOST_SORTED or part.sort_offsets.size() != count or part.sort_index >= count:
		return false
	var last_bind: float = maxf(part.bind, part.centre.w)
	for centre in part.sort_centres:
		last_bind = maxf(last_bind, centre.w)
	var is_placed: bool = part.placement.is_finite() and part.placement.basis.determinant() != 0.0
	return last_bind < bind_count and is_placed and is_finite(part.cull_margin)

static func check_binds(joints: PackedStringArray, matrices: PackedFloat32Array, boxes: PackedFloat32Array) -> String:
	if joints.is_empty():
		return "it is bound to no joint"
	var problem: String = _RigCheck.check_table("bind", matrices, _Layout.MATRIX_WORDS, joints)
	return _RigCheck.check_table("bind box", boxes, _Layout.BOX_WORDS, joints) if problem == "" else problem

static func check_fit(scale: float, shifts: Dictionary) -> String:
	var numbers: PackedFloat32Array = PackedVector3Array(shifts.values()).to_byte_array().to_float32_array()
	numbers.append(scale)
	return "" if scale >= 0.0 and _ClipCheck.find_unusable(numbers) < 0 else "its fit to the rig is not finite"

static func check_frames(frames: _VertexFrames) -> String:
	if frames == null:
		return ""
	var is_known: bool = [_Layout.VERTEX_WORDS, _Layout.VERTEX_WORDS_WITH_TANGENT].has(frames.record_words)
	var size: float = float(frames.column_count) * frames.frame_count * frames.record_words * 4
	if not is_known or frames.column_count < 1 or frames.frame_count < 1 or size != frames.bytes.size():
		return "its " + str(frames.bytes.size()) + " bytes of frames are not " + str(frames.frame_count) + " frames of " + str(frames.column_count) + " vertices"
	return "" if frames.offset_range.is_finite() else "the range of its frames is not finite"

static func check_appearance(values: _AppearanceValues, meshes: Array[ArrayMesh], mesh_count: int) -> String:
	if values == null:
		return ""
	var count: int = values.joints.size()
	for size in [values.uniforms.size(), values.own_values.size(), values.factors.size()]:
		if size != count:
			return "its appearance tracks do not each have a uniform, a value and a factor"
	if _ClipCheck.find_unusable((values.own_values + values.factors)) >= 0:
		return "its appearance tracks are not finite"
	for uniform in values.uniforms:
		if uniform != "" and not uniform.is_valid_ascii_identifier():
			return "its appearance tracks name \"" + str(uniform) + "\", which is no uniform"
	var is_sound: bool = _is_column(values.hidings, 0, 2, count) and _is_column(values.hidings, 1, 2, mesh_count)
	for mesh in meshes:
		# Parts that do not match their surfaces have a cause of their own.
		var parts = null if mesh == null else mesh.get_meta(_MeshPart.META, [])
		if typeof(parts) != Variant.Type.TYPE_ARRAY:
			continue
		for part in parts:
			if part is _MeshPart:
				is_sound = is_sound and _is_column(part.tracked_values, _AppearanceValues.USE_VALUE, _AppearanceValues.USE_WORDS, count)
	return "" if is_sound else "an appearance track of it is out of range"

## Whether the table has whole rows, with numbers below `end` in one column.
static func _is_column(table: PackedInt32Array, column: int, width: int, end: int) -> bool:
	for at in range(column, table.size(), width):
		if table[at] < 0 or table[at] >= end:
			return false
	return table.size() % width == 0

static func check_shapes(shapes: _BlendShapes) -> String:
	if shapes == null:
		return ""
	for size in [shapes.meshes.size(), shapes.rest_values.size(), shapes.reaches.size()]:
		if size != shapes.names.size():
			return "its blend shapes do not each have a mesh, a value and a reach"
	var numbers: PackedFloat32Array = (shapes.rest_values + shapes.reaches)
	numbers.append(shapes.offset_step)
	if _ClipCheck.find_unusable(numbers) >= 0:
		return "its blend shapes are not finite"
	var record_bytes: int = _Layout.DELTA_WORDS * 4
	var last: int = shapes.bytes.size() - record_bytes
	# The shader reads on until a record says that it is the last.
	var is_ended: bool = last < 0 or ((shapes.bytes.decode_u32(last + 4) >> 16) & _Layout.DELTA_IS_LAST) != 0
	return "" if shapes.bytes.size() % record_bytes == 0 and is_ended else "its blend shapes are cut short"
