# Built from src/playback/saved/saved_variation.ts. Edit the source and run "npm run build".
@tool
## The part of a saved state that has the variation's seed, and what scripts have set in place of its rules.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _StateCheck = preload("res://addons/gat/playback/saved/state_check.gd")

## Empty for a crowd with no variation and no flashes or bars.
static func write(state: _CrowdState) -> Dictionary:
	# Pins alone change nothing without rules.
	var has_overrules: bool = state.core.get_overrule_words() > _SavedLayout.OVERRULE_CHOSEN
	if state.variation == null and state.crowd_seed == 0 and not has_overrules:
		return {}
	var part: Dictionary = _describe(state)
	part.set("overrules", state.core.read_overrules())
	return part

static func _describe(state: _CrowdState) -> Dictionary:
	var seeds: PackedInt64Array = PackedInt64Array([state.crowd_seed])
	if state.variation != null:
		seeds.append(state.variation.random_seed)
	var part = {
		"seeds": seeds,
		"features": state.core.get_used_features() & ~_Looks.SAVED_FEATURES,
		"overrule_words": state.core.get_overrule_words(),
		"overrules": PackedFloat32Array(),
		"colors": state.wardrobe.color_slots.names,
		"textures": state.wardrobe.texture_slots.names,
		"bars": state.wardrobe.bar_slots.names,
	}
	return part

static func is_sound(part: Dictionary, state: _CrowdState, count: int) -> bool:
	if part.is_empty():
		return true
	var model: Dictionary = _describe(state)
	if not _StateCheck.is_like(part, model) or not [1, 2].has(len(part.get("seeds"))):
		return false
	if ((part.get("features")) & ~(_Looks.FEATURE_FLASH | _Looks.FEATURE_BARS)) != 0:
		return false
	for key in ["colors", "textures", "bars"]:
		var names: PackedStringArray = part.get(key)
		if names.size() != len(model.get(key)):
			return false
		for name in names:
			if name != "" and names.count(name) > 1:
				return false
	var words: PackedFloat32Array = part.get("overrules")
	return state.core.check_saved_overrules(count, part.get("overrule_words"), words)

## The crowd's seed that deals the saved looks again. The variation's own may have changed, and others may share it.
static func find_seed(part: Dictionary, state: _CrowdState) -> int:
	if part.is_empty():
		return state.crowd_seed
	var seeds: PackedInt64Array = part.get("seeds")
	if seeds.size() == 1 or state.variation == null:
		return seeds.get(0)
	return seeds.get(0) + seeds.get(1) - state.variation.random_seed

## Call before the switches are moved to their present places.
static func restore(part: Dictionary, state: _CrowdState) -> void:
	var words: PackedFloat32Array = part.get("overrules", PackedFloat32Array())
	state.core.restore_overrules(part.get("overrule_words", 0), words)
	if part.is_empty():
		return
	state.core.add_features(part.get("features"))
	state.wardrobe.color_slots.names = part.get("colors")
	state.wardrobe.texture_slots.names = part.get("textures")
	state.wardrobe.bar_slots.names = part.get("bars")
	state.follow_rules()
