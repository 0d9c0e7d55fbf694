extends "res://demo/demo.gd"
## The right half of the crowd plays the same clips as the left, mirrored.

const COLUMNS := 6
const CLIPS: Array[StringName] = [&"wave", &"attack", &"walk"]


func _start(character: GatCharacter) -> void:
	# A game would tick Mirroring on the dock's Mirror page.
	character.rig.mirroring_enabled = true
	crowd.instance_count = count
	stand_in_rows(crowd, COLUMNS, Vector2(1.5, 2.0))
	for clip in CLIPS:
		character.rig.get_clip(clip).loop_mode = Animation.LOOP_LINEAR
	for id in count:
		var column := id % COLUMNS
		crowd.play(id, CLIPS[mini(column, COLUMNS - 1 - column)])
		crowd.set_instance_mirrored(id, column * 2 >= COLUMNS)
	camera.look_at_from_position(Vector3(0.0, 2.6, 6.0), Vector3(0.0, 0.8, -1.0))


func _unhandled_key_input(event: InputEvent) -> void:
	if event.is_pressed() and not event.is_echo() and event.physical_keycode == KEY_SPACE:
		for id in count:
			crowd.set_instance_mirrored(id, not crowd.is_instance_mirrored(id))
