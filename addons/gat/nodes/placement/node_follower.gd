# Built from src/nodes/placement/node_follower.ts. Edit the source and run "npm run build".
@tool
## Keeps a crowd's instances on the nodes of a placement. Call `release` when done.
extends RefCounted

const _Columns = preload("res://addons/gat/core/space/columns.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _NodeWatcher = preload("res://addons/gat/nodes/placement/node_watcher.gd")

## In the editor, a node came or went. The crowd lays itself out again, so that a saved scene has no gaps in its ids.
signal nodes_changed
var _crowd: Node3D
var _state: _CrowdState
var _placement: GatNodePlacement
# Nodes and watchers are kept by object id, since they may be freed at any time.
var _watchers: Dictionary = {}
var _ids: Dictionary = {}
var _nodes: Dictionary = {}
var _crowd_watcher: _NodeWatcher = _NodeWatcher.new()
# The instances whose nodes moved. They are placed in one call, when the tick or the frame ends.
var _moved: PackedInt32Array = PackedInt32Array()
# Nodes that entered or left the tree. They are looked at when the frame ends, so one that only changed parent stays.
var _unsettled: Dictionary = {}

## The crowd must be in the tree, with an instance for each node.
func _init(crowd: Node3D, state: _CrowdState, placement: GatNodePlacement):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_state = state
	_placement = placement
	var nodes: Array[Node3D] = placement._list_nodes(crowd)
	for id in range(nodes.size()):
		self._watch(nodes[id], id)
	_crowd_watcher.moved.connect(_note_all)
	_crowd_watcher.watch(crowd)
	crowd.get_tree().node_added.connect(_note_node)
	crowd.connect("tree_entered", _settle, Object.CONNECT_DEFERRED)
	state.instance_removed.connect(_forget)

func release() -> void:
	for id in _nodes.keys():
		self._forget(id)
	if is_instance_valid(_crowd_watcher):
		_crowd_watcher.queue_free()

func find_node(id: int) -> Node3D:
	return instance_from_id(_nodes.get(id, 0))

## -1 if no instance follows the node. One that entered the tree in this frame gets its instance now.
func find_id(node: Node) -> int:
	if _unsettled.has(node.get_instance_id()):
		self._settle()
	return _ids.get(node.get_instance_id(), -1)

func _watch(node: Node3D, id: int) -> void:
	var watcher: _NodeWatcher = _NodeWatcher.new()
	watcher.id = id
	watcher.variation = _placement._find_variation(id)
	_watchers.set(id, watcher.get_instance_id())
	_nodes.set(id, node.get_instance_id())
	_ids.set(node.get_instance_id(), id)
	watcher.watch(node)
	watcher.moved.connect(_note_move)
	watcher.jumped.connect(_jump)
	watcher.visibility_changed.connect(_show.bind(watcher))
	watcher.tree_exiting.connect(_unsettle.bind(node.get_instance_id()))
	if not watcher.is_visible_in_tree():
		self._show(watcher)

func _forget(id: int) -> void:
	if not _nodes.has(id):
		return
	var watcher: _NodeWatcher = self._find_watcher(id)
	if watcher != null:
		watcher.set_block_signals(true)
		watcher.queue_free()
		if not watcher.is_visible_in_tree():
			_state.core.set_shown(PackedInt32Array([id]), true)
	_ids.erase(_nodes.get(id))
	_nodes.erase(id)
	_watchers.erase(id)

func _find_watcher(id: int) -> _NodeWatcher:
	return instance_from_id(_watchers.get(id, 0))

func _note_move(watcher: Node3D) -> void:
	if _moved.is_empty():
		_place_moved.call_deferred()
	_moved.append((watcher).id)

func _note_all(crowd_watcher: Node3D) -> void:
	if not crowd_watcher.global_transform.is_finite():
		return
	if _moved.is_empty():
		_place_moved.call_deferred()
	_moved = PackedInt32Array(_watchers.keys())

func _place_moved() -> void:
	var ids: PackedInt32Array = _moved
	_moved = PackedInt32Array()
	self._place(ids)

func _jump(watcher: Node3D) -> void:
	var id: int = (watcher).id
	self._place(PackedInt32Array([id]))
	_state.core.teleport(id, 1)

func _place(ids: PackedInt32Array) -> void:
	var can_place: bool = is_instance_valid(_crowd) and _crowd.is_inside_tree() and _crowd.global_basis.determinant() != 0.0
	var inverse: Transform3D = _crowd.global_transform.affine_inverse() if can_place else Transform3D.IDENTITY
	var count: int = _state.core.get_count()
	var placed: PackedInt32Array = PackedInt32Array()
	var axes: PackedVector3Array = PackedVector3Array()
	for id in ids:
		var watcher: _NodeWatcher = self._find_watcher(id)
		if watcher == null or not watcher.is_inside_tree():
			continue
		# Reading the transform is also what has the engine report the next move.
		var place: Transform3D = (inverse * (watcher.global_transform * watcher.variation))
		if not can_place or id >= count or not place.is_finite():
			continue
		placed.append(id)
		axes.append(place.basis.x)
		axes.append(place.basis.y)
		axes.append(place.basis.z)
		axes.append(place.origin)
	_state.ticks.announce()
	_state.core.write_column_bytes(_Columns.AXES, placed, axes.to_byte_array())

func _show(watcher: _NodeWatcher) -> void:
	_state.core.set_shown(PackedInt32Array([watcher.id]), watcher.is_visible_in_tree())

# A node may yet join the group in its _ready.
func _note_node(node: Node) -> void:
	if node is Node3D and not (node is _NodeWatcher):
		self._unsettle(node.get_instance_id())

func _unsettle(node_id: int) -> void:
	if _unsettled.is_empty():
		_settle.call_deferred()
	_unsettled.set(node_id, true)

func _settle() -> void:
	if not is_instance_valid(_crowd) or not _crowd.is_inside_tree():
		return
	var node_ids = _unsettled.keys()
	_unsettled.clear()
	for node_id in node_ids:
		var node = instance_from_id(node_id)
		var belongs: bool = node != null and _placement._gathers(_crowd, node)
		if belongs == _ids.has(node_id):
			continue
		if Engine.is_editor_hint():
			nodes_changed.emit()
			return
		if belongs:
			self._add(node)
		elif _state.core.has_instance(_ids.get(node_id)):
			_state.remove_instance(_ids.get(node_id))
		else:
			self._forget(_ids.get(node_id))

func _add(node: Node3D) -> void:
	var id: int = _state.add_instance(Transform3D.IDENTITY)
	self._forget(id)
	self._watch(node, id)
	self._jump(self._find_watcher(id))
