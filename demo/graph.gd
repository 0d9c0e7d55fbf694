extends "res://demo/demo.gd"
## Everyone runs one graph. Each column has its own pace, from standing to running, and keys make requests of all.

const COLUMNS := 9
const PACE := &"parameters/body/move/blend_position"


func _start(_character: GatCharacter) -> void:
	crowd.instance_count = count
	crowd.rand_anim_offset = true
	# Give its tree_root to an AnimationTree to see or edit the nodes.
	crowd.graph = preload("res://demo/graph.tres")
	stand_in_rows(crowd, COLUMNS, Vector2(1.3, 2.0))
	for id in count:
		crowd.set_parameter(id, PACE, (id % COLUMNS) / (COLUMNS - 1.0))
	crowd.select(range(0, count, 4)).set_parameter("parameters/wave/request", AnimationNodeOneShot.ONE_SHOT_REQUEST_FIRE)
	camera.look_at_from_position(Vector3(2.5, 3.0, 8.0), Vector3(0.3, 0.8, -1.0))


func _unhandled_key_input(event: InputEvent) -> void:
	if not event.is_pressed() or event.is_echo():
		return
	match event.physical_keycode:
		KEY_SPACE:
			crowd.set_default_parameter("parameters/wave/request", AnimationNodeOneShot.ONE_SHOT_REQUEST_FIRE)
		KEY_CTRL:
			crowd.select_all().travel("body/attack")
