extends "res://demo/demo.gd"
## Two armies meet in files. The front soldiers fight, the files close up over the dead, and newcomers join at the back.
## Each frame the script touches only those who are marching. All else follows from the crowd's signals.

const Armoury := preload("res://demo/armoury.gd")

const TINTS: Array[Color] = [Color(0.65, 0.8, 1.0), Color(1.0, 0.58, 0.45)]
const RANKS := 8
const SPACING := 1.4
## Metres between two soldiers who fight.
const REACH := 1.7
## Metres that the armies march before they meet, and that a newcomer marches.
const APPROACH := 4.0
## Metres a second of the walk clip.
const WALK_SPEED := 1.2
const BLOW_TIME := 0.6
const LYING_TIME := 1.5
const FADE_TIME := 1.5


class Soldier:
	var id: int
	## Even files are one army's. Each faces the odd one after it.
	var file: int
	var health := randi_range(1, 3)
	var pace := randf_range(0.9, 1.1)
	var stagger := Vector3(randf_range(-0.1, 0.1), 0.0, randf_range(-0.15, 0.15))
	var transform: Transform3D


## Each is an Array[Soldier] of the living, from the front.
var _files: Array[Array] = []
var _living: Dictionary[int, Soldier] = {}
## Where each marching soldier is going.
var _goals: Dictionary[Soldier, Vector3] = {}


func _start(character: GatCharacter) -> void:
	character.rig.get_clip(&"attack").add_event(&"blow", BLOW_TIME)
	crowd.attachments = [Armoury.create_shield(), Armoury.create_spear(), Armoury.create_banner()]
	crowd.playback_default_blend_time = 0.25
	crowd.animation_event.connect(_on_animation_event)
	crowd.animation_finished.connect(_on_animation_finished)

	for file in 2 * ceili(count / (2.0 * RANKS)):
		_files.append([] as Array[Soldier])
	for index in count:
		var soldier := _enlist(index % _files.size())
		crowd.seek(soldier.id, randf())
	# Otherwise the first fade would compile the shaders again, in the middle of the battle.
	crowd.prepared_looks = GatMultiMeshInstance3D.LOOK_COLOR | GatMultiMeshInstance3D.LOOK_ALPHA
	camera.look_at_from_position(Vector3(2.5, 4.6, 7.0), Vector3(0.0, 0.9, -3.5))


func _process(delta: float) -> void:
	for soldier: Soldier in _goals.keys():
		var goal := _goals[soldier]
		soldier.transform.origin = soldier.transform.origin.move_toward(goal, WALK_SPEED * soldier.pace * delta)
		crowd.set_instance_transform(soldier.id, soldier.transform)
		if soldier.transform.origin == goal:
			_goals.erase(soldier)
			_choose_clip(soldier)
			var foe := _find_foe(soldier)
			if foe != null:
				_choose_clip(foe)


func _unhandled_input(event: InputEvent) -> void:
	var click := event as InputEventMouseButton
	if click == null or not click.pressed or click.button_index != MOUSE_BUTTON_LEFT:
		return
	var from := camera.project_ray_origin(click.position)
	var hit := crowd.intersect_ray(from, from + camera.project_ray_normal(click.position) * camera.far)
	if not hit.is_empty() and _living.has(hit.id):
		_kill(_living[hit.id])


## A clip that is fading out has no events, so a soldier who dies in mid-swing lands no blow.
func _on_animation_event(id: int, _clip: StringName, event: StringName, _args: Array) -> void:
	var foe := _find_foe(_living[id]) if event == &"blow" else null
	if foe == null:
		return
	foe.health -= 1
	if foe.health == 0:
		_kill(foe)


func _on_animation_finished(id: int, clip: StringName) -> void:
	if clip != &"death":
		_choose_clip(_living[id])


## Adds a soldier behind a file, and has him march up to it.
func _enlist(file: int) -> Soldier:
	var army := file % 2
	var soldier := Soldier.new()
	soldier.file = file
	_files[file].append(soldier)
	var facing := Basis(Vector3.UP, PI / 2.0 if army == 0 else -PI / 2.0)
	soldier.transform = Transform3D(facing, _find_place(soldier) - facing.z * APPROACH)
	soldier.id = crowd.add_instance(soldier.transform)
	_living[soldier.id] = soldier

	crowd.set_instance_color(soldier.id, TINTS[army])
	var draw := randf()
	if draw < 0.6:
		crowd.set_instance_mesh_visible(soldier.id, &"shield", true)
		soldier.health += 1
	else:
		crowd.set_instance_mesh_visible(soldier.id, &"spear" if draw < 0.93 else &"banner", true)
	_march(soldier)
	return soldier


func _kill(soldier: Soldier) -> void:
	var file := _files[soldier.file]
	var rank := file.find(soldier)
	file.remove_at(rank)
	_living.erase(soldier.id)
	_goals.erase(soldier)
	crowd.play(soldier.id, &"death", 0.1)
	var fade_delay := crowd.get_current_animation_length(soldier.id) + LYING_TIME
	crowd.fade_out_instance(soldier.id, FADE_TIME, fade_delay)
	create_tween().tween_callback(_replace.bind(soldier)).set_delay(fade_delay + FADE_TIME)
	for follower: Soldier in file.slice(rank):
		_march(follower)


func _replace(fallen: Soldier) -> void:
	crowd.remove_instance(fallen.id)
	var newcomer := _enlist(fallen.file)
	crowd.set_instance_alpha(newcomer.id, 0.0)
	crowd.fade_in_instance(newcomer.id, FADE_TIME)


func _march(soldier: Soldier) -> void:
	_goals[soldier] = _find_place(soldier)
	_choose_clip(soldier)


func _choose_clip(soldier: Soldier) -> void:
	if _goals.has(soldier):
		crowd.play(soldier.id, &"walk", -1.0, soldier.pace)
	elif _find_foe(soldier) != null:
		crowd.play(soldier.id, &"attack", -1.0, randf_range(0.8, 1.25))
	else:
		crowd.play(soldier.id, &"idle", -1.0, soldier.pace)


## Null unless both stand at the front.
func _find_foe(soldier: Soldier) -> Soldier:
	var facing_file := _files[soldier.file ^ 1]
	if facing_file.is_empty() or _files[soldier.file][0] != soldier:
		return null
	var foe: Soldier = facing_file[0]
	return null if _goals.has(soldier) or _goals.has(foe) else foe


func _find_place(soldier: Soldier) -> Vector3:
	var along := (soldier.file >> 1) * SPACING
	var depth := REACH / 2.0 + _files[soldier.file].find(soldier) * SPACING
	var front := sin(along * 0.35) * 0.8
	return Vector3(front + (-depth if soldier.file % 2 == 0 else depth), 0.0, -along) + soldier.stagger
