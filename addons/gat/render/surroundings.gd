# Built from src/render/surroundings.ts. Edit the source and run "npm run build".
@tool
## What all crowds share: the lights and cameras in the tree, of which the engine keeps no list, the monitors, the rigs and the impostors.
extends RefCounted

const _DeviceLimits = preload("res://addons/gat/render/device_limits.gd")
const _Atlases = preload("res://addons/gat/render/impostor/atlases.gd")
const _Monitors = preload("res://addons/gat/render/monitors.gd")
const _Outlook = preload("res://addons/gat/render/outlook.gd")
const _RigBuffers = preload("res://addons/gat/render/rig_buffers.gd")
const _Views = preload("res://addons/gat/render/views.gd")

## The draw hook counts the frames that were drawn. Unlike the engine's counts, this includes those that a script forces.
static var frame: int = 0
var lights: Array[Light3D] = []
## In the editor, the edited scene's: a viewport can preview any of them, and does not say so.
var scene_cameras: Array[Camera3D] = []
var monitors: _Monitors = _Monitors.new()
var rigs: _RigBuffers = _RigBuffers.new()
var atlases: _Atlases = _Atlases.new()
var limits: _DeviceLimits = _DeviceLimits.new()
var _nest: Array[RID] = []
# By the world's scenario, and the frame that they are of.
var _outlooks: Dictionary = Dictionary()
var _frame: int = -1
# The world that was described last, by its scenario.
var _scenario: RID = RID()
var _description: PackedFloat32Array = PackedFloat32Array()

func _init(tree: SceneTree):
	# ERROR: Unsupported expression: SuperKeyword
	for type in ["Light3D", "Camera3D"]:
		for node in tree.root.find_children("*", type, true, false):
			self._note(node)
	tree.node_added.connect(_note)
	tree.node_removed.connect(_forget)

## This frame's, for the node's world, with no margin and no bias.
func get_outlook(node: Node3D) -> _Outlook:
	if _frame != frame:
		_frame = frame
		_scenario = RID()
		_outlooks.clear()
	var scenario: RID = (node.get_world_3d()).get_scenario()
	if not _outlooks.has(scenario):
		_outlooks.set(scenario, self.create_outlook(node, 0.0, 1.0, true))
	return _outlooks.get(scenario)

## This frame's views and lights in the node's world, as a frame buffer. Empty if nothing may be culled.
func describe_world(node: Node3D) -> PackedFloat32Array:
	var scenario: RID = (node.get_world_3d()).get_scenario()
	if scenario == _scenario and _frame == frame:
		return _description
	var outlook: _Outlook = self.get_outlook(node)
	_description = outlook.describe(_Outlook.ALL_LAYERS) if outlook.views.are_known else PackedFloat32Array()
	_scenario = scenario
	return _description

func create_outlook(node: Node3D, margin: float, bias: float, culls: bool) -> _Outlook:
	return _Outlook.new(_Views.new(node, scene_cameras, margin, bias, culls), lights)

## A viewport that is never drawn. The deepest are drawn first, so its children come before any that a game is likely to have.
func get_deep_viewport(root: Window) -> RID:
	while _nest.size() < NEST_DEPTH:
		var viewport: RID = RenderingServer.viewport_create()
		RenderingServer.viewport_set_parent_viewport(viewport, root.get_viewport_rid() if _nest.is_empty() else _nest[-1])
		RenderingServer.viewport_set_update_mode(viewport, RenderingServer.VIEWPORT_UPDATE_DISABLED)
		RenderingServer.viewport_set_active(viewport, true)
		_nest.append(viewport)
	return _nest[-1]

func _notification(what: int) -> void:
	if what == Object.NOTIFICATION_PREDELETE:
		for viewport in _nest:
			RenderingServer.free_rid(viewport)

func _note(node: Node) -> void:
	# A node that is about to enter the tree with the crowd is found before it is announced.
	if node is Light3D and node.is_inside_tree() and not lights.has(node):
		lights.append(node)
	if node is Camera3D and node.is_part_of_edited_scene() and not scene_cameras.has(node):
		scene_cameras.append(node)

func _forget(node: Node) -> void:
	if node is Light3D:
		lights.erase(node)
	if node is Camera3D:
		scene_cameras.erase(node)

const NEST_DEPTH: int = 6
