# Built from src/editor/variation/prop_kinds.ts. Edit the source and run "npm run build".
@tool
## Tells from a mesh's name what kind of prop it is.
extends RefCounted

## A word of HELD or a key of WORN. Empty for any other mesh, and for one that is named as a piece of a prop.
static func find_kind(mesh: String) -> String:
	var kind: String = ""
	for word in _split(mesh):
		if PIECES.split(" ").has(word):
			return ""
		for held in HELD.split(" "):
			if word == held or (word.ends_with(held) and ENDINGS.has(held)):
				kind = held
		for worn in WORN.keys():
			if WORN.get(worn).split(" ").has(word):
				kind = worn
	# Blender numbers copies so, such as the strands of one head of hair.
	var is_copy: bool = RegEx.create_from_string("[._]0\\d\\d$").search(mesh) != null
	return "" if is_copy and not is_held(kind) else kind

static func is_held(kind: String) -> bool:
	return HELD.split(" ").has(kind)

static func is_hand(joint: String) -> bool:
	return RegEx.create_from_string("(?i)hand|wrist|palm|fist|grip|weapon").search(joint) != null

static func _split(name: String) -> PackedStringArray:
	var words: PackedStringArray = PackedStringArray()
	for found in RegEx.create_from_string("[a-z]+").search_all(name.to_snake_case()):
		words.append(found.get_string())
	return words

const HELD: String = "weapon sword katana sabre saber dagger knife axe mace hammer club spear halberd staff wand bow crossbow gun pistol revolver rifle blaster shield torch lantern book spellbook mug bottle phone umbrella flag shovel throwable"

## These also end longer words, as in greatsword.
const ENDINGS: Array[String] = ["sword", "axe", "hammer", "gun", "shield"]

## The words for each kind.
const WORN: Dictionary = {
	"hat": "hat cap helmet helm hood crown",
	"hair": "hair hairstyle",
	"beard": "beard",
	"glasses": "glasses sunglasses goggles",
	"cape": "cape cloak",
	"backpack": "backpack rucksack",
}

const PIECES: String = "blade hilt guard crossguard pommel handle grip shaft tip head edge string strap sheath scabbard holster barrel stock slide frame trigger magazine mag scope sight body arm boss rim emblem gem flame glow cover pages visor plume feather brim band liner lining buckle trim lens lenses front back top bottom side upper lower inner outer base bangs fringe ponytail tail bun part piece detail outline"
