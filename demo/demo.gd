@abstract
extends Node3D
## What the demos share: baking the model, the command line, and saving a picture. Their scenes inherit demo.tscn.
## After "--" on the command line: --model=res://PATH, --count=N, --figures=off, and --picture=FILE to save one frame and quit.

const WARM_UP_FRAMES := 12

@export var model: PackedScene = preload("res://demo/character.glb")
@export var count := 2000
## Seconds that pass, undrawn, before a picture is taken.
@export var picture_delay := 0.0

@onready var crowd: GatMultiMeshInstance3D = $Crowd
@onready var camera: Camera3D = $Camera


func _ready() -> void:
	var arguments := _read_arguments()
	if arguments.has("model"):
		model = load(arguments.model)
	count = int(arguments.get("count", count))

	# A game would bake once, and load the saved character.
	var baker := GatBaker.new()
	var character := _bake(baker)
	for warning in baker.get_warnings():
		print("Note: ", warning)
	if character == null:
		printerr(baker.get_error_message())
		process_mode = Node.PROCESS_MODE_DISABLED
		get_tree().quit(1)
		return

	$Figures.visible = arguments.get("figures") != "off"
	seed(1)
	crowd.character = character
	_start(character)
	if arguments.has("picture"):
		_save_picture(arguments.picture)


func _bake(baker: GatBaker) -> GatCharacter:
	return baker.bake(model)


## Called once the crowd has its character.
@abstract func _start(character: GatCharacter) -> void


## The front row is centred on the origin, and the others stand behind it.
func stand_in_rows(instances: GatMultiMeshInstance3D, columns: int, spacing: Vector2) -> void:
	for id in instances.instance_count:
		var cell := Vector2(id % columns - (columns - 1) / 2.0, -floorf(float(id) / columns)) * spacing
		instances.set_instance_transform(id, Transform3D(Basis(), Vector3(cell.x, 0.0, cell.y)))


func _save_picture(path: String) -> void:
	$Figures.hide()
	RenderingServer.render_loop_enabled = false
	await get_tree().create_timer(picture_delay).timeout
	RenderingServer.render_loop_enabled = true
	for frame in WARM_UP_FRAMES:
		await RenderingServer.frame_post_draw
	var error := get_viewport().get_texture().get_image().save_png(path)
	print($Figures.describe())
	get_tree().quit(error)


func _read_arguments() -> Dictionary[String, String]:
	var arguments: Dictionary[String, String] = {}
	for argument in OS.get_cmdline_user_args():
		var parts := argument.trim_prefix("--").split("=", true, 1)
		arguments[parts[0]] = parts[-1]
	return arguments
