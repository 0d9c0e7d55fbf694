extends Camera3D
## A camera to fly with the keyboard and the mouse.

const Keys := preload("res://demo/keys.gd")

@export var speed := 8.0
@export var radians_per_pixel := 0.003


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventMouseButton and event.button_index == MOUSE_BUTTON_RIGHT:
		Input.mouse_mode = Input.MOUSE_MODE_CAPTURED if event.pressed else Input.MOUSE_MODE_VISIBLE
	elif event is InputEventMouseMotion and event.button_mask & MOUSE_BUTTON_MASK_RIGHT:
		rotation.y -= event.relative.x * radians_per_pixel
		rotation.x = clampf(rotation.x - event.relative.y * radians_per_pixel, -1.5, 1.5)


func _process(delta: float) -> void:
	var direction := basis * Keys.get_direction()
	direction.y += Keys.get_axis(KEY_Q, KEY_E)
	var boost := 6.0 if Input.is_physical_key_pressed(KEY_SHIFT) else 1.0
	position += direction * speed * boost * delta
