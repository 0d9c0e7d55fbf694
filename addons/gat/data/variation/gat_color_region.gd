# Built from src/data/variation/gat_color_region.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_color_region.svg")
## A part of a character that has another colour on each instance, such as a shirt or hair. It keeps the texture's shading.
##
## Say where the part is by its meshes, its materials, a mask, or the colours that it has now. If you use several of
## these, the part is where all of them agree. Then give it a [member palette] or a [member color_range]. With
## neither, it keeps the model's colour until a script sets one, as for a team. Put it in [member GatVariation.color_regions].
extends Resource
class_name GatColorRegion

const _DropDown = preload("res://addons/gat/data/drop_down.gd")
const _RuleCheck = preload("res://addons/gat/data/variation/rule_check.gd")

## What the region is called, such as "shirt". Scripts set its colour by this name.
@export
var name: StringName = StringName(""):
	set(value):
		name = value
		self.emit_changed()

@export_group("Where")
## The meshes and attachments that the region lies on. While empty, it may lie on any.
@export
var meshes: PackedStringArray:
	set(value):
		meshes = value
		self.emit_changed()

## The materials that the region lies on. While empty, it may lie on any.
@export
var materials: PackedStringArray:
	set(value):
		materials = value
		self.emit_changed()

## A picture, laid out like the model's texture, that is white inside the region and black outside.
@export
var mask: Texture2D = null:
	set(value):
		_RuleCheck.relay(self, [mask], [value])
		mask = value
		self.emit_changed()

## The channel of [member mask] to read: 0 is red, 1 green, 2 blue and 3 alpha. So one picture can hold four regions.
@export_enum("Red", "Green", "Blue", "Alpha")
var mask_channel: int = 0:
	set(value):
		if _RuleCheck.refuses_number("mask_channel", value, 0.0, 3.0):
			return
		mask_channel = value
		self.emit_changed()

## The colours that the region has on the model now. Use this for a model that takes all its colours from one texture.
## In the Crowd dock, click the model to pick them.
@export
var source_colors: PackedColorArray:
	set(value):
		if _RuleCheck.refuses_colors("source_colors", value, GatColorRegion._MOST_COLORS):
			return
		source_colors = value
		self.emit_changed()

## How far a colour may be from one of the [member source_colors] and still belong to the region, from 0 to 1. Raise it
## if patches are left out, and lower it if the colour spills.
@export_range(0.0, 1.0, 0.005)
var color_tolerance: float = 0.1:
	set(value):
		if _RuleCheck.refuses_number("color_tolerance", value, 0.0, 1.0):
			return
		color_tolerance = value
		self.emit_changed()

@export_group("Colors")
## The colours to choose from, up to 256. Each instance gets one. A fully transparent one stands for the model's own colour.
@export
var palette: PackedColorArray:
	set(value):
		if _RuleCheck.refuses_colors("palette", value, GatColorRegion._MOST_COLORS):
			return
		palette = value
		self.emit_changed()

## How common each colour of the [member palette] is. One of weight 2 is twice as common as one of 1. A colour with no entry here weighs 1.
@export
var palette_weights: PackedFloat32Array:
	set(value):
		if _RuleCheck.refuses_weights("palette_weights", value):
			return
		palette_weights = value
		self.emit_changed()

## Each instance gets a colour from somewhere along this gradient, as for skin or hair. It is used while the [member palette] is empty.
@export
var color_range: Gradient = null:
	set(value):
		_RuleCheck.relay(self, [color_range], [value])
		color_range = value
		self.emit_changed()

# From the crowd that last held it.
var _offered_meshes: PackedStringArray = PackedStringArray()
var _offered_materials: PackedStringArray = PackedStringArray()

func _validate_property(property: Dictionary) -> void:
	if property.get("name") == "meshes":
		_DropDown.offer(property, _offered_meshes)
	elif property.get("name") == "materials":
		_DropDown.offer(property, _offered_materials)

const _MOST_COLORS: int = 256
