# Built from src/bake/vat/vat_axes.ts. Edit the source and run "npm run build".
@tool
## How exporters put a vector into a texel. Each map takes a texel to a vector in Godot's axes.
extends RefCounted

## `values` holds what a texel from 0 to 1 stands for.
static func map_values(values: AABB, is_openvat: bool) -> Transform3D:
	var axes: Basis = Basis(Vector3.RIGHT, Vector3.FORWARD if is_openvat else Vector3.BACK, Vector3.UP)
	return (Transform3D(axes, Vector3.ZERO) * stretch(values))

static func map_raw(is_openvat: bool) -> Transform3D:
	return map_values(AABB(Vector3.ZERO, Vector3.ONE), is_openvat)

static func map_normals(is_openvat: bool) -> Transform3D:
	return map_values(AABB(Vector3(-1.0, -1.0, -1.0), Vector3(2.0, 2.0, 2.0)), is_openvat)

## With OpenVAT's No Remap, packed normals have been through the range of the positions.
static func map_unmapped_normals(values: AABB) -> Transform3D:
	return (map_normals(true) * stretch(values).affine_inverse())

static func stretch(values: AABB) -> Transform3D:
	return Transform3D(Basis.from_scale(values.size), values.position)
