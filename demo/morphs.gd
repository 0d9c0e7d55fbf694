extends "res://demo/demo.gd"
## Blend shapes on a model with no skeleton. A clip squashes and blinks, each blob has a build of its own, and a wave
## of good cheer passes through them.

const SPACING := 1.7
const WAVE_LENGTH := 9.0
const WAVE_SPEED := 2.0

var _time := 0.0
var _everyone: GatSelection
var _places := PackedFloat32Array()


func _ready() -> void:
	model = _create_blob()
	super()


func _start(_character: GatCharacter) -> void:
	crowd.instance_count = count
	crowd.autoplay = "bounce"
	crowd.rand_anim_offset = true
	var side := ceili(sqrt(count))
	for id in count:
		var cell := Vector3(id % side - (side - 1) / 2.0, 0.0, -floorf(float(id) / side))
		crowd.set_instance_transform(id, Transform3D(Basis(), cell * SPACING))
		crowd.set_instance_color(id, Color.from_hsv(randf(), 0.65, 0.7))
		crowd.set_blend_shape_value(id, "pear", randf())
		crowd.set_blend_shape_value(id, "ears", randf())
		_places.append(cell.x * SPACING)
	_everyone = crowd.select_all()
	camera.look_at_from_position(Vector3(0.6, 2.6, 5.0), Vector3(0.0, 0.5, -1.5))


func _process(delta: float) -> void:
	_time += delta
	var smiles := PackedFloat32Array()
	for place in _places:
		smiles.append(sin((place - _time * WAVE_SPEED) * TAU / WAVE_LENGTH))
	_everyone.set_blend_shape_values("smile", smiles)


# A game would import its model. All that follows only stands in for that.
func _create_blob() -> PackedScene:
	var root := Node3D.new()
	var eyes: Array[Vector3] = [Vector3(-0.17, 0.75, 0.43), Vector3(0.17, 0.75, 0.43)]
	_add_part(root, "Body", [Vector3(0.0, 0.6, 0.0)], Vector3(1.0, 1.2, 1.0), 48, {ears = _grow_ears})
	_add_part(root, "Eyes", eyes, Vector3(0.11, 0.17, 0.1), 12, {blink = _blink})
	_add_part(root, "Mouth", [Vector3(0.0, 0.5, 0.45)], Vector3(0.42, 0.08, 0.15), 16, {smile = _smile})

	var bounce := Animation.new()
	bounce.length = 2.0
	bounce.loop_mode = Animation.LOOP_LINEAR
	for part in root.get_children():
		_add_track(bounce, "%s:squash" % part.name, {0.0: 0.0, 0.5: 1.0, 1.0: 0.0, 1.5: 1.0})
	_add_track(bounce, "Eyes:blink", {0.0: 0.0, 0.1: 1.0, 0.2: 0.0})
	var library := AnimationLibrary.new()
	library.add_animation("bounce", bounce)
	var player := AnimationPlayer.new()
	player.add_animation_library("", library)
	root.add_child(player)
	player.owner = root

	var scene := PackedScene.new()
	scene.pack(root)
	root.free()
	return scene


func _add_track(animation: Animation, path: String, keys: Dictionary) -> void:
	var track := animation.add_track(Animation.TYPE_BLEND_SHAPE)
	animation.track_set_path(track, path)
	for time: float in keys:
		animation.blend_shape_track_insert_key(track, time, keys[time])


## An ellipsoid at each centre. Each of the warps makes a blend shape, and every part has those of the whole body.
func _add_part(root: Node, part_name: String, centres: Array[Vector3], size: Vector3, sides: int, warps: Dictionary) -> void:
	var sphere := SphereMesh.new()
	sphere.radial_segments = sides
	sphere.rings = sides
	var tool := SurfaceTool.new()
	for centre in centres:
		tool.append_from(sphere, 0, Transform3D(Basis.from_scale(size), centre))
	var arrays := tool.commit_to_arrays()
	arrays[Mesh.ARRAY_TANGENT] = null
	warps.merge({squash = _squash, pear = _pear})
	var mesh := ArrayMesh.new()
	mesh.blend_shape_mode = Mesh.BLEND_SHAPE_MODE_NORMALIZED
	var shapes: Array[Array] = []
	for shape: String in warps:
		mesh.add_blend_shape(shape)
		shapes.append(_warp_arrays(arrays, warps[shape]))
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays, shapes)
	var material := StandardMaterial3D.new()
	material.albedo_color = Color.WHITE if part_name == "Body" else Color(0.08, 0.08, 0.08)
	mesh.surface_set_material(0, material)
	var part := MeshInstance3D.new()
	part.name = part_name
	part.mesh = mesh
	root.add_child(part)
	part.owner = root


func _warp_arrays(arrays: Array, warp: Callable) -> Array:
	const STEP := 0.01
	var points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX].duplicate()
	var normals: PackedVector3Array = arrays[Mesh.ARRAY_NORMAL].duplicate()
	for vertex in points.size():
		var slopes := Basis()
		var moved: Vector3 = warp.call(points[vertex])
		for axis in 3:
			slopes[axis] = (warp.call(points[vertex] + slopes[axis] * STEP) - moved) / STEP
		points[vertex] = moved
		normals[vertex] = (slopes.inverse().transposed() * normals[vertex]).normalized()
	var shape := []
	shape.resize(Mesh.ARRAY_MAX)
	shape[Mesh.ARRAY_VERTEX] = points
	shape[Mesh.ARRAY_NORMAL] = normals
	return shape


func _squash(point: Vector3) -> Vector3:
	return point * Vector3(1.12, 0.78, 1.12)


func _pear(point: Vector3) -> Vector3:
	var girth := 1.5 - 0.7 * point.y
	return point * Vector3(girth, 1.0, girth)


func _grow_ears(point: Vector3) -> Vector3:
	var nearness := smoothstep(0.22, 0.0, Vector3(absf(point.x), point.y, point.z).distance_to(Vector3(0.25, 1.12, 0.0)))
	return point + Vector3(signf(point.x) * 0.15, 0.55, 0.0) * nearness


func _blink(point: Vector3) -> Vector3:
	return Vector3(point.x, lerpf(point.y, 0.75, 0.9), point.z)


func _smile(point: Vector3) -> Vector3:
	return point + Vector3(0.0, 3.5 * point.x * point.x - 0.04, 0.0)
