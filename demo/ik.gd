extends "res://demo/demo.gd"
## Everyone looks at a ball, by one default target. Those near it reach for it, each by a target of their own.

const Keys := preload("res://demo/keys.gd")
const SPACING := 1.3
const BALL_SPEED := 2.5
## Metres from the ball within which a hand goes up.
const REACH := 2.2

var ball := MeshInstance3D.new()


func _start(character: GatCharacter) -> void:
	# A game would set the chains up once, on the dock's IK page.
	var head := GatIKChain.new()
	head.name = "head"
	head.type = GatIKChain.TYPE_LOOK_AT
	head.joint = "Head"
	var hand := GatIKChain.new()
	hand.name = "hand"
	hand.joint = "LeftHand"
	hand.direction = Vector3.FORWARD
	hand.keep_end_rotation = false
	character.ik_chains = [head, hand]

	crowd.instance_count = count
	crowd.autoplay = "idle"
	crowd.rand_anim_offset = true
	stand_in_rows(crowd, 12, Vector2(SPACING, SPACING))
	ball.mesh = SphereMesh.new()
	ball.scale = Vector3.ONE * 0.25
	ball.position = Vector3(0.2, 1.9, 0.7)
	crowd.add_child(ball)
	camera.look_at_from_position(Vector3(1.0, 2.6, 5.0), Vector3(0.0, 1.0, -1.0))


func _process(delta: float) -> void:
	ball.position += Keys.get_direction() * BALL_SPEED * delta
	crowd.set_default_ik_target("head", ball.position)
	for id in count:
		var shoulders := crowd.get_instance_transform(id).origin + Vector3.UP * 1.3
		var weight := smoothstep(REACH, REACH * 0.7, shoulders.distance_to(ball.position))
		if weight > 0.0 or crowd.get_ik_weight(id, "hand") > 0.0:
			crowd.set_ik_target(id, "hand", ball.position, weight)
