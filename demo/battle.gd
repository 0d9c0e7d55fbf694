extends "res://demo/demo.gd"
## Two armies meet on hills, and you command the blue one. The navigation walks them, and their gaits follow.
## The script touches only those who strike a blow or are hit.

const Armoury := preload("res://demo/armoury.gd")

const BLUE := 1
const RED := 2
const TINTS: Dictionary[int, Color] = {BLUE: Color(0.55, 0.72, 1.0), RED: Color(1.0, 0.5, 0.4)}
const SPACING := 1.3
## Metres between the armies at the start, and between two soldiers' bodies as they fight.
const NO_MANS_LAND := 26.0
const REACH := 0.8
const BLOW_TIME := 0.6
const FULL_HEALTH := 6

var selected: GatSelection

var _health := PackedByteArray()
## Whom each soldier last came in reach of, or -1.
var _foes := PackedInt32Array()
var _press := Vector2.ZERO

@onready var navigation: GatNavigation3D = $Navigation
@onready var box: Control = $Box


func _start(character: GatCharacter) -> void:
	character.rig.get_clip(&"attack").add_event(&"blow", BLOW_TIME)
	crowd.attachments = [Armoury.create_shield(), Armoury.create_spear(), Armoury.create_banner(),
			Armoury.create_ring(), Armoury.create_health_bar()]
	crowd.collected_events = ["blow"]
	crowd.animation_finished.connect(_on_animation_finished)
	crowd.instance_count = count
	_muster(BLUE, range(0, count, 2), -1.0)
	_muster(RED, range(1, count, 2), 1.0)
	for id in count:
		_health.append(FULL_HEALTH)
		_foes.append(-1)
		crowd.set_instance_mesh_visible(id, &"banner" if randf() < 0.01 else [&"shield", &"spear"].pick_random(), true)
	selected = crowd.select([])
	crowd.select_all().chase(-1, REACH)
	var front := navigation.get_closest_point(Vector3.ZERO)
	camera.look_at_from_position(front + Vector3(3.0, 10.0, 22.0), front + Vector3(0.0, 0.0, -4.0))


## Stands an army in a block that is eight times as wide as it is deep, facing the other.
func _muster(team: int, ids: PackedInt32Array, side: float) -> void:
	var files := ceili(sqrt(ids.size() * 8.0))
	var places := PackedVector3Array()
	for index in ids.size():
		var rank := floorf(float(index) / files) + randf() * 0.3
		var file := index % files - files / 2.0 + randf() * 0.3
		places.append(Vector3(side * (NO_MANS_LAND / 2.0 + rank * SPACING), 0.0, file * SPACING))
	var yaws := PackedFloat32Array()
	yaws.resize(ids.size())
	yaws.fill(-side * PI / 2.0)
	var army := crowd.select(ids)
	army.set_positions(places)
	army.set_yaws(yaws)
	army.set_groups(team)
	army.set_instance_color(TINTS[team])


func _process(_delta: float) -> void:
	var met := crowd.take_in_reach()
	for index in met.size():
		_foes[met.ids[index]] = met.other_ids[index]
		_strike(met.ids[index])
	for id in crowd.take_events(&"blow").ids:
		var foe := _find_foe(id)
		if foe < 0:
			continue
		_health[foe] = maxi(0, _health[foe] - randi_range(1, 4))
		crowd.set_instance_bar_value(foe, &"health", float(_health[foe]) / FULL_HEALTH)
		if _health[foe] == 0:
			# The dead stay down and block nobody, since the clip is named like a death.
			crowd.play(foe, &"death", 0.1)


func _on_animation_finished(id: int, _clip: StringName) -> void:
	_strike(id)


## A soldier stands while he attacks, and then goes on with his order.
func _strike(id: int) -> void:
	if _find_foe(id) >= 0:
		crowd.play(id, &"attack", 0.15, randf_range(0.8, 1.25))


## Gives -1 unless both are alive, and still near each other.
func _find_foe(id: int) -> int:
	var foe := _foes[id]
	if foe < 0 or _health[id] == 0 or _health[foe] == 0:
		return -1
	var distance := crowd.get_instance_transform(id).origin.distance_to(crowd.get_instance_transform(foe).origin)
	return foe if distance < 2.5 * REACH else -1


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventKey and event.pressed and event.physical_keycode == KEY_SPACE:
		selected.chase(-1, REACH)
	elif event is InputEventMouseMotion and box.visible:
		var dragged := Rect2(_press, event.position - _press).abs()
		box.position = dragged.position
		box.size = dragged.size
	elif event is InputEventMouseButton and event.button_index == MOUSE_BUTTON_LEFT:
		box.visible = event.pressed
		box.size = Vector2.ZERO
		if event.pressed:
			_press = event.position
		elif _press.distance_to(event.position) > 6.0:
			_select(Rect2(_press, event.position - _press))
		else:
			_send(event.position, event.ctrl_pressed)


func _select(rect: Rect2) -> void:
	selected.set_instance_mesh_visible(&"ring", false)
	var ids := Array(crowd.get_instances_in_screen_rect(camera, rect, BLUE))
	selected = crowd.select(ids.filter(func(id: int) -> bool: return _health[id] > 0))
	selected.set_instance_mesh_visible(&"ring", true)


func _send(screen_point: Vector2, in_formation: bool) -> void:
	var from := camera.project_ray_origin(screen_point)
	var ray := PhysicsRayQueryParameters3D.create(from, from + camera.project_ray_normal(screen_point) * camera.far)
	var hit := get_world_3d().direct_space_state.intersect_ray(ray)
	if hit.is_empty():
		return
	for id in selected.ids:
		_foes[id] = -1
	if in_formation:
		selected.move_in_formation(hit.position, GatSelection.FORMATION_WEDGE)
	else:
		selected.move_to(hit.position)
