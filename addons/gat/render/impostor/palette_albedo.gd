# Built from src/render/impostor/palette_albedo.ts. Edit the source and run "npm run build".
@tool
## Works out the colour, the opacity and the colour region of a surface's swatches, in one texture variant. Any thread.
extends RefCounted

const _ColorScale = preload("res://addons/gat/render/paint/color_scale.gd")
const _RegionArea = preload("res://addons/gat/render/paint/region_area.gd")
const _RegionLayout = preload("res://addons/gat/render/paint/region_layout.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")
const _PaletteSamples = preload("res://addons/gat/render/impostor/palette_samples.gd")
const _PaletteSurface = preload("res://addons/gat/render/impostor/palette_surface.gd")

# Of the swatch last measured. Colours are as the shader has them.
var color: Color = Color.WHITE
var opacity: float = 1.0
## Whether it is neither solid nor cut out.
var is_veil: bool = false
## Its region, what the region's colour is multiplied by, and the share of the swatch that regions cover.
var region: Color = Color.BLACK
## The colour of what they leave.
var rest: Color = Color.WHITE
var _model: _ImpostorModel
var _surface: _PaletteSurface
var _variant: int
var _samples: _PaletteSamples
# Sums over the samples, in linear light, with their weight in alpha.
var _all: Color = Color.BLACK
var _left: Color = Color.BLACK
# For each rule: its weight, and its shading times that.
var _weights: PackedFloat32Array = PackedFloat32Array()
var _shadings: PackedFloat32Array = PackedFloat32Array()

func _init(model: _ImpostorModel, surface: _PaletteSurface, variant: int):
	# ERROR: Unsupported expression: SuperKeyword
	_model = model
	_surface = surface
	_variant = variant
	_samples = surface.albedos[variant]
	if surface.paint == null:
		return
	_weights.resize(surface.paint.rule_terms.size())
	_shadings.resize(_weights.size())

## From 0 to 1, and evenly spread over any few swatches in a row.
static func draw_lot(swatch: int) -> float:
	return fmod(0.5 + swatch * 0.6180339887, 1.0)

## `place` is the swatch's among those of the surface.
func measure(swatch: int, place: int) -> void:
	_all = Color(0.0, 0.0, 0.0, 0.0)
	_left = _all
	_weights.fill(0.0)
	_shadings.fill(0.0)
	opacity = 0.0
	var samples: _PaletteSamples = _samples
	var paint: _SurfacePaint = _surface.paint
	var shares: Vector3 = _model.swatch_weights.get(swatch)
	var vertex: Color = Color(0.0, 0.0, 0.0, 0.0)
	for corner in range(3):
		var share: float = (shares)[corner]
		var own: Color = self._read_vertex(swatch * 3 + corner)
		vertex = (vertex + (own * share))
		if paint != null and paint.is_by_vertex():
			self._add(swatch, 0, own, share)
	if paint == null or not paint.is_by_vertex():
		# A mask lies even on a surface with no texture.
		var count: int = 1 if samples == null and paint == null else _PaletteSamples.COUNT
		for sample in range(count):
			var texel: Color = Color.WHITE if samples == null else samples.colors[place * count + sample]
			self._add(swatch, sample, (texel * vertex), 1.0 / count)
	var alpha: float = _surface.color.a * vertex.a * (1.0 if samples == null else samples.sharp_alphas[place])
	is_veil = absf(alpha - 0.5) < VEIL_SPAN and _surface.is_blended()
	color = self._find_mean(_all)
	if paint != null:
		self._choose_region(paint, swatch)

func _read_vertex(corner: int) -> Color:
	if not _surface.uses_vertex_colors:
		return Color.WHITE
	var stored: Color = _model.swatch_corner_colors[corner]
	return stored.srgb_to_linear() if _surface.decodes_vertex_colors else stored

## `own` is what the material's colour is multiplied by there.
func _add(swatch: int, sample: int, own: Color, share: float) -> void:
	var surface: _PaletteSurface = _surface
	var shown: Color = (surface.color * own)
	var kept: float = 1.0 if surface.transparency == BaseMaterial3D.TRANSPARENCY_DISABLED else minf(shown.a, 1.0)
	if surface.transparency == BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR:
		kept = float(shown.a >= surface.scissor)
	opacity += kept * share
	# What is cut out has no colour, unless the whole swatch is: another variant may show it.
	var weight: float = maxf(kept, LEAST_WEIGHT) * share
	var light: Color = (Color(shown if surface.is_linear else shown.srgb_to_linear(), 1.0) * weight)
	_all = (_all + light)
	if surface.paint == null:
		return
	var open: float = self._deal(surface.paint, swatch, sample, own, weight)
	_left = (_left + (light * open))

## As in shaders/paint.gdshaderinc, each rule from the last back takes its share of what is open. Returns what is left.
func _deal(paint: _SurfacePaint, swatch: int, sample: int, own: Color, weight: float) -> float:
	var shown: Color = (_surface.color * own)
	var compared: Vector3 = Vector3(shown.r, shown.g, shown.b)
	var change: float = 1.0
	if paint.is_by_vertex():
		# There regions go by the colour that the material had, and follow its brightness if it is animated.
		var planned: Vector3 = (paint.scale.to_native(paint.albedo.color) * Vector3(own.r, own.g, own.b))
		change = (_ColorScale.find_brightness(compared) + 0.0001) / (_ColorScale.find_brightness(planned) + 0.0001)
		compared = planned
	var seen: Vector3 = paint.scale.perceive(compared)
	var mesh: int = maxi(_model.swatch_meshes[swatch] - 1, 0)
	var open: float = 1.0
	for rule in range(_weights.size() - 1, -1, -1):
		if not paint.does_rule_hold(rule, mesh, seen):
			continue
		var terms: Vector4 = paint.rule_terms.get(rule)
		var share: float = open if terms.z < 0.0 else minf(self._read_map(paint, int(terms.z), swatch, sample), open)
		_weights[rule] += share * weight
		_shadings[rule] += share * weight * change * paint.scale.find_shading(seen, terms.y)
		open -= share
		if open <= 0.0:
			break
	return open

func _read_map(paint: _SurfacePaint, channel: int, swatch: int, sample: int) -> float:
	var layout: _RegionLayout = paint.layout
	var uv: Vector2 = _PaletteSamples.find_uv(_model, swatch, sample)
	var texel: Vector2i = paint.albedo.find_texel(uv, layout.grids[_variant].image.get_size())
	return (layout.areas[_variant])[channel - 1].get_part(texel.x, texel.y).w

## A swatch on the border of two regions goes to one of them by lot, so that each keeps its area.
func _choose_region(paint: _SurfacePaint, swatch: int) -> void:
	var covered: float = _all.a - _left.a
	rest = self._find_mean(_left)
	region = Color(0.0, 0.0, 0.0, 0.0)
	var lot: float = self.draw_lot(swatch) * covered
	for rule in range(_weights.size()):
		if _weights[rule] <= 0.0:
			continue
		region = Color(paint.rule_terms.get(rule).x, _shadings[rule] / _weights[rule], covered / _all.a)
		lot -= _weights[rule]
		if lot <= 0.0:
			return

func _find_mean(sum: Color) -> Color:
	if sum.a <= 0.0:
		return Color.BLACK
	var mean: Color = (sum / sum.a)
	return mean if _surface.is_linear else mean.linear_to_srgb()

## An alpha this near to a half is neither solid nor cut out.
const VEIL_SPAN: float = 0.4

const LEAST_WEIGHT: float = 0.001
