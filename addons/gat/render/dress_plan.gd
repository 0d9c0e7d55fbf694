# Built from src/render/dress_plan.ts. Edit the source and run "npm run build".
@tool
## What the passes must resolve for each instance, as the crowd's variation and overrules stand now.
extends RefCounted

const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")

## USES_LOADOUTS and USES_DRESS, or 0 for a crowd with nothing to resolve.
var uses: int = 0
## The texels of one instance's dress, or 0.
var texels: int = 0
## The words of one instance's overrules, or 0 if none are sent.
var overrule_words: int = 0
var _rules: PackedInt32Array
var _version: int

func _init(state: _CrowdState, features: int):
	# ERROR: Unsupported expression: SuperKeyword
	_rules = state.wardrobe.words
	_version = state.wardrobe.version
	if state.wardrobe.has_loadouts:
		uses = _FrameLayout.USES_LOADOUTS
	if (features & _Looks.DRESS_FEATURES) != 0:
		uses = uses | _FrameLayout.USES_DRESS
		texels = _DressLayout.DRESS_REGIONS + _rules[_DressLayout.RULES_REGION_COUNT]
	if uses != 0:
		overrule_words = state.core.get_overrule_words()

## `features` is the looks' FEATURE_ flags.
func is_outdated(state: _CrowdState, features: int) -> bool:
	var has_dress: bool = (features & _Looks.DRESS_FEATURES) != 0
	if uses == 0:
		return has_dress or state.wardrobe.has_loadouts
	if has_dress != (texels != 0) or _version != state.wardrobe.version:
		return true
	return overrule_words != state.core.get_overrule_words()

## Ends a back end's plan with the rules.
func add_to(words: PackedInt32Array) -> void:
	if uses == 0:
		return
	words[_FrameLayout.PLAN_RULES_ADDRESS] = words.size()
	words[_FrameLayout.PLAN_OVERRULE_WORDS] = overrule_words
	words[_FrameLayout.PLAN_DRESS_TEXELS] = texels
	words.append_array(_rules)
