extends "res://demo/demo.gd"
## A festival of 1,048,576 fans in one node. Near ones are meshes, far ones are impostors, and the farthest are points.
## None of that needs a setting: this script only places them, colours their shirts and flies the camera.

const Hills := preload("res://demo/hills.gd")

const COMPATIBILITY_COUNT := 65536
## Fans stand in square blocks of so many a side, with lanes between the blocks.
const BLOCK_SIDE := 32
const BLOCK_METRES := 31.0
const SPACING := 0.86
## Where the front row stands along Z.
const FRONT := 496.0
const TEAMS: Array[Color] = [Color("d8382e"), Color("f2c12e"), Color("2f6fd0"), Color("f4f0e6"), Color("2fa35a"), Color("ee7d2b")]
const FLIGHT_SECONDS := 120.0
## Metres to which fans are drawn until the impostors are made, and the frames that must pass with none pending.
const FIRST_DISTANCE := 90.0
const CALM_FRAMES := 8

var is_flying := true

var _blocks_across := 1
var _flight := 0.0
var _calm_frames := 0

@onready var hills: Hills = $Hills


func _bake(_baker: GatBaker) -> GatCharacter:
	return load("res://demo/fan.crowd.res")


func _start(_character: GatCharacter) -> void:
	if RenderingServer.get_current_rendering_method() == "gl_compatibility" and not _read_arguments().has("count"):
		count = mini(count, COMPATIBILITY_COUNT)
	var variation: GatVariation = load("res://demo/fans.tres").duplicate()
	variation.clip_weights = {&"cheer": 1.0, &"sway": 1.5}
	crowd.variation = variation
	crowd.autoplay_clips = ["cheer", "sway"]
	crowd.autoplay_speed_range = Vector2(0.8, 1.2)
	crowd.rand_anim_offset = true
	# Until its impostors are made, a crowd is drawn as meshes, and a million of those would be slow.
	crowd.draw_distance = FIRST_DISTANCE
	crowd.instance_count = count
	var blocks := ceili(float(count) / BLOCK_SIDE ** 2)
	_blocks_across = ceili(sqrt(blocks))
	for block in blocks:
		_fill_block(block)
	_fly(0.0)


## Most of a block wear the shirt of one team.
func _fill_block(block: int) -> void:
	var cell := Vector2(block % _blocks_across - _blocks_across / 2.0, -floorf(float(block) / _blocks_across))
	var corner := Vector3(cell.x * BLOCK_METRES + 2.0, 0.0, FRONT + cell.y * BLOCK_METRES)
	var ids := PackedInt32Array(range(block * BLOCK_SIDE ** 2, mini((block + 1) * BLOCK_SIDE ** 2, count)))
	var places := PackedVector3Array()
	var yaws := PackedFloat32Array()
	var supporters := PackedInt32Array()
	for index in ids.size():
		var seat := Vector3(index % BLOCK_SIDE + randf() * 0.6, 0.0, randf() * 0.6 - floorf(float(index) / BLOCK_SIDE))
		var place := corner + seat * SPACING
		place.y = hills.find_height(place)
		places.append(place)
		yaws.append(randf_range(-0.6, 0.6))
		if randf() < 0.7:
			supporters.append(ids[index])
	var fans := crowd.select(ids)
	fans.set_positions(places)
	fans.set_yaws(yaws)
	crowd.select(supporters).set_instance_region_color(&"shirt", TEAMS.pick_random())


func _process(delta: float) -> void:
	if is_flying:
		_fly(delta)
	if crowd.draw_distance > 0.0:
		var is_pending := crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_PENDING_IMPOSTORS) > 0
		_calm_frames = 0 if is_pending else _calm_frames + 1
		if _calm_frames > CALM_FRAMES:
			crowd.draw_distance = 0.0


## A round that starts slowly, just over the heads at the front, and is highest at the back.
func _fly(delta: float) -> void:
	_flight += delta * TAU / FLIGHT_SECONDS
	var angle := _flight - sin(_flight)
	var radius := _blocks_across * BLOCK_METRES / 2.0
	var middle := Vector3(0.0, 0.0, FRONT - radius)
	var eye := middle + Vector3(sin(angle) * radius * 0.7 + 9.0, 0.0, cos(angle) * (radius + 4.8))
	eye.y = hills.find_height(eye) + 3.7 + radius * 0.4 * sin(angle / 2.0) ** 2
	middle.y = hills.find_height(middle) - radius * 0.05
	camera.look_at_from_position(eye, middle)


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventMouseButton and event.button_index == MOUSE_BUTTON_RIGHT:
		is_flying = false
	if not (event is InputEventKey and event.pressed) or event.echo:
		return
	match event.physical_keycode:
		KEY_I:
			crowd.impostors_enabled = not crowd.impostors_enabled
		KEY_O:
			crowd.occlusion_culling_enabled = not crowd.occlusion_culling_enabled
		KEY_L:
			crowd.debug_draw ^= GatMultiMeshInstance3D.DEBUG_DRAW_LOD
		KEY_F:
			$Figures.visible = not $Figures.visible
		KEY_SPACE:
			is_flying = not is_flying
		KEY_W, KEY_A, KEY_S, KEY_D, KEY_Q, KEY_E:
			is_flying = false


func _save_picture(path: String) -> void:
	is_flying = false
	while crowd.draw_distance > 0.0:
		await RenderingServer.frame_post_draw
	super(path)
