extends "res://demo/demo.gd"
## A shader of the game's own on a crowd: waves of fire dissolve the characters, each by its custom data.

const SPACING := 1.5
const WAVE_LENGTH := 12.0
const WAVE_SPEED := 2.0

var _time := 0.0


func _start(_character: GatCharacter) -> void:
	crowd.instance_count = count
	crowd.autoplay_clips = ["idle", "wave", "walk"]
	crowd.rand_anim_offset = true
	stand_in_rows(crowd, ceili(sqrt(count)), Vector2(SPACING, SPACING))
	camera.look_at_from_position(Vector3(1.0, 2.6, 4.5), Vector3(0.0, 0.8, -2.0))


func _process(delta: float) -> void:
	_time += delta
	for id in count:
		var place := crowd.get_instance_transform(id).origin
		var wave := sin((place.x + place.z * 0.3 - _time * WAVE_SPEED) * TAU / WAVE_LENGTH)
		crowd.set_instance_custom_data(id, Color(clampf(wave * 0.9 + 0.2, 0.0, 1.0), 0.0, 0.0))
