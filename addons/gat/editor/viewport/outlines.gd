# Built from src/editor/viewport/outlines.ts. Edit the source and run "npm run build".
@tool
## The shapes and colours of the lines that show hand edits. Lines are pairs of points.
extends RefCounted

## Flat on the ground, with a radius of 1.
static func list_ring() -> PackedVector3Array:
	var lines: PackedVector3Array = PackedVector3Array()
	for side in range(RING_SIDES):
		for end in range(2):
			lines.append(Vector3.RIGHT.rotated(Vector3.UP, (TAU * (side + end)) / RING_SIDES))
	return lines

static func list_edges(box: AABB) -> PackedVector3Array:
	var lines: PackedVector3Array = PackedVector3Array()
	for corner in range(8):
		for axis_bit in [1, 2, 4]:
			if (corner & axis_bit) == 0:
				lines.append_array([box.get_endpoint(corner), box.get_endpoint(corner + axis_bit)])
	return lines

static func create_ring_mesh() -> ArrayMesh:
	var arrays: Array = []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = list_ring()
	var ring: ArrayMesh = ArrayMesh.new()
	ring.add_surface_from_arrays(Mesh.PRIMITIVE_LINES, arrays)
	return ring

const RING_SIDES: int = 40

const SELECTED_COLOR: Color = Color(1.0, 0.85, 0.1)

const PAINT_COLOR: Color = Color(0.2, 0.9, 1.0)

const ERASED_COLOR: Color = Color(1.0, 0.25, 0.2)
