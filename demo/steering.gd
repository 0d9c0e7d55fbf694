extends "res://demo/demo.gd"
## Steers one instance through idle, walk and run, with overrides on top, among a crowd on autoplay.

const Keys := preload("res://demo/keys.gd")

const HERO := 0
## Metres a second at which each clip's feet keep their grip. They serve as the sequence's positions too.
const GAITS: Dictionary[StringName, float] = {&"idle": 0.0, &"walk": 1.2, &"run": 3.3}
const GLIDE_TIME := 0.35
const TURN_SPEED := 9.0
const GREETING_RADIUS := 5.0
const CAMERA_OFFSET := Vector3(0.0, 2.8, 5.5)
const CAMERA_STIFFNESS := 5.0

var _position := Vector3.ZERO
var _heading := 0.0
var _wave := GatOverrideOptions.new()
var _attack := GatOverrideOptions.new()


func _start(_character: GatCharacter) -> void:
	crowd.instance_count = count
	crowd.autoplay = &"idle"
	crowd.rand_anim_offset = true
	crowd.autoplay_speed_range = Vector2(0.8, 1.2)
	_place_bystanders()

	var gaits := GatSequence.new()
	gaits.name = &"move"
	gaits.clips = GAITS.keys()
	gaits.positions = GAITS.values()
	crowd.sequences = [gaits]
	crowd.play(HERO, &"move")

	# The attack moves the whole body, so a mask leaves the legs to the gait. The wave moves only one arm anyway.
	_attack.mask = {"Spine": 1.0}
	_wave.layer = 1
	camera.look_at_from_position(CAMERA_OFFSET, Vector3.UP * 1.2)


func _process(delta: float) -> void:
	var input := Keys.get_direction()
	var gait := &"idle"
	if input != Vector3.ZERO:
		gait = &"run" if Input.is_physical_key_pressed(KEY_SHIFT) else &"walk"
		_heading = rotate_toward(_heading, atan2(input.x, input.z), TURN_SPEED * delta)
	crowd.set_blend_position(HERO, GAITS[gait], GLIDE_TIME)

	var facing := Basis(Vector3.UP, _heading)
	_position += facing.z * _get_ground_speed() * delta
	crowd.set_instance_transform(HERO, Transform3D(facing, _position))
	camera.position = camera.position.lerp(_position + CAMERA_OFFSET, 1.0 - exp(-CAMERA_STIFFNESS * delta))


func _unhandled_key_input(event: InputEvent) -> void:
	if not event.is_pressed() or event.is_echo():
		return
	match (event as InputEventKey).physical_keycode:
		KEY_SPACE:
			# The hero is within the radius too.
			var neighbours := crowd.get_instances_in_radius(crowd.to_global(_position), GREETING_RADIUS)
			crowd.select(neighbours).play_override(&"wave", _wave)
		KEY_CTRL:
			crowd.play_override(HERO, &"attack", _attack)


## A sequence blends the length of the stride and the strides a second separately, and the feet move at their product.
func _get_ground_speed() -> float:
	var stride := 0.0
	var cadence := 0.0
	var weights := crowd.get_clip_weights(HERO)
	for clip: StringName in weights:
		var seconds := crowd.character.rig.get_clip(clip).length
		stride += weights[clip] * GAITS[clip] * seconds
		cadence += weights[clip] / seconds
	return stride * cadence


## A sunflower's spiral fills a disc evenly, here with a clearing for the hero and room to pass.
func _place_bystanders() -> void:
	var golden_angle := PI * (3.0 - sqrt(5.0))
	for id in range(HERO + 1, count):
		var outwards := Basis(Vector3.UP, id * golden_angle)
		var facing := outwards.rotated(Vector3.UP, PI + randf_range(-0.6, 0.6))
		crowd.set_instance_transform(id, Transform3D(facing, outwards.z * 1.5 * sqrt(id + 3.0)))
