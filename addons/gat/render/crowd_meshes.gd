# Built from src/render/crowd_meshes.ts. Edit the source and run "npm run build".
@tool
## A crowd's own copies of an outfit's meshes, in skinned materials. A MultiMesh has no other way to set them.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _SkinnedMaterial = preload("res://addons/gat/render/skinned_material.gd")
const _StandardShader = preload("res://addons/gat/render/standard_shader.gd")

var meshes: Array[ArrayMesh] = []
var overlay: RID = RID()
var instance_uniforms: PackedStringArray = PackedStringArray()
## False until the first materials are converted. Drawing sooner would show the bind pose.
var is_dressed: bool = false
var _sources: Array[ArrayMesh]
var _injector: _ShaderInjector
var _textures: Dictionary
var _default: Material = _StandardShader.create_default()
var _skinned: Dictionary = Dictionary()
# The chains of passes that the meshes wear: the overlay's, then one for each surface of each mesh.
var _worn: Array = []
var _override: Material = null
var _overlay: Material = null
# While levels of detail are shown, the material that each mesh wears in place of its own.
var _tints: Array[Material] = []
var _lively: Array[_SkinnedMaterial] = []
var _next_to_check: int = 0
var _frames_unchecked: int = 0

## `textures` are the back end's, by uniform.
func _init(sources: Array[ArrayMesh], injector: _ShaderInjector, textures: Dictionary):
	# ERROR: Unsupported expression: SuperKeyword
	_sources = sources
	_injector = injector
	_textures = textures
	for mesh in sources:
		meshes.append(mesh.duplicate())

## Takes each mesh's level, or nothing to bring the materials back.
func tint_levels(levels: PackedInt32Array) -> void:
	_frames_unchecked = CHECK_INTERVAL
	_tints = []
	for level in levels:
		var tint: ShaderMaterial = ShaderMaterial.new()
		tint.shader = load("res://addons/gat/shaders/level_tint.gdshader")
		tint.set_shader_parameter("tint", Color(LEVEL_TINTS[level % LEVEL_TINTS.size()]))
		_tints.append(tint)

## Call once a frame. The meshes keep what they wear until every new material is ready.
func update(node: GeometryInstance3D, receiver: _ShaderReceiver, features: int, back_end: String) -> void:
	if _injector.set_variant(features, back_end):
		for skinned in _skinned.values():
			skinned.inject()
	for lively in _lively:
		lively.refresh(receiver)
	_frames_unchecked += 1
	var is_as_worn: bool = node.material_override == _override and node.material_overlay == _overlay
	if is_dressed and is_as_worn and _frames_unchecked < CHECK_INTERVAL:
		return
	var wanted: Array[Array] = [self.list_passes(node.material_overlay)]
	for index in range(_sources.size()):
		var mesh: ArrayMesh = _sources[index]
		var imposed: Material = node.material_override if _tints.is_empty() else _tints[index]
		for surface in range(mesh.get_surface_count()):
			var own: Material = mesh.surface_get_material(surface) if imposed == null else imposed
			wanted.append(self.list_passes(_default if own == null else own))
	if wanted == _worn:
		# One material at a time keeps the cost of noticing edits flat.
		_next_to_check = (_next_to_check + 1) % _skinned.size()
		_skinned.values()[_next_to_check].refresh(receiver)
	elif self._convert(wanted, receiver):
		self._wear(wanted)
	else:
		return
	instance_uniforms.clear()
	_lively.clear()
	for skinned in _skinned.values():
		instance_uniforms.append_array(skinned.instance_uniforms)
		if skinned.is_lively():
			_lively.append(skinned)
	_frames_unchecked = 0
	_override = node.material_override
	_overlay = node.material_overlay

static func list_passes(first: Material) -> Array[Material]:
	var passes: Array[Material] = []
	var material: Material = first
	while material != null:
		passes.append(material)
		material = material.next_pass
	return passes

## Returns whether all are ready.
func _convert(chains: Array[Array], receiver: _ShaderReceiver) -> bool:
	var sources: Array[Material] = []
	for chain in chains:
		for source in chain:
			if not sources.has(source):
				sources.append(source)
	var are_ready: bool = true
	for source in sources:
		if not _skinned.has(source):
			_skinned.set(source, _SkinnedMaterial.new(source, _injector, _textures))
		_skinned.get(source).refresh(receiver)
		are_ready = are_ready and _skinned.get(source).is_ready()
	return are_ready

func _wear(chains: Array[Array]) -> void:
	var used: Dictionary = Dictionary()
	for chain in chains:
		for source in chain:
			used.set(source, _skinned.get(source))
	var overlay: Material = self._link(chains[0], false)
	self.overlay = RID() if overlay == null else overlay.get_rid()
	var next_chain: int = 1
	for mesh in meshes:
		for surface in range(mesh.get_surface_count()):
			mesh.surface_set_material(surface, self._link(chains[next_chain], mesh.has_meta(_Format.RIGID_MESH)))
			next_chain += 1
	_skinned = used
	_worn = chains
	is_dressed = true

## Returns the first of the skinned passes.
func _link(chain: Array, is_rigid: bool) -> Material:
	var next: Material = null
	for index in range(chain.size() - 1, -1, -1):
		var output: ShaderMaterial = _skinned.get(chain[index]).get_output(is_rigid)
		output.next_pass = next
		next = output
	return next

## Frames between looks for an edit. Reading one material's values costs as much as the rest of a crowd's frame.
const CHECK_INTERVAL: int = 6

const LEVEL_TINTS: Array[String] = ["white", "green", "blue", "yellow", "red", "purple", "cyan", "orange"]
