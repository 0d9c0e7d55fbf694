extends "res://demo/demo.gd"
## Two block figures with other bone names, rest pose and proportions play the soldier's clips, from his one rig.

const BlockFigure := preload("res://demo/block_figure.gd")
const CLIPS: Array[StringName] = [&"walk", &"run", &"wave", &"idle"]

var crowds: Array[GatMultiMeshInstance3D] = []
var _clip := 0


func _start(character: GatCharacter) -> void:
	var options := GatBakeOptions.new()
	options.rig = character.rig
	crowds.append(crowd)
	for figure: PackedScene in [BlockFigure.build(0.62, 0.1, Color.CORAL), BlockFigure.build(0.24, 0.2, Color.SEA_GREEN)]:
		var other := GatMultiMeshInstance3D.new()
		other.character = GatBaker.new().bake(figure, options)
		add_child(other)
		crowds.append(other)
	for index in crowds.size():
		crowds[index].instance_count = ceili(count / 3.0)
		crowds[index].autoplay = CLIPS[_clip]
		crowds[index].position.x = [0.0, -1.3, 1.3][index]
		stand_in_rows(crowds[index], 3, Vector2(4.2, 2.5))
	camera.look_at_from_position(Vector3(2.5, 2.2, 4.5), Vector3(0.0, 1.0, -0.5))


func _unhandled_key_input(event: InputEvent) -> void:
	if event.is_pressed() and not event.is_echo() and event.physical_keycode == KEY_SPACE:
		_clip = (_clip + 1) % CLIPS.size()
		for each in crowds:
			each.autoplay = CLIPS[_clip]
