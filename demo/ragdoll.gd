extends "res://demo/demo.gd"
## A soldier who is hit becomes a physics ragdoll. Once that lies still it becomes an instance again, so the fallen cost
## no physics, no nodes and no draw calls.

const RagdollBody := preload("res://demo/ragdoll_body.gd")
const SPACING := 1.4
const COLUMNS := 14
const BLAST_RADIUS := 1.9
const BLAST_SPEED := 4.0
## Where the first blasts are, which need no click.
const OPENING_BLASTS: Array[Vector3] = [Vector3(-2.6, 0.0, -1.2), Vector3(2.9, 0.0, -1.0)]
const RISING_TIME := 0.9

## By id.
var ragdolls: Dictionary[int, Node3D] = {}
var fallen: Dictionary[int, bool] = {}


func _start(_character: GatCharacter) -> void:
	crowd.instance_count = count
	crowd.autoplay = "idle"
	crowd.rand_anim_offset = true
	# The shape that a Skeleton3D gives, so that neither swap shows.
	crowd.skinning = GatMultiMeshInstance3D.SKINNING_LINEAR
	stand_in_rows(crowd, COLUMNS, Vector2(SPACING, SPACING))
	camera.look_at_from_position(Vector3(1.5, 7.0, 8.5), Vector3(0.0, 0.0, 0.0))
	for point in OPENING_BLASTS:
		blast(point)


func _unhandled_input(event: InputEvent) -> void:
	if event is InputEventMouseButton and event.pressed and event.button_index == MOUSE_BUTTON_LEFT:
		var from := camera.project_ray_origin(event.position)
		var direction := camera.project_ray_normal(event.position)
		var hit := crowd.intersect_ray(from, from + direction * camera.far)
		var point: Variant = hit.position if hit else Plane(Vector3.UP).intersects_ray(from, direction)
		if point != null:
			blast(point * Vector3(1.0, 0.0, 1.0))
	elif event is InputEventKey and event.pressed and event.physical_keycode == KEY_SPACE:
		crowd.select(fallen.keys()).play("idle", RISING_TIME)
		fallen.clear()


func blast(point: Vector3) -> void:
	for id in crowd.get_instances_in_radius(point, BLAST_RADIUS):
		if not ragdolls.has(id):
			var away := (crowd.get_instance_transform(id).origin - point).normalized()
			_hand_off(id, (away * 0.7 + Vector3.UP) * BLAST_SPEED)


func _hand_off(id: int, velocity: Vector3) -> void:
	var actor: Node3D = model.instantiate()
	add_child(actor)
	var skeleton: Skeleton3D = actor.find_children("*", "Skeleton3D")[0]
	var body := RagdollBody.new()
	skeleton.reset_bone_poses()
	skeleton.add_child(body)
	crowd.copy_pose_to(id, actor)
	crowd.set_instance_visible(id, false)
	body.throw(velocity)
	body.settled.connect(_hand_back.bind(id))
	ragdolls[id] = actor
	fallen.erase(id)


func _hand_back(id: int) -> void:
	crowd.copy_pose_from(id, ragdolls[id])
	crowd.set_instance_visible(id, true)
	ragdolls[id].queue_free()
	ragdolls.erase(id)
	fallen[id] = true
