# Built from src/render/impostor/shared_model.ts. Edit the source and run "npm run build".
@tool
## A model that crowds share, and that is built in the background.
extends RefCounted

const _Job = preload("res://addons/gat/render/impostor/job.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")

var model: _ImpostorModel
var users: int = 0
var job: _Job

func _init(unbuilt: _ImpostorModel):
	# ERROR: Unsupported expression: SuperKeyword
	model = unbuilt
	job = _Job.new(func():
		unbuilt.build()
		return true
		)
