# Built from src/render/paint/color_scale.ts. Edit the source and run "npm run build".
@tool
## Puts a material's colours on the scale on which shaders/paint.gdshaderinc compares and shades them.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _BackEnd = preload("res://addons/gat/render/back_end.gd")

## Whether ALBEDO is linear. On Compatibility it is sRGB.
var is_linear: bool = _BackEnd.has_compute()
## Whether the shader takes the square root of a colour. Compatibility multiplies linear vertex colours in as they are.
var is_squared: bool
var _albedo: _Albedo

func _init(albedo: _Albedo, has_linear_vertex_colors: bool):
	# ERROR: Unsupported expression: SuperKeyword
	_albedo = albedo
	is_squared = is_linear or has_linear_vertex_colors

static func find_brightness(seen: Vector3) -> float:
	return seen.dot(Vector3(0.3, 0.59, 0.11))

## As gat_rule_holds has it.
static func is_like(seen: Vector3, source: Vector3, tolerance: float) -> bool:
	var gap: Vector3 = (seen - source)
	var along: float = gap.dot(source)
	return (gap.length_squared() - (0.9375 * along * along) / (source.length_squared() + 0.0001) <= tolerance * tolerance)

## An sRGB colour, as a uniform with the hint source_color has it.
func to_native(color: Color) -> Vector3:
	var converted: Color = color.srgb_to_linear() if is_linear else color
	return Vector3(converted.r, converted.g, converted.b)

func perceive(value: Vector3) -> Vector3:
	var positive: Vector3 = value.maxf(0.0)
	return Vector3(sqrt(positive.x), sqrt(positive.y), sqrt(positive.z)) if is_squared else value

## What gat_shade multiplies a region's colour by.
func find_shading(seen: Vector3, usual: float) -> float:
	var ratio: float = (self.find_brightness(seen) + 0.05) / (usual + 0.05)
	return ratio * ratio if is_linear else ratio

## What the material makes of a texel, and of a vertex colour as the mesh stores it.
func perceive_point(texel: Color, vertex: Color) -> Vector3:
	var value: Vector3 = (self.to_native(_albedo.color) * self.to_native(texel))
	if _albedo.uses_vertex_colors:
		var stored: Vector3 = Vector3(vertex.r, vertex.g, vertex.b)
		value = (value * (self.to_native(vertex) if _albedo.are_vertex_colors_srgb else stored))
	return self.perceive(value)

## What the shader sees where the model has this colour.
func perceive_source(color: Color) -> Vector3:
	if is_linear or not is_squared:
		return self.perceive(self.to_native(color))
	var own: Color = _albedo.color.srgb_to_linear()
	var vertex: Vector3 = (self.to_native(color.srgb_to_linear()) / Vector3(own.r, own.g, own.b).maxf(0.0001))
	return self.perceive((self.to_native(_albedo.color) * vertex))
