extends StaticBody3D
## Rolling hills, as a mesh and as a collider. A navigation finds the collider by itself, and has its crowds stand on it.

const SIDE := 257
const SQUARE := 4.0
const HEIGHT := 26.0
const LOW_COLOR := Color(0.3, 0.42, 0.2)
const HIGH_COLOR := Color(0.55, 0.54, 0.3)

## Multiplies the hills' height.
@export var roughness := 1.0
## Metres by which the ground rises from the middle to each side, which makes a wide valley.
@export var rim := 0.0

var _noise := FastNoiseLite.new()


func _ready() -> void:
	_noise.seed = 5
	_noise.frequency = 0.005
	_noise.fractal_octaves = 2
	var plane := PlaneMesh.new()
	plane.size = Vector2.ONE * SQUARE * (SIDE - 1)
	plane.subdivide_width = SIDE - 2
	plane.subdivide_depth = SIDE - 2
	var arrays := plane.get_mesh_arrays()
	var points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	var normals: PackedVector3Array = arrays[Mesh.ARRAY_NORMAL]
	var colors := PackedColorArray()
	var heights := PackedFloat32Array()
	for index in points.size():
		var point := points[index]
		points[index].y = find_height(point)
		var fall_x := points[index].y - find_height(point + Vector3.RIGHT)
		normals[index] = Vector3(fall_x, 1.0, points[index].y - find_height(point + Vector3.BACK)).normalized()
		colors.append(LOW_COLOR.lerp(HIGH_COLOR, points[index].y / (HEIGHT + 4.0 * rim) + 0.5))
		heights.append(points[index].y / SQUARE)
	arrays[Mesh.ARRAY_COLOR] = colors
	_add_mesh(arrays)
	# The plane's points run from the greatest x and z, and a height map's from the least.
	heights.reverse()
	_add_collider(heights)


func find_height(point: Vector3) -> float:
	var outward := Vector2(point.x, point.z) / (SQUARE * (SIDE - 1) / 2.0)
	return _noise.get_noise_2d(point.x, point.z) * HEIGHT * roughness + outward.length_squared() * rim


func _add_mesh(arrays: Array) -> void:
	var material := StandardMaterial3D.new()
	material.vertex_color_use_as_albedo = true
	material.vertex_color_is_srgb = true
	var mesh := ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays)
	mesh.surface_set_material(0, material)
	var view := MeshInstance3D.new()
	view.mesh = mesh
	view.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
	add_child(view)


func _add_collider(heights: PackedFloat32Array) -> void:
	var shape := HeightMapShape3D.new()
	shape.map_width = SIDE
	shape.map_depth = SIDE
	shape.map_data = heights
	var collider := CollisionShape3D.new()
	collider.shape = shape
	collider.scale = Vector3.ONE * SQUARE
	add_child(collider)
