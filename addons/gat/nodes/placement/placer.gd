# Built from src/nodes/placement/placer.ts. Edit the source and run "npm run build".
@tool
## Decides when a crowd's placement is applied, and applies it.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _HandEdits = preload("res://addons/gat/nodes/edits/hand_edits.gd")
const _NodeFollower = preload("res://addons/gat/nodes/placement/node_follower.gd")
const _Sharing = preload("res://addons/gat/nodes/placement/sharing.gd")
const _SourceReader = preload("res://addons/gat/nodes/placement/source_reader.gd")

var placement: GatPlacement = null
## While true, saved transforms are on their way, so nothing is laid out.
var is_restoring: bool = false
## What was wrong with the latest layout, for the editor.
var problem: String = ""
var shortcoming: String = ""
var follower: _NodeFollower = null
var hand_edits: _HandEdits
# A shared layout gave this crowd no instance, which a saved scene must not take for no layout.
var _is_left_empty: bool = false
var _crowd: Node3D
var _state: _CrowdState
# The layout waits for the tree, or for a node that may be added before the frame ends.
var _is_due: bool = false
var _was_shared: bool = false
# How many the crowd had before its placement was shared, for when that is undone. 0 while it is not shared.
var _own_count: int = 0
var _reader: _SourceReader = null
# In the editor, a hash of what the layout was made from. 0 takes the next one as that.
var _sources: int = 0

func _init(crowd: Node3D, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_state = state
	hand_edits = _HandEdits.new(crowd, state)

func set_placement(value: GatPlacement) -> void:
	if value == placement:
		return
	var others: Array[Node3D] = []
	if placement != null:
		placement.changed.disconnect(_follow_settings)
		others = self._list_sharers()
		others.erase(_crowd)
	placement = value
	hand_edits.follow_placement(value)
	self._note_nodes()
	_own_count = 0
	_is_left_empty = false
	_was_shared = value != null and value.share_between_crowds
	if value != null:
		value.changed.connect(_follow_settings)
	self.request()
	if not others.is_empty():
		self._get_placer(others[0]).call("request")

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
	_sources = 0

## Call when the crowd and the rest of its scene have entered the tree.
func enter_tree() -> void:
	hand_edits.loaded_count = -1
	if is_restoring and _state.core.get_count() == 0:
		_is_left_empty = true
	is_restoring = false
	if _is_due or (follower == null and self._follows()):
		self.request()

## For the editor to call now and then. Lays out again if a node or a resource that the layout is made from has changed.
func follow_sources() -> void:
	if placement == null or not _crowd.is_inside_tree() or is_restoring:
		return
	var sources: int = self._hash_sources()
	var has_changed: bool = _sources != 0 and sources != _sources
	_sources = sources
	if has_changed:
		self.apply()

## Whether there is a layout for a scene to keep.
func has_layout() -> bool:
	if placement == null:
		return false
	return _state.core.was_placed() if _state.core.get_count() > 0 else _is_left_empty

## Whether the placement, and not the user, decides the crowd's count.
func sets_count() -> bool:
	var placement: GatPlacement = self.placement
	return placement != null and self._runs(placement) and (placement.share_between_crowds or placement._sets_count())

func apply() -> void:
	self.stop_following()
	problem = ""
	shortcoming = ""
	var placement: GatPlacement = self.placement
	_is_due = placement != null and self.find_blocker() == "" and self._needs_tree(placement) and not _crowd.is_inside_tree()
	if placement != null and not _is_due:
		self._lay_out(placement)
	if placement == null or _is_due or problem != "":
		hand_edits.follow_count()

## For the inspector's button. The editor's classes are called by name, since an exported game has none.
func apply_with_undo() -> void:
	var editor: Object = Engine.get_singleton("EditorInterface")
	var history: Object = editor.call("get_editor_undo_redo")
	history.call("create_action", "Apply Placement")
	history.call("add_do_method", _crowd, "apply_placement")
	for crowd in self._list_sharers():
		for property in LAYOUT_PROPERTIES:
			history.call("add_undo_property", crowd, property, crowd.get(property))
	history.call("commit_action")

## Why the placement could not be applied now, as far as can be told without trying.
func find_blocker() -> String:
	var placement: GatPlacement = self.placement
	if placement == null:
		return ""
	if not self._runs(placement):
		return "its script does not run in the editor. Put @tool on its first line, and reload the scene."
	if not self._needs_tree(placement) or not _crowd.is_inside_tree():
		return ""
	if _crowd.global_basis.determinant() == 0.0:
		return "the crowd is scaled to nothing. Give it a scale above 0."
	var sharing: _Sharing = _Sharing.new(_crowd, placement)
	var first: Node3D = sharing.crowds[0]
	for problem in [sharing.find_problem(), placement._find_problem(first), placement._find_lost_node(first)]:
		if problem != "":
			return problem
	return ""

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

func _runs(placement: GatPlacement) -> bool:
	return not Engine.is_editor_hint() or (placement.get_script()).is_tool()

func _needs_tree(placement: GatPlacement) -> bool:
	return placement._needs_tree() or placement._refers_to_nodes()

func _follows() -> bool:
	var placement: GatPlacement = self.placement
	if not (placement is GatNodePlacement):
		return false
	return placement.follow or (Engine.is_editor_hint() and self._runs(placement) and placement._is_one_to_one())

# A filtered or shared layout of nodes has no node for each id, so it is edited like any other.
func _note_nodes() -> void:
	var placement: GatPlacement = self.placement
	hand_edits.is_on_nodes = placement is GatNodePlacement and (not self._runs(placement) or placement._is_one_to_one())

# All who share a placement hear of an edit, and the first lays out for all.
func _follow_settings() -> void:
	var is_shared: bool = (placement).share_between_crowds
	if Engine.is_editor_hint() and is_shared != _was_shared:
		_crowd.notify_property_list_changed()
	_was_shared = is_shared
	if self._list_sharers()[0] == _crowd:
		self.request()

func _list_sharers() -> Array[Node3D]:
	return _Sharing.new(_crowd, placement).crowds

func _get_placer(crowd: Node3D) -> RefCounted:
	return crowd.get("_gat_placer")

func _hash_sources() -> int:
	var placement = self.placement
	if not Engine.is_editor_hint() or not _crowd.is_inside_tree() or not self._runs(placement) or self._follows():
		return 0
	if _reader == null:
		_reader = _SourceReader.new()
	return _reader.read_layout(placement, self._list_sharers())

func _lay_out(placement: GatPlacement) -> void:
	var sharing: _Sharing = _Sharing.new(_crowd, placement)
	var problem: String = self.find_blocker()
	var shortcoming: String = ""
	var places: Array[Transform3D] = []
	if problem == "":
		var is_shared: bool = placement.share_between_crowds
		var own_count: int = _own_count if _own_count > 0 else hand_edits.count_laid_out()
		places = placement._lay_out(sharing.crowds[0], placement.shared_count if is_shared else own_count)
		problem = placement._problem
		shortcoming = placement._shortcoming
		if shortcoming == "" and is_shared and sharing.crowds.size() == 1:
			shortcoming = ALONE
	var parts: Array = sharing.split(places) if problem == "" else []
	for index in range(sharing.crowds.size()):
		var placer: RefCounted = self._get_placer(sharing.crowds[index])
		placer.call("_note_outcome", problem, shortcoming)
		if problem == "":
			placer.call("_take", placement, parts[index])

func _note_outcome(problem: String, shortcoming: String) -> void:
	self.stop_following()
	self.problem = problem
	self.shortcoming = shortcoming
	_sources = self._hash_sources()
	if problem == "":
		_is_due = false

## Puts this crowd's instances on its part of a layout.
func _take(placement: GatPlacement, transforms: Array[Transform3D]) -> void:
	_is_left_empty = placement.share_between_crowds and transforms.is_empty()
	var rows: PackedFloat32Array = self._write_rows(transforms)
	if problem != "":
		return
	# Each node needs its instance, so removed ids come back.
	if placement is GatNodePlacement:
		while _state.core.count_free_ids() > 0:
			_state.add_instance(Transform3D.IDENTITY)
	if not placement.share_between_crowds:
		_own_count = 0
	elif _own_count == 0:
		_own_count = hand_edits.count_laid_out()
	self._note_nodes()
	hand_edits.lay_over(rows)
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

const ALONE: String = "No other crowd shares its placement. Duplicate this node and change the Character, or turn off Share Between Crowds."

## The crowd's properties that a layout changes, in the order in which to restore them.
const LAYOUT_PROPERTIES: Array[String] = ["_has_saved_layout", "instance_count", "_instance_rows", "_removed_ids", "_hand_edits"]
