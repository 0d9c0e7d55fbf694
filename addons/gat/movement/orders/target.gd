# Built from src/movement/orders/target.ts. Edit the source and run "npm run build".
@tool
## A node that instances follow or flee. The methods run on a worker, and the main thread reads `is_used` between steps.
extends RefCounted

const _Navigator = preload("res://addons/gat/core/navigator.gd")

## Its number in the navigator.
var number: int = 0
var node_id: int = 0
## For a message when it is gone.
var node_name: String = ""
## From the crowd. Only one that was loaded has it, until the node is found.
var path: NodePath = NodePath("")
## Whether any order had it at the last step, and whether one was given since.
var is_used: bool = true
var is_wanted: bool = true

func move(navigator, party: int, point: Vector3) -> void:
	is_used = navigator.move_target(party, number, point)

func end(navigator, party: int, cause: String) -> void:
	var count: int = navigator.end_target(party, number)
	if count == 0:
		return
	var subject: String = "1 instance has" if count == 1 else "" + str(count) + " instances have"
	push_warning("" + str(subject) + " halted: \"" + str(node_name) + "\", the node to follow or flee, " + str(cause))
