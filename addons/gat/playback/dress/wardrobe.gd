# Built from src/playback/dress/wardrobe.ts. Edit the source and run "npm run build".
@tool
## Turns the variation in force into the core's rules, and knows those by name.
extends RefCounted

const _Core = preload("res://addons/gat/core/core.gd")
const _Looks = preload("res://addons/gat/core/space/looks.gd")
const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _RuleCheck = preload("res://addons/gat/data/variation/rule_check.gd")
const _RuleTable = preload("res://addons/gat/playback/dress/rule_table.gd")
const _Slots = preload("res://addons/gat/playback/dress/slots.gd")

## What the core has. Each change makes a new array, and raises the version.
var words: PackedInt32Array = PackedInt32Array()
var version: int = 0
var has_loadouts: bool = false
## In the variation's order. An entry that is null has a name too.
var group_names: PackedStringArray = PackedStringArray()
var region_names: PackedStringArray = PackedStringArray()
var texture_names: PackedStringArray = PackedStringArray()
var bar_names: PackedStringArray = PackedStringArray()
## The switches of each group, and how many textures each set has.
var group_members: Array[PackedInt32Array] = []
var texture_counts: PackedInt32Array = PackedInt32Array()
var color_slots: _Slots
var texture_slots: _Slots
var bar_slots: _Slots
var _core

func _init(core):
	# ERROR: Unsupported expression: SuperKeyword
	_core = core
	color_slots = _Slots.new(core, _DressLayout.OVERRULE_COLORS, _DressLayout.MAX_REGIONS)
	texture_slots = _Slots.new(core, _DressLayout.OVERRULE_TEXTURES, _DressLayout.MAX_TEXTURE_SETS)
	bar_slots = _Slots.new(core, _DressLayout.OVERRULE_BARS, _DressLayout.MAX_BARS)

## Call when any of these has changed. Rules for a mesh that the crowd lacks are left out.
func follow(variation: GatVariation, seed_bits: int, switch_names: PackedStringArray, attachments: Array[GatAttachment]) -> void:
	var table: _RuleTable = _RuleTable.new(seed_bits)
	self._add_bars(table, attachments)
	self._add_regions(table, [] if variation == null else variation.color_regions.slice(0, _DressLayout.MAX_REGIONS))
	self._add_textures(table, [] if variation == null else variation.texture_variants.slice(0, _DressLayout.MAX_TEXTURE_SETS))
	self._add_groups(table, [] if variation == null else variation.groups, switch_names)
	if variation != null:
		self._add_props(table, variation.prop_chances, switch_names)
		for number in range(mini(attachments.size(), _FrameLayout.SWITCHES_PER_WORD)):
			if attachments[number] != null and not attachments[number].visible_by_default:
				table.set_off_by_default(_Looks.FIRST_ATTACHMENT + number)
	var fresh: PackedInt32Array = table.finish()
	if fresh == words:
		return
	words = fresh
	version += 1
	has_loadouts = fresh[_DressLayout.RULES_GROUP_COUNT] + fresh[_DressLayout.RULES_PROP_COUNT] > 0
	_core.set_rules(fresh)

## A rule with no name, or with that of an earlier one, is known by its number: "Region 2".
static func name_rules(rules: Array, kind: String) -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for rule in rules:
		var name: String = "" if rule == null else str(rule.get("name"))
		if name == "":
			name = "" + str(kind) + " " + str(names.size() + 1)
		while names.has(name):
			name = "" + str(name) + " " + str(names.size() + 1)
		names.append(name)
	return names

## Sorted, since a saved resource does not keep a dictionary's order.
static func list_keys(values: Dictionary) -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for key in values.keys():
		if str(key) != "":
			names.append(str(key))
	names.sort()
	return names

func _add_bars(table: _RuleTable, attachments: Array[GatAttachment]) -> void:
	var bars: Array[GatAttachment] = []
	for attachment in attachments:
		if attachment != null and attachment._is_bar():
			bars.append(attachment)
	bar_names = self.name_rules(bars.slice(0, _DressLayout.MAX_BARS), "Bar")
	bar_slots.make_room(bar_names)
	for bar in range(bar_names.size()):
		table.set_bar_slot(bar, bar_slots.names.find(bar_names[bar]))

func _add_regions(table: _RuleTable, regions: Array) -> void:
	region_names = self.name_rules(regions, "Region")
	color_slots.make_room(region_names)
	for index in range(regions.size()):
		var region = regions[index]
		var has_palette: bool = region != null and not region.palette.is_empty()
		var name: String = region_names[index]
		table.add_rule(_DressLayout.RULES_REGION_COUNT, GatVariation._salt_of("region", name), color_slots.names.find(name), self._list_colors(region), (region).palette_weights if has_palette else PackedFloat32Array())

func _list_colors(region: GatColorRegion) -> PackedInt32Array:
	var codes: PackedInt32Array = PackedInt32Array()
	if region != null:
		for color in region.palette:
			codes.append(_RuleTable.encode_color(color))
		if codes.is_empty() and region.color_range != null:
			for place in range(RANGE_STEPS):
				codes.append(_RuleTable.encode_color(region.color_range.sample((place + 0.5) / RANGE_STEPS)))
	return PackedInt32Array([0]) if codes.is_empty() else codes

func _add_textures(table: _RuleTable, sets: Array) -> void:
	texture_names = self.name_rules(sets, "Textures")
	texture_slots.make_room(texture_names)
	texture_counts = PackedInt32Array()
	for index in range(sets.size()):
		var variants = sets[index]
		var count: int = 0 if variants == null else mini(variants.textures.size(), _DressLayout.MAX_TEXTURE_VARIANTS)
		var name: String = texture_names[index]
		texture_counts.append(count)
		table.add_rule(_DressLayout.RULES_TEXTURE_COUNT, GatVariation._salt_of("textures", name), texture_slots.names.find(name), PackedInt32Array(range(maxi(count, 1))), PackedFloat32Array() if variants == null else variants.weights)

## A mesh belongs to the first group that lists it.
func _add_groups(table: _RuleTable, groups: Array, switch_names: PackedStringArray) -> void:
	group_names = self.name_rules(groups, "Group")
	group_members = []
	var taken: PackedInt32Array = PackedInt32Array()
	for index in range(groups.size()):
		var members: PackedInt32Array = PackedInt32Array()
		group_members.append(members)
		var group = groups[index]
		if group == null:
			continue
		var weights: PackedFloat32Array = PackedFloat32Array([group.none_weight])
		for mesh in self.list_keys(group.weights):
			var member: int = switch_names.find(mesh)
			if member < 0 or taken.has(member):
				continue
			taken.append(member)
			members.append(member)
			weights.append(self._read_number(group.weights, mesh))
		var salt: int = GatVariation._salt_of("group", group_names[index])
		if not members.is_empty():
			table.add_loadout(_DressLayout.RULES_GROUP_COUNT, salt, members, weights)

func _add_props(table: _RuleTable, chances: Dictionary, switch_names: PackedStringArray) -> void:
	for mesh in self.list_keys(chances):
		if not switch_names.has(mesh):
			continue
		var chance: float = self._read_number(chances, mesh)
		table.add_loadout(_DressLayout.RULES_PROP_COUNT, GatVariation._salt_of("prop", mesh), PackedInt32Array([switch_names.find(mesh)]), PackedFloat32Array([1.0 - chance, chance]))

## A dictionary that was changed in place has passed no check.
func _read_number(values: Dictionary, key: String) -> float:
	var value = values.get(StringName(key))
	return float(value) if _RuleCheck.NUMBER_TYPES.has(typeof(value)) else 0.0

## The colours that are taken from a gradient.
const RANGE_STEPS: int = 256
