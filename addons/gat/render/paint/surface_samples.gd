# Built from src/render/paint/surface_samples.ts. Edit the source and run "npm run build".
@tool
## Points spread over one surface of a mesh, from which the usual brightness of a region is found.
extends RefCounted

var uvs: PackedVector2Array = PackedVector2Array()
## As the mesh stores them, or white.
var colors: PackedColorArray = PackedColorArray()
## Each one's mesh in the character's list, and the area that it stands for.
var meshes: PackedInt32Array = PackedInt32Array()
var areas: PackedFloat32Array = PackedFloat32Array()

func _init(mesh: Mesh, surface: int):
	# ERROR: Unsupported expression: SuperKeyword
	var arrays: Array = mesh.surface_get_arrays(surface)
	if arrays.is_empty():
		return
	var points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX]
	if arrays[Mesh.ARRAY_INDEX] == null:
		arrays[Mesh.ARRAY_INDEX] = PackedInt32Array(range(points.size()))
	var indices: PackedInt32Array = arrays[Mesh.ARRAY_INDEX]
	var all_uvs = arrays[Mesh.ARRAY_TEX_UV]
	var all_colors = arrays[Mesh.ARRAY_COLOR]
	var numbers = arrays[Mesh.ARRAY_CUSTOM2]
	# A mesh of many triangles has a point on some, and one of few has many points on each.
	var stride: int = maxi(1, ceili(indices.size() / 3.0 / MOST))
	var each: int = maxi(1, floori((MOST * 3.0) / maxi(indices.size(), 3)))
	for at in range(0, indices.size() - 2, stride * 3):
		var first: int = indices[at]
		var second: int = indices[at + 1]
		var third: int = indices[at + 2]
		var side: Vector3 = (points[second] - points[first])
		var area: float = side.cross((points[third] - points[first])).length()
		for point in range(each):
			var uv: Vector2 = Vector2.ZERO
			if all_uvs != null:
				# Even over the triangle: along one side by the golden ratio, and then out from the corner that faces it.
				var edge: Vector2 = all_uvs.get(second).lerp(all_uvs.get(third), fmod(0.5 + point * 0.618034, 1.0))
				uv = all_uvs.get(first).lerp(edge, sqrt((point + 0.5) / each))
			uvs.append(uv)
			areas.append((area * stride) / each)
			colors.append(Color.WHITE if all_colors == null else all_colors[indices[at + (point % 3)]])
			meshes.append(0 if numbers == null else maxi(int(numbers[first]) - 1, 0))

const MOST: int = 2000
