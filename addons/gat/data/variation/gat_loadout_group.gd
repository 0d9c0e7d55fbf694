# Built from src/data/variation/gat_loadout_group.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_loadout_group.svg")
## A choice of meshes of which each instance wears one, such as one sword out of three.
##
## Put it in [member GatVariation.groups].
extends Resource
class_name GatLoadoutGroup

const _DropDown = preload("res://addons/gat/data/drop_down.gd")
const _RuleCheck = preload("res://addons/gat/data/variation/rule_check.gd")

## What the group is called, such as "weapon". Scripts choose for an instance by this name.
@export
var name: StringName = StringName(""):
	set(value):
		name = value
		self.emit_changed()

## The meshes and attachments to choose from, and how common each is. One of weight 2 is worn twice as often as one of
## weight 1. At 0, only those wear it who are given it by hand or by a script.
@export
var weights: Dictionary = Dictionary():
	set(value):
		if _RuleCheck.refuses_named("weights", value, _RuleCheck.MOST_WEIGHT):
			return
		weights = value
		self.emit_changed()

## How common it is to wear none of them, on the same scale as [member weights]. At 0, everyone wears one.
@export_range(0.0, 10.0, 0.01, "or_greater")
var none_weight: float = 0.0:
	set(value):
		if _RuleCheck.refuses_number("none_weight", value, 0.0, _RuleCheck.MOST_WEIGHT):
			return
		none_weight = value
		self.emit_changed()

# From the crowd that last held it.
var _offered_meshes: PackedStringArray = PackedStringArray()

func _validate_property(property: Dictionary) -> void:
	if property.get("name") == "weights":
		_DropDown.offer_keys(property, _offered_meshes, "0,10,0.01,or_greater")
