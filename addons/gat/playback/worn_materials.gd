# Built from src/playback/worn_materials.ts. Edit the source and run "npm run build".
@tool
## Which material and which texture a crowd has in each slot.
extends RefCounted

const _Albedo = preload("res://addons/gat/data/albedo.gd")
const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")

## The node's choice, else the character's, else the baked one.
static func find(state: _CrowdState, slot: String, baked: Material) -> Material:
	var own = state.slot_materials.get(StringName(slot))
	if own != null:
		return own
	var chosen = (state.character).material_overrides.get(StringName(slot))
	return baked if chosen == null else chosen

## The number of the variation's texture variants that serve a slot, or -1. Of two, the later wins.
static func find_variants(state: _CrowdState, slot: String) -> int:
	if state.variation == null:
		return -1
	var sets: Array[GatTextureVariants] = state.variation.texture_variants
	for number in range(mini(sets.size(), _DressLayout.MAX_TEXTURE_SETS) - 1, -1, -1):
		var candidate: GatTextureVariants = sets[number]
		if candidate == null or candidate.textures.is_empty():
			continue
		if candidate.material == "" or candidate.material == slot:
			return number
	return -1

## The albedo texture that one instance shows in a slot.
static func find_texture(state: _CrowdState, id: int, slot: String, albedo: _Albedo) -> Texture2D:
	var number: int = find_variants(state, slot)
	if number < 0 or state.variation == null:
		return albedo.texture
	var chosen: Texture2D = state.variation.texture_variants[number].textures[state.core.get_texture_variant(id, number)]
	return albedo.texture if chosen == null else chosen
