extends Node3D
## Bakes a model and fills a field with it. Each instance plays one of the model's clips.
## After "--" on the command line: --model=res://PATH, --count=N, and --picture=FILE to save one frame and quit.

const WARM_UP_FRAMES := 12

@export var model: PackedScene
@export var count := 2000

var _loops: Array[StringName] = []
var _actions: Array[StringName] = []

@onready var _crowd: GatMultiMeshInstance3D = $Crowd


func _ready() -> void:
	var arguments := _read_arguments()
	if arguments.has("model"):
		model = load(arguments.model)
	count = int(arguments.get("count", count))

	var baker := GatBaker.new()
	var character := baker.bake(model)
	for warning in baker.get_warnings():
		print("Note: ", warning)
	if character == null:
		printerr(baker.get_error_message())
		get_tree().quit(1)
		return

	seed(1)
	_crowd.character = character
	_crowd.instance_count = count
	_place_instances(character.get_lod_mesh(0).get_aabb())
	_start_clips(character.rig)
	if arguments.has("picture"):
		_save_picture(arguments.picture)


## Scales any model to a person's size, and stands the crowd in a square that starts in front of the camera.
func _place_instances(bounds: AABB) -> void:
	var size := 1.9 / bounds.get_longest_axis_size()
	var spacing := 1.7
	var side := ceili(sqrt(count))
	for id in count:
		var row := floori(float(id) / side)
		var cell := Vector3(id % side - (side - 1) / 2.0, 0.0, -row)
		var jitter := Vector3(randf_range(-0.2, 0.2), 0.0, randf_range(-0.2, 0.2))
		var facing := Basis(Vector3.UP, randf_range(-0.5, 0.5)).scaled(Vector3.ONE * size)
		_crowd.set_instance_transform(id, Transform3D(facing, (cell + jitter) * spacing))
	$Camera.look_at_from_position(Vector3(2.5, 3.6, 5.5), Vector3(0.0, 0.6, -3.5))


func _start_clips(rig: GatRig) -> void:
	for clip_name in rig.get_clip_names():
		var loops := rig.get_clip(clip_name).loop_mode != Animation.LOOP_NONE
		(_loops if loops else _actions).append(clip_name)
	if _loops.is_empty():
		for clip_name in _actions:
			rig.get_clip(clip_name).loop_mode = Animation.LOOP_LINEAR
		_loops = _actions
		_actions = []
	if _loops.is_empty():
		return

	for id in count:
		var clip: StringName = _loops.pick_random()
		_crowd.play(id, clip, 0.0, randf_range(0.9, 1.1))
		_crowd.seek(id, randf() * rig.get_clip(clip).length)
	_crowd.animation_finished.connect(_on_animation_finished)


## A few instances at a time break off for an action.
func _physics_process(_delta: float) -> void:
	if not _actions.is_empty() and randf() < count / 2000.0:
		_crowd.play(randi() % count, _actions.pick_random(), 0.25)


func _on_animation_finished(id: int, _clip: StringName) -> void:
	_crowd.play(id, _loops.pick_random(), 0.5)


func _save_picture(path: String) -> void:
	$Figures.hide()
	for frame in WARM_UP_FRAMES:
		await RenderingServer.frame_post_draw
	var error := get_viewport().get_texture().get_image().save_png(path)
	print($Figures.describe())
	get_tree().quit(error)


func _read_arguments() -> Dictionary:
	var arguments := {}
	for argument in OS.get_cmdline_user_args():
		var parts := argument.trim_prefix("--").split("=", true, 1)
		arguments[parts[0]] = parts[-1]
	return arguments
