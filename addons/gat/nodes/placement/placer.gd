# Built from src/nodes/placement/placer.ts. Edit the source and run "npm run build".
@tool
## Decides when a crowd's placement is applied, and applies it.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _NodeFollower = preload("res://addons/gat/nodes/placement/node_follower.gd")

var placement: GatPlacement = null
## While true, saved transforms are on their way, so nothing is laid out.
var is_restoring: bool = false
## What was wrong with the latest layout, for the editor.
var problem: String = ""
var shortcoming: String = ""
var follower: _NodeFollower = null
var _crowd: Node3D
var _state: _CrowdState
# The layout waits for the tree, or for a node that may be added before the frame ends.
var _is_due: bool = false

func _init(crowd: Node3D, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_state = state

func set_placement(value: GatPlacement) -> void:
	if value == placement:
		return
	if placement != null:
		placement.changed.disconnect(request)
	placement = value
	if value != null:
		value.changed.connect(request)
	self.request()

## Lays the instances out now if it can, and else as soon as it can.
func request() -> void:
	if is_restoring:
		return
	self.apply()
	if problem == "":
		return
	# Properties may be set in any order, so a problem counts only if it lasts the frame.
	_is_due = true
	_retry.call_deferred()

## Leaves the instances where a scene, an undo or a saved state has just put them.
func keep_transforms() -> void:
	is_restoring = false
	_is_due = false

## Call when the crowd and the rest of its scene have entered the tree.
func enter_tree() -> void:
	is_restoring = false
	if _is_due or (follower == null and self._follows()):
		self.request()

func apply() -> void:
	self.stop_following()
	problem = ""
	shortcoming = ""
	var placement: GatPlacement = self.placement
	_is_due = placement != null and self.find_blocker() == "" and placement._needs_tree() and not _crowd.is_inside_tree()
	if placement != null and not _is_due:
		self._lay_out(placement)

## For the inspector's button. The editor's classes are called by name, since an exported game has none.
func apply_with_undo() -> void:
	var editor: Object = Engine.get_singleton("EditorInterface")
	var history: Object = editor.call("get_editor_undo_redo")
	history.call("create_action", "Apply Placement")
	history.call("add_do_method", _crowd, "apply_placement")
	for property in LAYOUT_PROPERTIES:
		history.call("add_undo_property", _crowd, property, _crowd.get(property))
	history.call("commit_action")

## Why the placement could not be applied now, as far as can be told without trying.
func find_blocker() -> String:
	var placement: GatPlacement = self.placement
	if placement == null:
		return ""
	if Engine.is_editor_hint() and not (placement.get_script()).is_tool():
		return "its script does not run in the editor. Put @tool on its first line, and reload the scene."
	if not placement._needs_tree() or not _crowd.is_inside_tree():
		return ""
	if _crowd.global_basis.determinant() == 0.0:
		return "the crowd is scaled to nothing. Give it a scale above 0."
	return placement._find_problem(_crowd)

func report() -> void:
	if problem != "":
		push_error("Cannot apply the placement of \"" + str(_crowd.name) + "\": " + str(problem))

func stop_following() -> void:
	if follower != null:
		follower.release()
	follower = null

func _retry() -> void:
	if not _is_due or not is_instance_valid(_crowd):
		return
	self.apply()
	if not Engine.is_editor_hint():
		self.report()

func _follows() -> bool:
	return placement is GatNodePlacement and (placement.follow or Engine.is_editor_hint())

func _lay_out(placement: GatPlacement) -> void:
	problem = self.find_blocker()
	if problem != "":
		return
	var transforms: Array[Transform3D] = placement._lay_out(_crowd, _state.core.get_count())
	problem = placement._problem
	shortcoming = placement._shortcoming
	var rows: PackedFloat32Array = self._write_rows(transforms)
	if problem != "":
		return
	# Each node needs its instance, so removed ids come back.
	if placement is GatNodePlacement:
		while _state.core.count_free_ids() > 0:
			_state.add_instance(Transform3D.IDENTITY)
	_state.core.set_count(transforms.size())
	_state.set_rows(rows, 0)
	_state.core.teleport(0, transforms.size())
	if not self._follows():
		return
	follower = _NodeFollower.new(_crowd, _state, placement)
	follower.connect("nodes_changed", request, Object.CONNECT_DEFERRED)

func _write_rows(transforms: Array[Transform3D]) -> PackedFloat32Array:
	var rows: PackedFloat32Array = PackedFloat32Array()
	if transforms.size() > _Format.MAX_INSTANCES:
		problem = "it gives " + str(transforms.size()) + " transforms. Give at most " + str(_Format.MAX_INSTANCES) + "."
		return rows
	rows.resize(transforms.size() * _Layout.MATRIX_WORDS)
	for id in range(transforms.size()):
		if not transforms[id].is_finite():
			problem = "it puts instance " + str(id) + " at " + str(transforms[id]) + ". Give finite numbers."
		_Words.write_transform(rows, id * _Layout.MATRIX_WORDS, transforms[id])
	return rows

## The crowd's properties that a layout changes, in the order in which to restore them.
const LAYOUT_PROPERTIES: Array[String] = ["instance_count", "_instance_rows", "_removed_ids"]
