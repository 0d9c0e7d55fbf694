extends Node3D
## Two mesh sequences from files that the demo writes, as a simulation would: a pond, and the spray of its fountain.
## They play while the files are still being written. After "--" on the command line: --picture=FILE saves a frame and quits.

const FOLDER := "user://sequence_demo"
const FRAMES := 48
const RINGS := 48
const SPOKES := 64
const RADIUS := 4.0
const DROPS := 900
const GRAVITY := 9.8

var _written := 0

@onready var pond: GatMeshSequence3D = $Pond
@onready var spray: GatMeshSequence3D = $Spray


func _ready() -> void:
	DirAccess.make_dir_recursive_absolute(FOLDER)
	for file in DirAccess.get_files_at(FOLDER):
		DirAccess.remove_absolute(FOLDER.path_join(file))
	$Camera.look_at_from_position(Vector3(0.0, 4.2, 8.0), Vector3(0.0, 0.7, 0.0))
	for argument in OS.get_cmdline_user_args():
		if argument.begins_with("--picture="):
			_save_picture(argument.trim_prefix("--picture="))


func _process(_delta: float) -> void:
	if _written < FRAMES:
		_write_pond(_written)
		_write_spray(_written)
		_written += 1
	$Figures.text = "%s\n%s\nSpace pauses. Hold the right mouse button to look, and WASD flies." % [_describe(pond), _describe(spray)]


func _unhandled_key_input(event: InputEvent) -> void:
	if event.is_pressed() and not event.is_echo() and event.physical_keycode == KEY_SPACE:
		pond.playing = not pond.playing
		spray.playing = pond.playing


func _describe(sequence: GatMeshSequence3D) -> String:
	var file := sequence.get_current_file().get_file()
	return "%s of %d files, read in %.1f ms" % [file, sequence.get_files().size(), sequence.get_load_time() * 1000.0]


## Rings of quads, with each vertex's height as an attribute.
func _write_pond(frame: int) -> void:
	var vertices := PackedFloat32Array()
	var faces := PackedInt32Array()
	for ring in RINGS + 1:
		var reach := float(ring) / RINGS
		for spoke in SPOKES:
			var angle := TAU * spoke / SPOKES
			var height := 0.22 * (1.0 - reach * reach) * sin(TAU * (reach * 4.0 - 2.0 * frame / FRAMES))
			vertices.append_array([cos(angle) * reach * RADIUS, height, sin(angle) * reach * RADIUS, height])
			var here := ring * SPOKES + spoke
			var beside := ring * SPOKES + (spoke + 1) % SPOKES
			if ring < RINGS:
				faces.append_array([4, here, beside, beside + SPOKES, here + SPOKES])
	_write_ply("pond_%d.ply" % frame, ["x", "y", "z", "height"], vertices, faces)


## Points alone, and not as many in each frame.
func _write_spray(frame: int) -> void:
	var random := RandomNumberGenerator.new()
	random.seed = 1
	var vertices := PackedFloat32Array()
	for drop in DROPS:
		var launch := Vector3(random.randfn(0.0, 0.7), random.randf_range(6.0, 8.0), random.randfn(0.0, 0.7))
		var age := fposmod(random.randf() + float(frame) / FRAMES, 1.0) * FRAMES / spray.frame_rate
		var velocity := launch + Vector3.DOWN * GRAVITY * age
		var place := (launch + velocity) * age / 2.0
		var radius := random.randf_range(0.02, 0.05)
		if place.y >= 0.0:
			vertices.append_array([place.x, place.y, place.z, velocity.length(), radius])
	_write_ply("spray_%d.ply" % frame, ["x", "y", "z", "speed", "radius"], vertices, [])


## Each face is its count of corners, which is four, and then their indices.
func _write_ply(file_name: String, columns: Array[String], vertices: PackedFloat32Array, faces: PackedInt32Array) -> void:
	var file := FileAccess.open(FOLDER.path_join(file_name), FileAccess.WRITE)
	file.store_line("ply\nformat binary_little_endian 1.0\nelement vertex %d" % (vertices.size() / float(columns.size())))
	for column in columns:
		file.store_line("property float " + column)
	file.store_line("element face %d\nproperty list int int vertex_indices\nend_header" % (faces.size() / 5.0))
	file.store_buffer(vertices.to_byte_array())
	file.store_buffer(faces.to_byte_array())


func _save_picture(path: String) -> void:
	$Figures.hide()
	pond.wait_for_frames = true
	spray.wait_for_frames = true
	await pond.mesh_changed
	for frame in 4:
		await RenderingServer.frame_post_draw
	get_tree().quit(get_viewport().get_texture().get_image().save_png(path))
