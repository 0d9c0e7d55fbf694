# Built from src/render/crowd_meshes.ts. Edit the source and run "npm run build".
@tool
## A crowd's own copies of an outfit's meshes, in skinned materials. A MultiMesh has no other way to set them.
extends RefCounted

const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _LatePass = preload("res://addons/gat/render/occlusion/late_pass.gd")
const _Painter = preload("res://addons/gat/render/paint/painter.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")
const _ShaderInjector = preload("res://addons/gat/render/shader_injector.gd")
const _ShaderReceiver = preload("res://addons/gat/render/shader_receiver.gd")
const _SkinnedMaterial = preload("res://addons/gat/render/skinned_material.gd")
const _StandardShader = preload("res://addons/gat/render/standard_shader.gd")
const _SurfaceUse = preload("res://addons/gat/render/surface_use.gd")
const _WornSurface = preload("res://addons/gat/render/worn_surface.gd")

var meshes: Array[ArrayMesh] = []
## False until the first materials are converted. Drawing sooner would show the bind pose.
var is_dressed: bool = false
## The crowd's node, from the first `update` on.
var node: GeometryInstance3D
## It grows whenever a material is replaced, edited or painted anew.
var version: int = 0
var _surfaces: Array[_WornSurface] = []
var _injector: _ShaderInjector
var _textures: Dictionary
var _painter: _Painter
var _default: Material = _StandardShader.create_default()
var _skinned: Dictionary = Dictionary()
# The chains of passes that the meshes wear: the crowd's overlay, then for each surface its material and its part's overlay.
var _worn: Array = []
var _is_imposed: bool = false
var _has_late_copies: bool = false
var _override: Material = null
var _overlay: Material = null
# While levels of detail are shown, the material that each mesh wears in place of its own.
var _tints: Array[Material] = []
var _lively: Array[_SkinnedMaterial] = []
var _with_instance_uniforms: Array[_SkinnedMaterial] = []
var _next_to_check: int = 0
var _frames_unchecked: int = 0

## `textures` are the back end's, by uniform.
func _init(bodies: Array[_Body], injector: _ShaderInjector, textures: Dictionary, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_injector = injector
	_textures = textures
	_painter = _Painter.new(state)
	state.variation_changed.connect(_check_soon)
	state.materials_changed.connect(_check_soon)
	for body in bodies:
		var attachment: GatAttachment = null if body.attachment < 0 else state.attachments[body.attachment]
		for level in range(body.meshes.size()):
			self._add_mesh(body, level, attachment)

func _add_mesh(body: _Body, level: int, attachment: GatAttachment) -> void:
	for index in range(body.count_surfaces(level)):
		# A blank surface wears what the level's first does, which costs no further shader.
		var surface: _WornSurface = _WornSurface.new(body, level, 0 if body.surfaces[level].is_empty() else body.surfaces[level][index])
		surface.mesh_number = meshes.size()
		surface.index = index
		surface.take_paint(_painter.find_paint(surface.get_material(), attachment))
		_surfaces.append(surface)
	meshes.append(_WornSurface.copy_mesh(body.meshes[level], body.surfaces[level]))

func list_surfaces() -> Array[_WornSurface]:
	return _surfaces

## What a surface wears unless levels of detail are shown.
func find_material(surface: _WornSurface) -> Material:
	if node.material_override != null and not surface.is_marker():
		return node.material_override
	var own: Material = _painter.find_material(surface.paint, surface.get_material())
	return _default if own == null else own

## Takes each mesh's level, or nothing to bring the materials back.
func tint_levels(levels: PackedInt32Array) -> void:
	self._check_soon()
	_tints = []
	for level in levels:
		var tint: ShaderMaterial = ShaderMaterial.new()
		tint.shader = load("res://addons/gat/shaders/level_tint.gdshader")
		tint.set_shader_parameter("tint", Color(LEVEL_TINTS[level % LEVEL_TINTS.size()]))
		_tints.append(tint)

## Call once a frame. The meshes keep what they wear until every new material is ready.
func update(node: GeometryInstance3D, receiver: _ShaderReceiver, features: int, back_end: String) -> void:
	self.node = node
	if _injector.set_variant(features, back_end):
		for skinned in _skinned.values():
			skinned.inject()
	for lively in _lively:
		version += int(lively.refresh(receiver))
	self._check_materials(node, receiver)
	for following in _with_instance_uniforms:
		following.follow_instance_uniforms(node)

## In place of `update`: looks for a new material, and for an edit if `has_turn`. Returns whether it wears the node's.
func check_while_resting(node: GeometryInstance3D, receiver: _ShaderReceiver, has_turn: bool) -> bool:
	_frames_unchecked = CHECK_INTERVAL if has_turn else 0
	self._check_materials(node, receiver)
	return node.material_override == _override and node.material_overlay == _overlay

## Call when the crowd is drawn again. Its turns may have been far apart.
func catch_up(receiver: _ShaderReceiver) -> void:
	self._check_soon()
	for skinned in _skinned.values():
		version += int(skinned.refresh(receiver))

## The late pass's flags for each material.
func classify_materials() -> PackedInt32Array:
	var flags: PackedInt32Array = PackedInt32Array()
	for skinned in _skinned.values():
		flags.append(skinned.classify())
	return flags

## Those of all the passes of one surface together.
func classify_surface(at: int) -> int:
	var chains: Array = [_worn[at * 2 + 1], _worn[at * 2 + 2]]
	if not _surfaces[at].is_marker():
		chains.append(_worn[0])
	var flags: int = 0
	for chain in chains:
		for source in chain:
			flags = flags | _skinned.get(source).classify()
	return flags

## Gives the passes their late copies, or takes those away.
func keep_late_copies(is_wanted: bool) -> void:
	if is_wanted == _has_late_copies:
		return
	_has_late_copies = is_wanted
	self.link_all()
	if not is_wanted:
		for skinned in _skinned.values():
			skinned.drop_late_outputs()

func _check_soon() -> void:
	_frames_unchecked = CHECK_INTERVAL

func _check_materials(node: GeometryInstance3D, receiver: _ShaderReceiver) -> void:
	_frames_unchecked += 1
	var is_as_worn: bool = node.material_override == _override and node.material_overlay == _overlay
	if is_dressed and is_as_worn and _frames_unchecked < CHECK_INTERVAL:
		return
	var wanted: Array[Array] = [self.list_passes(node.material_overlay)]
	for surface in _surfaces:
		var is_tinted: bool = not _tints.is_empty() and not surface.is_marker()
		wanted.append(self.list_passes(_tints[surface.mesh_number] if is_tinted else self.find_material(surface)))
		wanted.append(self.list_passes(null if surface.part == null else surface.part.overlay))
	if wanted == _worn:
		self._plan_paint(wanted)
		# One material at a time keeps the cost of noticing edits flat.
		_next_to_check = (_next_to_check + 1) % _skinned.size()
		var is_edited: bool = _skinned.values()[_next_to_check].refresh(receiver)
		# Nothing watches the materials that tints stand in for.
		if is_edited or not _tints.is_empty():
			version += 1
	elif self._convert(wanted, receiver):
		self._wear(wanted, node.material_override != null or not _tints.is_empty())
	else:
		return
	_with_instance_uniforms.clear()
	_lively.clear()
	for skinned in _skinned.values():
		if not skinned.instance_uniforms.is_empty():
			_with_instance_uniforms.append(skinned)
		if skinned.is_lively():
			_lively.append(skinned)
	_frames_unchecked = 0
	_override = node.material_override
	_overlay = node.material_overlay

## Not while levels of detail are shown.
func _plan_paint(chains: Array[Array]) -> void:
	if not _painter.has_work() or not _tints.is_empty():
		return
	var worn: Dictionary = Dictionary()
	for at in range(_surfaces.size()):
		if _surfaces[at].paint != null:
			worn.set(_surfaces[at].paint, chains[at * 2 + 1][0])
	if not _painter.plan(worn):
		return
	version += 1
	for source in worn.values():
		_skinned.get(source).inject()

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

func _wear(chains: Array[Array], is_imposed: bool) -> void:
	self._plan_paint(chains)
	var used: Dictionary = Dictionary()
	for chain in chains:
		for source in chain:
			used.set(source, _skinned.get(source))
	_skinned = used
	_worn = chains
	_is_imposed = is_imposed
	self.link_all()
	version += 1
	is_dressed = true

## Puts the passes on the meshes. An edit may change which of them need a late copy.
func link_all() -> void:
	var chains = _worn
	for at in range(_surfaces.size()):
		var surface: _WornSurface = _surfaces[at]
		# Overlays are further passes, so that they are hidden with their part.
		var last: Material = null
		if not surface.is_marker():
			last = self._link(chains[0], surface, _SurfaceUse.CROWD_OVERLAY, null)
		last = self._link(chains[at * 2 + 2], surface, _SurfaceUse.OVERLAY, last)
		var role: int = _SurfaceUse.IMPOSED if _is_imposed and not surface.is_marker() else _SurfaceUse.OWN
		meshes[surface.mesh_number].surface_set_material(surface.index, self._link(chains[at * 2 + 1], surface, role, last))

## Returns the first of the skinned passes, which lead on to `last`.
func _link(chain: Array, surface: _WornSurface, role: int, last: Material) -> Material:
	var next: Material = last
	for index in range(chain.size() - 1, -1, -1):
		var skinned: _SkinnedMaterial = _skinned.get(chain[index])
		var has_copy: bool = _has_late_copies and (skinned.classify() & _LatePass.HAS_COPY) != 0
		for is_late in [true, false] if has_copy else [false]:
			var use: _SurfaceUse = surface.describe_use(role)
			use.pass_index = index
			use.is_late = is_late
			if index == 0 and _tints.is_empty() and use.is_surface_material():
				use.paint = surface.paint
			var output: ShaderMaterial = skinned.get_output(use)
			output.next_pass = next
			next = output
	return next

## Frames between looks for an edit. Reading one material's values costs as much as the rest of a crowd's frame.
const CHECK_INTERVAL: int = 6

const LEVEL_TINTS: Array[String] = ["white", "green", "blue", "yellow", "red", "purple", "cyan", "orange"]
