# Built from src/render/impostor/impostors.ts. Edit the source and run "npm run build".
@tool
## A crowd's impostors, on either back end. Nothing is made until some instance is far enough for one. Call `release` when done.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorBudget = preload("res://addons/gat/data/impostor_budget.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _DetailSettings = preload("res://addons/gat/render/detail_settings.gd")
const _FrameBuffer = preload("res://addons/gat/render/frame_buffer.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _SharedRows = preload("res://addons/gat/render/shared_rows.gd")
const _Surroundings = preload("res://addons/gat/render/surroundings.gd")
const _Views = preload("res://addons/gat/render/views.gd")
const _Atlas = preload("res://addons/gat/render/impostor/atlas.gd")
const _Atlases = preload("res://addons/gat/render/impostor/atlases.gd")
const _FarMaterials = preload("res://addons/gat/render/impostor/far_materials.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")
const _Palette = preload("res://addons/gat/render/impostor/palette.gd")
const _Supply = preload("res://addons/gat/render/impostor/supply.gd")

## Whether the back end should tell which sheets it wants, and whether it can fill the far lists.
var is_allowed: bool = false
var is_drawing: bool = false
## Sheets that are wanted, and not there yet.
var pending: int = 0
var shows_levels: bool = false
## The back end's: the instances of a batch, the texels of a bind, and what materials need, by uniform.
var batch: int = 0
var texels_per_bind: int = 0
var textures: Dictionary = {}
var _outfit: _Outfit
var _state: _CrowdState
var _settings: _DetailSettings
var _atlases: _Atlases
var _supply: _Supply
var _materials: _FarMaterials = null
var _bounds: AABB
var _has_props: bool = false
var _reads_looks: bool = false
var _has_late_copies: bool = false
var _wishes: PackedInt32Array = PackedInt32Array()
var _dressed_for: Array = []

func _init(outfit: _Outfit, state: _CrowdState, settings: _DetailSettings, meshes: _CrowdMeshes, atlases: _Atlases):
	# ERROR: Unsupported expression: SuperKeyword
	_outfit = outfit
	_state = state
	_settings = settings
	_atlases = atlases
	_supply = _Supply.new(atlases, outfit, state, _Palette.new(meshes, outfit))
	_bounds = outfit.rig._find_bounds()
	for body in outfit.bodies:
		_has_props = _has_props or (body.attachment >= 0 and not body.is_marker)

func release() -> void:
	_supply.release()
	_supply.palette.release()

## Takes for each slot a bit for each band that far instances are seen or lit from. It holds until the next call.
func want(wishes: PackedInt32Array) -> void:
	_wishes = wishes

## Call once a frame, before the plan. `back_end` is one of the injector's names, or nothing.
func update(features: int, back_end: String) -> void:
	var is_on: bool = self._is_turned_on()
	is_allowed = is_on and self._is_large() and _supply.palette.find_problem() == ""
	is_drawing = false
	var is_wanted: bool = _wishes.count(0) < _wishes.size()
	pending = int(is_allowed and is_wanted)
	# Any other obstacle may soon pass, as an overlay's flash does, so it leaves the sheets to the budget.
	if not is_on and _supply.has_begun():
		self.release()
	if not is_allowed or not (is_wanted or _supply.has_begun()):
		return
	var is_deep: bool = _has_props or (features & _Looks.FEATURE_MESHES) != 0
	_supply.update(self._find_texel(), is_deep, texels_per_bind == _FrameLayout.TEXELS_MATRIX)
	var atlas: _Atlas = _supply.atlas
	if atlas == null:
		return
	var frame: int = _Surroundings.frame
	pending = int(_supply.palette.is_painting())
	for slot in range(mini(_wishes.size(), atlas.bands.size())):
		if _wishes[slot] != 0:
			pending += atlas.want(slot, _wishes[slot], frame)
	atlas.work(frame, _atlases.find_room.bind(frame))
	is_drawing = atlas.area > 0
	_reads_looks = is_deep or back_end != "" or (features & ~_Looks.FEATURE_ALPHA) != 0
	if is_drawing:
		self._dress(atlas, features, back_end, is_deep)

## For occlusion culling.
func keep_late_copies(is_wanted: bool) -> void:
	if is_wanted == _has_late_copies:
		return
	_has_late_copies = is_wanted
	if _materials != null:
		_materials.copy_late(is_wanted)

## One for each far list, or none before the first is drawn.
func list_meshes() -> Array[ArrayMesh]:
	var meshes: Array[ArrayMesh] = []
	if _materials != null:
		meshes.assign(_materials.meshes)
	return meshes

## Call when the frame has its views and lights.
func describe(frame: _FrameBuffer, views: _Views) -> void:
	var words: PackedFloat32Array = frame.words
	words[_FrameLayout.FRAME_CARD_ERROR] = _FrameLayout.UNLIMITED
	words[_FrameLayout.FRAME_POINT_ERROR] = _FrameLayout.UNLIMITED
	if not is_allowed:
		return
	var pixel: float = _bounds.get_longest_axis_size() / _settings.impostor_size
	# A bias or a threshold may put the switch off, but never shows a card larger than its tile.
	var allowed: float = maxf(_Views.CAUTION, views.error_per_pixel)
	var card_error: float = allowed * maxf(pixel, _ImpostorModel.find_error(_outfit, _state))
	words[_FrameLayout.FRAME_CARD_ERROR] = card_error
	words[_FrameLayout.FRAME_FAR_LOOKS] = float(_reads_looks)
	_Words.write_vector(words, _FrameLayout.FRAME_CENTRE, _bounds.get_center())
	var first: int = words.size()
	words[_FrameLayout.FRAME_SHEETS] = first
	if is_drawing:
		var atlas: _Atlas = _supply.atlas
		# A point is one true pixel, whatever the bias.
		var point_pixel: float = self._find_texel() * sqrt(atlas.area / POINT_TILE_PIXELS)
		words[_FrameLayout.FRAME_POINT_ERROR] = maxf(card_error, views.error_per_pixel * point_pixel)
		words.append_array(atlas.bands)
	words.resize(first + _state.playback.table.clips.size())

## Why far instances are meshes, or nothing.
func find_problem() -> String:
	var atlas: _Atlas = _supply.atlas
	if atlas == null or not atlas.is_short_of_room(_Surroundings.frame):
		return self._find_obstacle()
	return "The clips in view need more memory than impostors may take. Raise " + str(_ImpostorBudget.SETTING) + " in Project Settings, or lower impostor_size."

## This crowd's share.
func count_bytes() -> int:
	var atlas: _Atlas = _supply.atlas
	return 0 if atlas == null else floori(float(atlas.pages.count_bytes()) / atlas.users) + _supply.palette.count_bytes()

func _is_turned_on() -> bool:
	var settings: _DetailSettings = _settings
	return settings.impostors_enabled and settings.animation_lod_enabled and settings.pose_sharing_distance > 0.0

func _is_large() -> bool:
	return _state.playback.count > _SharedRows.FEW and _bounds.has_surface()

func _find_obstacle() -> String:
	if not _settings.impostors_enabled:
		return "impostors_enabled is off."
	if not _bounds.has_surface():
		return "The character has no size."
	if not self._is_large():
		return "A crowd of up to " + str(_SharedRows.FEW) + " needs no impostors."
	if self._is_turned_on():
		return _supply.palette.find_problem()
	return "Impostors show shared poses. Turn on animation_lod_enabled, and set pose_sharing_distance above 0."

func _find_texel() -> float:
	return _bounds.get_longest_axis_size() / (_settings.impostor_size * TEXELS_A_PIXEL)

func _dress(atlas: _Atlas, features: int, back_end: String, is_deep: bool) -> void:
	var terms: Array = [_supply.version, features, back_end, shows_levels]
	if terms == _dressed_for:
		return
	_dressed_for = terms
	var palette: _Palette = _supply.palette
	var header: PackedStringArray = _FarMaterials.list_defines(features)
	header.append("#define GAT_TEXELS " + str(texels_per_bind))
	if back_end != "":
		header.append("#define " + str(back_end))
	if is_deep:
		header.append("#define GAT_DEEP")
	if not palette.casts_shadows:
		header.append("#define GAT_CASTS_NOTHING")
	for define in palette.defines:
		header.append("#define " + str(define))
	if shows_levels:
		header.append_array(["#define GAT_LEVELS", "render_mode unshaded, fog_disabled;"])
	elif not palette.render_modes.is_empty():
		header.append("render_mode " + str(", ".join(palette.render_modes)) + ";")
	var uniforms: Dictionary = textures.merged(palette.uniforms)
	uniforms.set("gat_atlas", atlas.pages.texture)
	uniforms.set("gat_atlas_shift", atlas.pages.shift)
	uniforms.set("gat_texel_size", self._find_texel())
	uniforms.set("gat_centre", _bounds.get_center())
	if _materials == null:
		_materials = _FarMaterials.new(batch)
	_materials.dress(header, uniforms)
	_materials.tint([Color.HOT_PINK, Color.GRAY])
	_materials.copy_late(_has_late_copies)

## Where a mesh becomes a card.
const TEXELS_A_PIXEL: float = 1.17

## A card becomes a point when its tile has this many pixels, of which it covers about half.
const POINT_TILE_PIXELS: float = 1.3
