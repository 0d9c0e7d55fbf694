extends "res://demo/demo.gd"
## Fills a field with any model. Each instance plays one of the model's clips.
## --clips=res://A|res://B on the command line adds the clips of other files.

var _loops: Array[StringName] = []
var _actions: Array[StringName] = []


func _bake(baker: GatBaker) -> GatCharacter:
	var options := GatBakeOptions.new()
	options.clip_sources = _read_arguments().get("clips", "").split("|", false)
	return baker.bake(model, options)


func _start(character: GatCharacter) -> void:
	crowd.instance_count = count
	_place_instances(character.get_lod_mesh(0).get_aabb())
	_start_clips(character.rig)


## Scales any model to a person's size, and stands the crowd in a square that starts in front of the camera.
func _place_instances(bounds: AABB) -> void:
	var size := 1.9 / bounds.get_longest_axis_size()
	var spacing := 1.7
	var side := ceili(sqrt(count))
	for id in count:
		var row := floori(float(id) / side)
		var cell := Vector3(id % side - (side - 1) / 2.0, 0.0, -row)
		var jitter := Vector3(randf_range(-0.2, 0.2), 0.0, randf_range(-0.2, 0.2))
		var facing := Basis(Vector3.UP, randf_range(-0.5, 0.5)).scaled(Vector3.ONE * size)
		crowd.set_instance_transform(id, Transform3D(facing, (cell + jitter) * spacing))
	camera.look_at_from_position(Vector3(2.5, 3.6, 5.5), Vector3(0.0, 0.6, -3.5))


func _start_clips(rig: GatRig) -> void:
	for clip_name in rig.get_clip_names():
		var loops := rig.get_clip(clip_name).loop_mode != Animation.LOOP_NONE
		(_loops if loops else _actions).append(clip_name)
	if _loops.is_empty():
		for clip_name in _actions:
			rig.get_clip(clip_name).loop_mode = Animation.LOOP_LINEAR
		_loops = _actions
		_actions = []
	if _loops.is_empty():
		return

	for id in count:
		var clip: StringName = _loops.pick_random()
		crowd.play(id, clip, 0.0, randf_range(0.9, 1.1))
		crowd.seek(id, randf() * rig.get_clip(clip).length)
	crowd.animation_finished.connect(_on_animation_finished)


## A few instances at a time break off for an action.
func _physics_process(_delta: float) -> void:
	if not _actions.is_empty() and randf() < count / 2000.0:
		crowd.play(randi() % count, _actions.pick_random(), 0.25)


func _on_animation_finished(id: int, _clip: StringName) -> void:
	crowd.play(id, _loops.pick_random(), 0.5)
