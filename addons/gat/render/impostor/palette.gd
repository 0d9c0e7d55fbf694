# Built from src/render/impostor/palette.ts. Edit the source and run "npm run build".
@tool
## The colours of a crowd's impostors: a texture that tells how each swatch looks. It follows the crowd's materials. Main thread.
extends RefCounted

const _Body = preload("res://addons/gat/render/body.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _PaintCache = preload("res://addons/gat/render/paint/paint_cache.gd")
const _TextureSource = preload("res://addons/gat/render/paint/texture_source.gd")
const _WornSurface = preload("res://addons/gat/render/worn_surface.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")
const _ModelSurface = preload("res://addons/gat/render/impostor/model_surface.gd")
const _PalettePainting = preload("res://addons/gat/render/impostor/palette_painting.gd")
const _PaletteSurface = preload("res://addons/gat/render/impostor/palette_surface.gd")
const _PaletteVerdict = preload("res://addons/gat/render/impostor/palette_verdict.gd")

## Whether the rest holds, for the model last given to `update`.
var is_ready: bool = false
## Each swatch's opacity up to 255, and each surface's cull mode.
var cover: PackedByteArray = PackedByteArray()
var sides: PackedInt32Array = PackedInt32Array()
var casts_shadows: bool = true
# For a shader that includes shaders/parts/swatches.inc. A define may have a value after its name.
var render_modes: PackedStringArray = PackedStringArray()
var defines: PackedStringArray = PackedStringArray()
var uniforms: Dictionary = {}
var _meshes: _CrowdMeshes
var _outfit: _Outfit
var _model: _ImpostorModel = null
var _shown: _PalettePainting = null
var _pending: _PalettePainting = null
var _sources: Array[_TextureSource] = []
# The version of the meshes' materials that was last judged, and that was last painted.
var _judged: int = -1
var _painted: int = -1
var _material_problem: String = ""
var _node_settings: Vector2i = Vector2i(-1, -1)
var _node_problem: String = ""

func _init(meshes: _CrowdMeshes, outfit: _Outfit):
	# ERROR: Unsupported expression: SuperKeyword
	_meshes = meshes
	_outfit = outfit

## Why impostors cannot show this crowd, or nothing. Call it each frame, after the meshes' `update`.
func find_problem() -> String:
	var node: GeometryInstance3D = _meshes.node
	if _node_settings != Vector2i(node.cast_shadow, node.layers):
		_node_settings = Vector2i(node.cast_shadow, node.layers)
		_node_problem = _PaletteVerdict.find_node_problem(node, _meshes.list_surfaces())
	if _node_problem != "":
		return _node_problem
	if _judged != _meshes.version:
		_judged = _meshes.version
		_material_problem = _PaletteVerdict.find_problem(_meshes)
	if _material_problem != "" or _shown == null:
		return _material_problem
	# Only painting again can tell whether an edit has helped.
	if _shown.problem != "":
		self._follow_materials()
	return (_shown).problem

## Call it each frame, with a model that is built. Returns whether any field has changed.
func update(model: _ImpostorModel) -> bool:
	var before: _PalettePainting = _shown
	if model != _model:
		self.release()
	_model = model
	if self.find_problem() == "":
		self._follow_materials()
	return _shown != before

## Whether a newer palette is on its way.
func is_painting() -> bool:
	return _pending != null

func count_bytes() -> int:
	if not is_ready:
		return 0
	var texture: ImageTexture = (_shown).texture
	return texture.get_width() * texture.get_height() * TEXEL_BYTES

## `update` would start anew.
func release() -> void:
	self._let_go(_pending)
	self._let_go(_shown)
	_pending = null
	_shown = null
	_model = null
	_sources = []
	_painted = -1
	is_ready = false
	uniforms = {}

## One painting at a time, so a material that is edited in every frame is followed as fast as the worker can.
func _follow_materials() -> void:
	if _pending == null and self._is_outdated():
		self._start()
	var painting: _PalettePainting = _pending
	if painting == null or not painting.advance():
		return
	self._let_go(_shown)
	_shown = painting
	_pending = null
	is_ready = painting.problem == ""
	if not is_ready:
		return
	cover = painting.cover
	sides = painting.sides
	casts_shadows = painting.casts_shadows
	render_modes = painting.render_modes
	defines = painting.defines
	uniforms.set("gat_swatches", painting.texture)
	uniforms.set("gat_swatch_lines", painting.lines)

func _is_outdated() -> bool:
	for source in _sources:
		if source.is_outdated:
			return true
	return _painted != _meshes.version

func _start() -> void:
	# The meshes notice an edit only after some frames, so the last verdict may be of other materials.
	_material_problem = _PaletteVerdict.find_problem(_meshes)
	if _material_problem != "":
		return
	var model: _ImpostorModel = _model
	var surfaces: Array[_PaletteSurface] = []
	var key: Array = ["palette", model.get_instance_id()]
	var sources: Array[_TextureSource] = []
	for drawn in model.surfaces:
		var worn: _WornSurface = self._find_worn(drawn)
		var surface: _PaletteSurface = self._take_down(worn, [model.get_instance_id(), surfaces.size()])
		for samples in surface.samples:
			sources.append(samples.source)
		surfaces.append(surface)
		key.append(surface.describe())
	_sources = sources
	_painted = _meshes.version
	_pending = _PaintCache.find_or_create(key, func(): return _PalettePainting.new(model, surfaces))
	_pending.users += 1

## The model may have been made from another crowd's outfit.
func _find_worn(drawn: _ModelSurface) -> _WornSurface:
	var mesh: ArrayMesh = _outfit.bodies[drawn.body_index].meshes[drawn.level]
	for worn in _meshes.list_surfaces():
		if worn.is_copy_of(mesh, drawn.surface):
			return worn
	return null

func _take_down(worn: _WornSurface, key: Array) -> _PaletteSurface:
	var material: BaseMaterial3D = _meshes.find_material(worn)
	var surface: _PaletteSurface = _PaletteSurface.new(key, material, worn.paint)
	var body: _Body = worn.body
	surface.material_name = _PaletteVerdict.name_material(_meshes, worn)
	surface.render_modes = _PaletteVerdict.list_render_modes(material)
	surface.attachment = body.attachment
	surface.shown_when = int(body.shown_when != 0)
	surface.casts_shadows = body.settings.cast_shadow != GeometryInstance3D.SHADOW_CASTING_SETTING_OFF and material.transparency != BaseMaterial3D.TRANSPARENCY_ALPHA
	return surface

func _let_go(painting: _PalettePainting) -> void:
	if painting == null:
		return
	painting.users -= 1
	if painting.users == 0:
		painting.abandon()

const TEXEL_BYTES: int = 8
