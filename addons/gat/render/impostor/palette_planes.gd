# Built from src/render/impostor/palette_planes.ts. Edit the source and run "npm run build".
@tool
## The texels of a palette, which shaders/parts/swatches.inc reads and describes. A plane is one texel for each swatch, and
## there are only the planes that some surface needs. Any thread.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")
const _PaletteAlbedo = preload("res://addons/gat/render/impostor/palette_albedo.gd")
const _PaletteSamples = preload("res://addons/gat/render/impostor/palette_samples.gd")
const _PaletteSurface = preload("res://addons/gat/render/impostor/palette_surface.gd")

## They tell the shader which planes there are, and where.
var defines: PackedStringArray = PackedStringArray()
## The lines of one plane.
var lines: int
var is_unshaded: bool = true
var _model: _ImpostorModel
var _texels: PackedColorArray = PackedColorArray()
var _count: int = 0
# The first texel of each, or -1.
var _traits: int = -1
var _glow: int = -1
var _finish: int = -1
var _albedo: int = -1
var _region: int = -1
var _rest: int = -1

func _init(model: _ImpostorModel, surfaces: Array[_PaletteSurface]):
	# ERROR: Unsupported expression: SuperKeyword
	_model = model
	lines = ceili(float(model.swatch_count) / WIDTH)
	var variants: int = 1
	var needs: Dictionary = {}
	for surface in surfaces:
		variants = maxi(variants, mini(surface.albedos.size(), _DressLayout.MAX_TEXTURE_VARIANTS))
		is_unshaded = is_unshaded and surface.is_unshaded
		if surface.paint != null:
			needs.set("regions", true)
		if surface.emission_energy > 0.0 or surface.is_unshaded:
			needs.set("glow", true)
		if surface.specular != 0.5:
			needs.set("finish", true)
		if surface.maps[_PaletteSurface.OCCLUSION] != null:
			needs.set("occlusion", true)
	defines.append("GAT_SWATCH_WIDTH " + str(WIDTH))
	defines.append("GAT_SWATCH_ROUGHNESS_STEPS " + str(ROUGHNESS_STEPS))
	defines.append("GAT_SWATCH_METALLIC_STEPS " + str(METALLIC_STEPS))
	if variants > 1:
		defines.append("GAT_SWATCH_VARIANTS " + str(variants))
	if needs.has("occlusion"):
		defines.append("GAT_SWATCH_OCCLUSION")
	if is_unshaded:
		defines.append("GAT_SWATCH_UNSHADED")
	_albedo = self._add("ALBEDO", variants)
	_traits = self._add("TRAITS", 1)
	if needs.has("glow") and not is_unshaded:
		_glow = self._add("GLOW", 1)
	if needs.has("finish") or needs.has("occlusion"):
		_finish = self._add("FINISH", 1)
	if needs.has("regions"):
		_region = self._add("REGION", variants)
		_rest = self._add("REST", variants)
	_texels.resize(_count * lines * WIDTH)
	_texels.fill(Color(0.0, 0.0, 0.0, 0.0))

## All that is the same in each texture variant. `place` is the swatch's among those of the surface.
func write_traits(surface: _PaletteSurface, swatch: int, place: int) -> void:
	_texels[_traits + swatch] = Color(self._find_switch(surface, swatch), surface.variant_set)
	if _glow >= 0:
		_texels[_glow + swatch] = Color(self._find_emission(surface, place), float(surface.is_unshaded))
	if _finish >= 0:
		var occlusion: float = self._read_map(surface, _PaletteSurface.OCCLUSION, place)
		_texels[_finish + swatch] = Color(surface.specular, occlusion, surface.occlusion_on_light)
	# Rounding by lot keeps the mean of a material whose value lies between two steps.
	var lot: float = lerpf(0.01, 0.99, _PaletteAlbedo.draw_lot(swatch))
	var roughness: float = self._read_map(surface, _PaletteSurface.ROUGHNESS, place)
	var metallic: float = self._read_map(surface, _PaletteSurface.METALLIC, place)
	var upper: int = int(roughness * ROUGHNESS_STEPS + lot) * (METALLIC_STEPS + 1)
	var both: float = float(upper + int(metallic * METALLIC_STEPS + lot))
	_texels[_albedo + swatch] = Color(0.0, 0.0, 0.0, both)

## Call after `write_traits`.
func write_albedo(measured: _PaletteAlbedo, swatch: int, variant: int) -> void:
	var at: int = variant * lines * WIDTH + swatch
	_texels[_albedo + at] = Color(measured.color, _texels[_albedo + swatch].a)
	if _region < 0:
		return
	_texels[_region + at] = measured.region
	_texels[_rest + at] = measured.rest

func create_image() -> Image:
	var height: int = _count * lines
	var bytes: PackedByteArray = _texels.to_byte_array()
	var image = Image.create_from_data(WIDTH, height, false, Image.FORMAT_RGBAF, bytes)
	image.convert(Image.FORMAT_RGBAH)
	return image

## Returns the first texel.
func _add(name: String, count: int) -> int:
	defines.append("GAT_SWATCH_" + str(name) + " " + str(_count))
	_count += count
	return (_count - count) * lines * WIDTH

## The word among the look's switches, the bit in it, and the value that shows the swatch.
func _find_switch(surface: _PaletteSurface, swatch: int) -> Color:
	var words: int = _FrameLayout.LOOK_ATTACHMENTS - _FrameLayout.LOOK_SWITCHES
	if surface.attachment >= 0:
		return Color(words, surface.attachment, surface.shown_when)
	var mesh: int = maxi(_model.swatch_meshes[swatch] - 1, 0)
	var word: int = int(float(mesh) / _FrameLayout.SWITCHES_PER_WORD)
	# A mesh that has no switch gets a bit that is never set.
	if word >= words:
		return Color(0.0, _FrameLayout.SWITCHES_PER_WORD, 0.0)
	return Color(word, mesh % _FrameLayout.SWITCHES_PER_WORD, 0.0)

func _find_emission(surface: _PaletteSurface, place: int) -> Color:
	var texel: Color = Color.BLACK if surface.emission_map == null else surface.emission_map.find_mean(place)
	var own: Color = surface.emission
	var glow: Color = (own * texel) if surface.multiplies_emission else (own + texel)
	return (glow * surface.emission_energy).clamp(Color.BLACK, (Color.WHITE * MOST_HALF))

func _read_map(surface: _PaletteSurface, kind: int, place: int) -> float:
	var map: _PaletteSamples = surface.maps[kind]
	if map == null:
		return clampf(surface.factors[kind], 0.0, 1.0)
	var texel: Color = map.find_mean(place)
	var value: float = (texel.r + texel.g + texel.b) / 3.0
	if surface.channels[kind] != BaseMaterial3D.TEXTURE_CHANNEL_GRAYSCALE:
		value = (texel)[surface.channels[kind]]
	return clampf(surface.factors[kind] * value, 0.0, 1.0)

## With the most swatches and variants, the texture is then just under 2,048 lines high, which every device allows.
const WIDTH: int = 2048

const ROUGHNESS_STEPS: int = 60

const METALLIC_STEPS: int = 30

const MOST_HALF: float = 65504.0
