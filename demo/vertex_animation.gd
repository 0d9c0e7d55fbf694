extends "res://demo/demo.gd"
## Flags with no skeleton, baked from mesh files that the demo writes, as a cloth simulation would. A gust sweeps
## over them, and each one crossfades into the gale and back.

const FOLDER := "user://flag_demo"
const FRAMES := 24
const CELLS := Vector2i(20, 8)
const SIZE := Vector2(1.5, 0.9)
const POLE_HEIGHT := 2.6
const COLUMNS := 15
const SECONDS_A_COLUMN := 0.25

var _gust := 0


func _bake(baker: GatBaker) -> GatCharacter:
	DirAccess.make_dir_recursive_absolute(FOLDER)
	for frame in FRAMES:
		_write_flag(frame, float(frame) / FRAMES, 0.25)
		_write_flag(FRAMES + frame, float(frame) / FRAMES, 1.0)
	var options := GatVatOptions.new()
	options.frame_ranges = "breeze: 0-23 loop 10 fps\ngale: 24-47 loop 40 fps"
	return baker.bake_vat_sequence(FOLDER.path_join("flag_@.obj"), options)


func _start(_character: GatCharacter) -> void:
	var cloth := StandardMaterial3D.new()
	cloth.cull_mode = BaseMaterial3D.CULL_DISABLED
	crowd.material_override = cloth
	crowd.attachments = [_create_pole()]
	crowd.instance_count = count
	crowd.autoplay = "breeze"
	crowd.rand_anim_offset = true
	stand_in_rows(crowd, COLUMNS, Vector2(2.0, 3.0))
	for id in count:
		crowd.set_instance_color(id, Color.from_hsv(randf(), 0.7, 0.8))
	camera.look_at_from_position(Vector3(1.5, 3.6, 8.0), Vector3(0.0, 1.5, -2.0))

	var timer := Timer.new()
	timer.timeout.connect(_move_gust)
	add_child(timer)
	timer.start(SECONDS_A_COLUMN)


func _move_gust() -> void:
	crowd.select(range(_gust % COLUMNS, count, COLUMNS)).play("gale", 0.5)
	crowd.select(range(posmod(_gust - 5, COLUMNS), count, COLUMNS)).play("breeze", 1.0)
	_gust += 1


func _create_pole() -> GatAttachment:
	var mesh := CylinderMesh.new()
	mesh.top_radius = 0.025
	mesh.bottom_radius = 0.035
	mesh.height = POLE_HEIGHT
	mesh.radial_segments = 8
	var pole := GatAttachment.new()
	pole.name = "pole"
	pole.joint = "root"
	pole.mesh = mesh
	pole.transform.origin.y = POLE_HEIGHT / 2.0
	return pole


## The phase runs from 0 to 1 through a loop. In a wind of 1 the flag stands straight out.
func _write_flag(frame: int, phase: float, wind: float) -> void:
	var file := FileAccess.open(FOLDER.path_join("flag_%d.obj" % frame), FileAccess.WRITE)
	var outward := Vector3.RIGHT.rotated(Vector3.FORWARD, 1.0 - wind)
	for row in CELLS.y + 1:
		for column in CELLS.x + 1:
			var share := Vector2(column, row) / Vector2(CELLS)
			var point := Vector3.UP * (POLE_HEIGHT - share.y * SIZE.y) + outward * share.x * SIZE.x
			point.z = 0.2 * sqrt(share.x) * sin(TAU * (share.x * 1.6 + share.y * 0.3 - phase))
			file.store_line("v %f %f %f" % [point.x, point.y, point.z])
	for row in CELLS.y:
		for column in CELLS.x:
			var corner := row * (CELLS.x + 1) + column + 1
			file.store_line("f %d %d %d %d" % [corner, corner + CELLS.x + 1, corner + CELLS.x + 2, corner + 1])
