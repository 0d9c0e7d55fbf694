# Built from src/core/dress/rules.ts. Edit the source and run "npm run build".
@tool
## What a variation's rules give an id. shaders/parts/rules.inc reads the same table in the same way.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _Lots = preload("res://addons/gat/core/dress/lots.gd")

var words: PackedInt32Array = PackedInt32Array()

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	words.resize(_DressLayout.RULES_FIRST)

func count_regions() -> int:
	return words[_DressLayout.RULES_REGION_COUNT]

func count_texture_sets() -> int:
	return words[_DressLayout.RULES_TEXTURE_COUNT]

func count_groups() -> int:
	return words[_DressLayout.RULES_GROUP_COUNT]

## Groups and props.
func count_loadouts() -> int:
	return self.count_groups() + words[_DressLayout.RULES_PROP_COUNT]

## A rule is known by its address.
func find_region(region: int) -> int:
	return _DressLayout.RULES_FIRST + region * _DressLayout.RULE_WORDS

func find_texture_set(index: int) -> int:
	return self.find_region(self.count_regions() + index)

func find_loadout(index: int) -> int:
	return self.find_texture_set(self.count_texture_sets() + index)

## Whether any rule decides about one of the character's own meshes.
func hides_meshes() -> bool:
	var first: int = _DressLayout.RULES_RULED
	return (words[first] | words[first + 1] | words[first + 2]) != 0

## The value of the choice that an id draws.
func choose(id: int, rule: int) -> int:
	var words: PackedInt32Array = self.words
	var lot: int = _Lots.draw_bits(id, words[rule + _DressLayout.RULE_SALT], words[_DressLayout.RULES_SEED])
	var choices: int = words[rule + _DressLayout.RULE_CHOICES]
	var low: int = 0
	var high: int = words[rule + _DressLayout.RULE_CHOICE_COUNT] - 1
	while low < high:
		var middle: int = (low + high) >> 1
		if lot < words[choices + middle * _DressLayout.CHOICE_WORDS + _DressLayout.CHOICE_END]:
			high = middle
		else:
			low = middle + 1
	return words[choices + low * _DressLayout.CHOICE_WORDS + _DressLayout.CHOICE_VALUE]
