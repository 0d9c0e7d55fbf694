# Built from src/bake/surfaces/custom_channel.ts. Edit the source and run "npm run build".
@tool
## Reads a surface's CUSTOM0, the one custom channel that a crowd leaves to its shaders.
extends RefCounted

## Four floats for each vertex, as a shader gets them. Empty if the surface has none.
static func read(mesh: Mesh, surface: int, arrays: Array) -> PackedFloat32Array:
	var values: PackedFloat32Array = PackedFloat32Array()
	if arrays[Mesh.ARRAY_CUSTOM0] == null or not (mesh is ArrayMesh):
		return values
	var format: int = (mesh.surface_get_format(surface) >> Mesh.ARRAY_FORMAT_CUSTOM0_SHIFT) & Mesh.ARRAY_FORMAT_CUSTOM_MASK
	var stored: PackedFloat32Array = (arrays[Mesh.ARRAY_CUSTOM0]) if format >= Mesh.ARRAY_CUSTOM_R_FLOAT else _decode(arrays[Mesh.ARRAY_CUSTOM0], format)
	var width: int = WIDTHS[format]
	var missing: PackedFloat32Array = PackedFloat32Array([0.0, 0.0, 0.0, 1.0]).slice(width)
	for first in range(0, stored.size(), width):
		values.append_array(stored.slice(first, first + width))
		values.append_array(missing)
	return values

static func _decode(bytes: PackedByteArray, format: int) -> PackedFloat32Array:
	var values: PackedFloat32Array = PackedFloat32Array()
	for at in range(0, bytes.size(), 2 if format >= Mesh.ARRAY_CUSTOM_RG_HALF else 1):
		if format == Mesh.ARRAY_CUSTOM_RGBA8_UNORM:
			values.append(bytes.decode_u8(at) / 255.0)
		elif format == Mesh.ARRAY_CUSTOM_RGBA8_SNORM:
			values.append(maxf(bytes.decode_s8(at) / 127.0, -1.0))
		else:
			values.append(bytes.decode_half(at))
	return values

## The numbers for each vertex, by Mesh.ArrayCustomFormat.
const WIDTHS: Array[int] = [4, 4, 2, 4, 1, 2, 3, 4]
