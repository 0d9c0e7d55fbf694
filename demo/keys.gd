extends Object
## Reads keys by their place on the keyboard, so that the demos need no input map.


## From -1 to 1.
static func get_axis(negative: Key, positive: Key) -> float:
	return float(Input.is_physical_key_pressed(positive)) - float(Input.is_physical_key_pressed(negative))


## WASD as a direction on the ground, with W towards -Z.
static func get_direction() -> Vector3:
	return Vector3(get_axis(KEY_A, KEY_D), 0.0, get_axis(KEY_W, KEY_S))
