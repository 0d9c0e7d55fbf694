# Built from src/render/paint/scene_materials.ts. Edit the source and run "npm run build".
@tool
## Gives the meshes of a scene that takes over from an instance that instance's materials and colours, as copies of their own.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _MaterialSlots = preload("res://addons/gat/data/material_slots.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _PrivateMaterials = preload("res://addons/gat/playback/private_materials.gd")
const _WornMaterials = preload("res://addons/gat/playback/worn_materials.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _StandardShader = preload("res://addons/gat/render/standard_shader.gd")
const _Painter = preload("res://addons/gat/render/paint/painter.gd")
const _StillMaterial = preload("res://addons/gat/render/paint/still_material.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")

## What it was made for. It serves for as long as the crowd has these meshes.
var meshes: Array[ArrayMesh]
var _state: _CrowdState
var _slots: _MaterialSlots
var _painter: _Painter
var _default: Material = _StandardShader.create_default()
# By baked material.
var _paints: Dictionary = Dictionary()
# What each paint was last planned for. Most hand-offs find the same, and plan nothing.
var _worn: Dictionary = Dictionary()
# For the hand-off in hand: each is a node, a surface, its mesh's number, its paint, the material that is planned for, and
# the one to paint, which may be a copy of that with the values of tracks.
var _jobs: Array[Array] = []

func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_state = state
	meshes = (state.character)._meshes
	_slots = (state.character)._list_material_slots()
	_painter = _Painter.new(state)
	for mesh in meshes:
		for surface in range(mesh.get_surface_count()):
			var baked: Material = mesh.surface_get_material(surface)
			var paint: _SurfacePaint = _painter.find_paint(baked, null)
			paint.add_surface(mesh, surface)
			_paints.set(baked, paint)

## Takes back what an earlier hand-off put on the node, unless a script has replaced that since.
static func restore(node: MeshInstance3D) -> void:
	for change in node.get_meta(CHANGES, []):
		if node.get(change[0]) == change[2]:
			node.set(change[0], change[1])
	node.remove_meta(CHANGES)

## `number` is its place among the character's meshes.
func add_mesh(node: MeshInstance3D, number: int) -> void:
	for surface in range(node.get_surface_override_material_count()):
		var slot: int = self._find_slot(node, surface)
		if slot < 0:
			continue
		var baked: Material = _slots.materials[slot]
		var chosen: Material = _WornMaterials.find(_state, _slots.names[slot], baked)
		var keeps_own: bool = chosen == baked or node.material_override != null
		var worn: Material = node.get_active_material(surface) if keeps_own else chosen
		_jobs.append([node, surface, number, _paints.get(baked), null if worn == null else _PrivateMaterials.find_source(worn), worn])

func add_attachment(node: MeshInstance3D, attachment: GatAttachment) -> void:
	var mesh: Mesh = node.mesh
	for surface in range(mesh.get_surface_count()):
		var worn: Material = mesh.surface_get_material(surface)
		var paint: _SurfacePaint = _painter.find_paint(worn, attachment)
		paint.add_surface(mesh, surface)
		_jobs.append([node, surface, 0, paint, worn, worn])

## Paints all that was added.
func apply(id: int, receiver: _ShaderReceiver) -> void:
	var jobs: Array[Array] = _jobs
	_jobs = []
	var worn: Dictionary = _worn
	# Meshes that the scene lacks count too, or the regions would not be as bright as on the crowd.
	for baked in _paints.keys():
		worn.set(_paints.get(baked), _painter.find_material(_paints.get(baked), baked))
	# Surfaces of one slot may wear different materials, and a paint is planned for one at a time.
	var waiting: Array[Array] = jobs
	while not waiting.is_empty():
		for index in range(waiting.size() - 1, -1, -1):
			worn.set(waiting[index][3], waiting[index][4])
		_painter.plan(worn)
		var later: Array[Array] = []
		var made: Dictionary = Dictionary()
		for job in waiting:
			if worn.get(job[3]) == job[4]:
				self._wear(job, self._paint(id, job, made, receiver))
			else:
				later.append(job)
		waiting = later

## `made` lets meshes that look alike share a material.
func _paint(id: int, job: Array, made: Dictionary, receiver: _ShaderReceiver) -> Material:
	var paint: _SurfacePaint = job[3]
	var source: Material = _default if job[5] == null else (job.get(5))
	var still: _StillMaterial = _StillMaterial.new(source, paint)
	still.regions = 0 if paint.mesh_regions.is_empty() else paint.mesh_regions[job[2]]
	var key: Array = [paint, source, still.regions]
	if not made.has(key):
		still.tint = Color(_state.core.get_color(id, false), 1.0)
		if _state.variation != null:
			for region in range(_state.variation.color_regions.size()):
				still.colors.append(_state.core.get_region_color(id, region))
		var variants: PackedInt32Array = PackedInt32Array()
		for number in range(4):
			variants.append(_state.core.get_texture_variant(id, number))
		still.variants = Vector4i(variants[0], variants[1], variants[2], variants[3])
		if paint.variant_set >= 0:
			still.variant = _state.core.get_texture_variant(id, paint.variant_set)
			still.texture = _WornMaterials.find_texture(_state, id, paint.material_name, paint.albedo)
		made.set(key, still.create(receiver))
	return null if made.get(key) == _default else made.get(key)

func _wear(job: Array, material: Material) -> void:
	var node: MeshInstance3D = job[0]
	var surface: int = job[1]
	if material == node.get_active_material(surface):
		return
	# One override covers all surfaces, and is painted as the first.
	if node.material_override != null and surface > 0:
		return
	var property: String = "surface_material_override/" + str(surface) if node.material_override == null else "material_override"
	var changes: Array = node.get_meta(CHANGES, [])
	changes.append([property, node.get(property), material])
	node.set_meta(CHANGES, changes)
	node.set(property, material)

## A saved character has its own copies of the scene's materials, so they are also known by name, and then by colour.
func _find_slot(node: MeshInstance3D, surface: int) -> int:
	if _slots.names.size() == 1:
		return 0
	var candidates: Array = [node.get_active_material(surface), (node.mesh).surface_get_material(surface)]
	for index in range(candidates.size()):
		if candidates[index] != null:
			candidates[index] = _PrivateMaterials.find_source(candidates[index])
	for candidate in candidates:
		if _slots.find(candidate) >= 0:
			return _slots.find(candidate)
	var best: int = -1
	var best_score: int = 0
	for candidate in candidates:
		for slot in range(_slots.names.size()):
			var score: int = self._rate_likeness(candidate, _slots.materials[slot])
			if score <= best_score:
				continue
			best = slot
			best_score = score
	return best

func _rate_likeness(first: Material, second: Material) -> int:
	if first == null or second == null:
		return 0
	var name: String = _MaterialSlots.name_of(first)
	if name != _MaterialSlots.name_of(second):
		return 0
	var one: _Albedo = _Albedo.new(first)
	var other: _Albedo = _Albedo.new(second)
	return 1 + int(one.color == other.color) * 2 + int(one.texture == other.texture)

## The metadata of a node whose materials were changed: each property, what it held, and what it was given.
const CHANGES: String = "_gat_material_changes"
