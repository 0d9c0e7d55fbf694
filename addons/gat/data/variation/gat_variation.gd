# Built from src/data/variation/gat_variation.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_variation.svg")
## Makes the instances of a crowd look different from each other: what they wear, their colours, their size and their clips.
##
## Edit it on the Variation page of the Crowd dock, or put one in [member GatMultiMeshInstance3D.variation]. An
## instance's look follows from its id and [member random_seed], so it is the same in every run of the game.
##
## In a script, assign an array or a dictionary again after changing it. That tells the crowds to follow.
extends Resource
class_name GatVariation

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _DropDown = preload("res://addons/gat/data/drop_down.gd")
const _Format = preload("res://addons/gat/data/format.gd")
const _RuleCheck = preload("res://addons/gat/data/variation/rule_check.gd")

## Change this to deal all the looks out again.
@export
var random_seed: int = 0:
	set(value):
		random_seed = value
		self.emit_changed()

@export_group("Loadout")
## Choices of meshes, of which each instance wears one: one sword, one shield, one hairstyle.
@export
var groups: Array[GatLoadoutGroup] = []:
	set(value):
		_RuleCheck.relay(self, groups, value)
		groups = value
		self.emit_changed()

## Meshes and attachments that only some instances wear, each with its chance from 0 to 1. At 0.25, one in four wears it.
@export
var prop_chances: Dictionary = Dictionary():
	set(value):
		if _RuleCheck.refuses_named("prop_chances", value, 1.0):
			return
		prop_chances = value
		self.emit_changed()

@export_group("Colors")
## Up to 8 parts that have another colour on each instance. Where two overlap, the later one wins.
@export
var color_regions: Array[GatColorRegion] = []:
	set(value):
		if _RuleCheck.refuses_count("color_regions", value.size(), _DressLayout.MAX_REGIONS):
			return
		_RuleCheck.relay(self, color_regions, value)
		color_regions = value
		self.emit_changed()

## Up to 4 choices of textures, each for one material.
@export
var texture_variants: Array[GatTextureVariants] = []:
	set(value):
		if _RuleCheck.refuses_count("texture_variants", value.size(), _DressLayout.MAX_TEXTURE_SETS):
			return
		_RuleCheck.relay(self, texture_variants, value)
		texture_variants = value
		self.emit_changed()

@export_group("Build")
## The smallest and the largest size, where 1 is the model's own. From 0.9 to 1.1 suits people.
@export
var size_range: Vector2 = Vector2(1.0, 1.0):
	set(value):
		if _RuleCheck.refuses_range("size_range", value, 0.01, 100.0):
			return
		size_range = value
		self.emit_changed()

## Blend shapes that differ from one instance to the next, such as a belly or a nose, each with its least and its greatest value.
@export
var blend_shape_ranges: Dictionary = Dictionary():
	set(value):
		if _RuleCheck.refuses_shape_ranges(value):
			return
		blend_shape_ranges = value
		self.emit_changed()

@export_group("Clips")
## How common each of the crowd's [member GatMultiMeshInstance3D.autoplay_clips] is. One of weight 2 is played twice as
## often as one of 1. A clip that is not listed weighs 1.
@export
var clip_weights: Dictionary = Dictionary():
	set(value):
		if _RuleCheck.refuses_named("clip_weights", value, _RuleCheck.MOST_WEIGHT):
			return
		clip_weights = value
		self.emit_changed()

## The least and the most seconds after which an instance on autoplay changes to another of those clips. At 0 it never changes.
@export
var clip_change_interval: Vector2 = Vector2(0.0, 0.0):
	set(value):
		if _RuleCheck.refuses_range("clip_change_interval", value, 0.0, _Format.MAX_SECONDS):
			return
		clip_change_interval = value
		self.emit_changed()

## Seconds over which one clip fades into the next at such a change. 0 cuts.
@export_range(0.0, 2.0, 0.01, "or_greater", "suffix:s")
var clip_change_blend_time: float = 0.3:
	set(value):
		if _RuleCheck.refuses_number("clip_change_blend_time", value, 0.0, _Format.MAX_SECONDS):
			return
		clip_change_blend_time = value
		self.emit_changed()

# From the crowd that last held it.
var _offered_meshes: PackedStringArray = PackedStringArray()
var _offered_shapes: PackedStringArray = PackedStringArray()
var _offered_clips: PackedStringArray = PackedStringArray()

# A rule draws its lots by its kind and name, so that adding another rule does not change what it gives.
static func _salt_of(kind: String, rule_name: String) -> int:
	var path: String = "" + str(kind) + "/" + str(rule_name)
	return path.md5_buffer().decode_u32(0) & _DressLayout.LOT_MASK

func _validate_property(property: Dictionary) -> void:
	var key: String = str(property.get("name"))
	if key == "prop_chances":
		_DropDown.offer_keys(property, _offered_meshes, "0,1,0.01")
	elif key == "clip_weights":
		_DropDown.offer_keys(property, _offered_clips, "0,10,0.01,or_greater")
	elif key == "blend_shape_ranges":
		_DropDown.offer_keys(property, _offered_shapes, "")

# Tells it and its rules what to list in their drop-downs.
func _offer_names(meshes: PackedStringArray, materials: PackedStringArray, shapes: PackedStringArray, clips: PackedStringArray) -> void:
	_offered_meshes = meshes
	_offered_shapes = shapes
	_offered_clips = clips
	for group in groups:
		if group != null:
			group._offered_meshes = meshes
	for variants in texture_variants:
		if variants != null:
			variants._offered_materials = materials
	for region in color_regions:
		if region == null:
			continue
		region._offered_meshes = meshes
		region._offered_materials = materials
