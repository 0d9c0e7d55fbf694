# Built from src/data/variation/gat_texture_variants.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_texture_variants.svg")
## A choice of textures for one material, of which each instance wears one, such as the skins that a character comes with.
##
## They take the place of the material's albedo texture, and add no draw calls. Put it in [member GatVariation.texture_variants].
extends Resource
class_name GatTextureVariants

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _DropDown = preload("res://addons/gat/data/drop_down.gd")
const _RuleCheck = preload("res://addons/gat/data/variation/rule_check.gd")

## What the choice is called, such as "skin". Scripts choose for an instance by this name.
@export
var name: StringName = StringName(""):
	set(value):
		name = value
		self.emit_changed()

## The material whose albedo texture is replaced. While empty, that is every material of the character.
@export
var material: StringName = StringName(""):
	set(value):
		material = value
		self.emit_changed()

## The textures to choose from, up to 63. Each must be laid out like the material's own.
@export
var textures: Array[Texture2D] = []:
	set(value):
		if _RuleCheck.refuses_count("textures", value.size(), _DressLayout.MAX_TEXTURE_VARIANTS):
			return
		_RuleCheck.relay(self, textures, value)
		textures = value
		self.emit_changed()

## How common each of the [member textures] is. One of weight 2 is twice as common as one of 1. A texture with no entry here weighs 1.
@export
var weights: PackedFloat32Array:
	set(value):
		if _RuleCheck.refuses_weights("weights", value):
			return
		weights = value
		self.emit_changed()

# From the crowd that last held it.
var _offered_materials: PackedStringArray = PackedStringArray()

func _validate_property(property: Dictionary) -> void:
	if property.get("name") == "material":
		_DropDown.offer(property, _offered_materials)
