# Built from src/nodes/surface_picker.ts. Edit the source and run "npm run build".
@tool
## Finds what an instance shows at a point: the mesh, the material and the colour. It poses every vertex, so it is for a click.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _MaterialSlots = preload("res://addons/gat/data/material_slots.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _WornMaterials = preload("res://addons/gat/playback/worn_materials.gd")

var _crowd: GeometryInstance3D
var _state: _CrowdState
# The nearest hit so far.
var _distance: float = INF
var _hit: Dictionary = {}
var _id: int = 0
# From rest to the world, for each bind.
var _skins: Array[Transform3D] = []

func _init(crowd: GeometryInstance3D, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_state = state

## Takes global points. Returns `mesh`, `material`, `color`, `uv` and the global `position`, or nothing.
func pick(id: int, ray_from: Vector3, ray_to: Vector3) -> Dictionary:
	if _state.playback == null or not _state.core.has_instance(id):
		return {}
	var character: GatCharacter = _state.character
	_id = id
	_distance = INF
	_hit = {}
	_skins = []
	var space: Transform3D = _crowd.global_transform if _crowd.is_inside_tree() else _crowd.transform
	var joints: PackedInt32Array = character._list_rig_joints()
	for bind in range(joints.size()):
		var joint: Transform3D = (space * _state.poses.get_transform(id, joints[bind], true))
		_skins.append((joint * _Words.transform_at(character._bind_matrices, bind)))
	var mesh: ArrayMesh = character._meshes[0]
	for surface in range(mesh.get_surface_count()):
		self._cast(mesh.surface_get_arrays(surface), mesh.surface_get_material(surface), ray_from, ray_to)
	return _hit

func _cast(arrays: Array, baked: Material, ray_from: Vector3, ray_to: Vector3) -> void:
	var points: PackedVector3Array = self._pose(arrays)
	var indices: PackedInt32Array = arrays[Mesh.ARRAY_INDEX]
	var numbers = arrays[Mesh.ARRAY_CUSTOM2]
	for at in range(0, indices.size(), 3):
		var first: Vector3 = points[indices[at]]
		var second: Vector3 = points[indices[at + 1]]
		var third: Vector3 = points[indices[at + 2]]
		var found = Geometry3D.segment_intersects_triangle(ray_from, ray_to, first, second, third)
		if found == null or ray_from.distance_to(found) >= _distance:
			continue
		var names: PackedStringArray = (_state.character)._mesh_names
		var mesh: int = 0 if numbers == null else maxi(int(numbers[indices[at]]) - 1, 0)
		var name: String = names[mesh] if mesh < names.size() else ""
		if _state.switch_names.has(name) and not _crowd.call("is_instance_mesh_visible", _id, name):
			continue
		_distance = ray_from.distance_to(found)
		_hit.set("mesh", name)
		_hit.set("position", found)
		var shares: Vector3 = Geometry3D.get_triangle_barycentric_coords(found, first, second, third)
		self._describe(arrays, baked, indices.slice(at, at + 3), shares)

## By the four heaviest influences, which is near enough.
func _pose(arrays: Array) -> PackedVector3Array:
	var points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	if arrays[Mesh.ARRAY_BONES] == null:
		return (_skins[0] * points)
	var binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES]
	var weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS]
	var posed: PackedVector3Array = PackedVector3Array()
	for vertex in range(points.size()):
		var rest: Vector3 = points[vertex]
		var point: Vector3 = (_skins[binds[vertex * 4]] * rest)
		var total: float = weights[vertex * 4]
		for at in range(vertex * 4 + 1, vertex * 4 + 4):
			if weights[at] <= 0.0:
				continue
			total += weights[at]
			point = point.lerp((_skins[binds[at]] * rest), weights[at] / total)
		posed.append(point)
	return posed

## The mean of the texels around it that differ from it by no more than noise. Those of a small palette stand alone.
func _read_texel(image: Image, texel: Vector2i) -> Color:
	var own: Color = image.get_pixelv(texel)
	if image.get_width() < SMALLEST_AVERAGED:
		return own
	var around: Rect2i = Rect2i(texel, Vector2i.ZERO).grow(2).intersection(Rect2i(Vector2i.ZERO, image.get_size()))
	var mean: Color = own
	var count: int = 0
	for y in range(around.position.y, around.end.y):
		for x in range(around.position.x, around.end.x):
			var gap: Color = (image.get_pixel(x, y) - own)
			if Vector3(gap.r, gap.g, gap.b).length() > 2.0 * _Albedo.COMPRESSION_NOISE:
				continue
			count += 1
			mean = mean.lerp(image.get_pixel(x, y), 1.0 / count)
	return mean

func _describe(arrays: Array, baked: Material, corners: PackedInt32Array, shares: Vector3) -> void:
	var slots: _MaterialSlots = (_state.character)._list_material_slots()
	var slot: String = slots.names[slots.find(baked)]
	var imposed: Material = _crowd.material_override
	var albedo: _Albedo = _Albedo.new(_WornMaterials.find(_state, slot, baked) if imposed == null else imposed)
	var uvs = arrays[Mesh.ARRAY_TEX_UV]
	var colors = arrays[Mesh.ARRAY_COLOR]
	var uv: Vector2 = Vector2.ZERO
	if uvs != null:
		for corner in range(3):
			uv = (uv + (uvs.get(corners[corner]) * shares[corner]))
	var image: Image = _Albedo.read_image(_WornMaterials.find_texture(_state, _id, slot, albedo))
	# The nearest corner's colour, since one between two vertices is in no region.
	var vertex: Color = Color.WHITE if colors == null else colors[corners[shares.max_axis_index()]]
	var color: Color = albedo.tint_vertex(vertex) if image == null else albedo.tint_texel(self._read_texel(image, albedo.find_texel(uv, image.get_size())))
	_hit.set("material", slot)
	_hit.set("color", Color(color, 1.0))
	_hit.set("uv", uv)

## Texels along a side.
const SMALLEST_AVERAGED: int = 256
