# Built from src/editor/variation/variation_page.ts. Edit the source and run "npm run build".
@tool
## The rules that make a crowd's characters differ. While it shows, the preview has a dozen samples.
extends VBoxContainer

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")
const _Preview = preload("res://addons/gat/editor/preview/preview.gd")
const _BodyPanel = preload("res://addons/gat/editor/variation/body_panel.gd")
const _ClipsPanel = preload("res://addons/gat/editor/variation/clips_panel.gd")
const _GroupPanel = preload("res://addons/gat/editor/variation/group_panel.gd")
const _GroupProposal = preload("res://addons/gat/editor/variation/group_proposal.gd")
const _LookEdits = preload("res://addons/gat/editor/variation/look_edits.gd")
const _PropsPanel = preload("res://addons/gat/editor/variation/props_panel.gd")
const _RegionPanel = preload("res://addons/gat/editor/variation/region_panel.gd")
const _RuleList = preload("res://addons/gat/editor/variation/rule_list.gd")
const _RulePanel = preload("res://addons/gat/editor/variation/rule_panel.gd")
const _TexturesPanel = preload("res://addons/gat/editor/variation/textures_panel.gd")

var textures: _TexturesPanel
var _regions: _RegionPanel
var _edits: _LookEdits
var _rules: _RuleList = _RuleList.new()
# By the kind of rule.
var _panels: Dictionary = {}
var _bar: HFlowContainer = HFlowContainer.new()
var _body: HSplitContainer = HSplitContainer.new()
var _problem: Label = _Widgets.create_caption()
var _rule_buttons: Array[_IconButton] = [_IconButton.new("", "MoveUp", "Move the rule up.", func(): self._move(-1)), _IconButton.new("", "MoveDown", "Move the rule down. Where colors overlap, the lower one wins.", func(): self._move(1)), _IconButton.new("", "Remove", "Remove the selected rule.", self._remove)]

func _init(edits: _LookEdits, preview: _Preview):
	# ERROR: Unsupported expression: SuperKeyword
	name = StringName("Variation")
	_edits = edits
	textures = _TexturesPanel.new(edits)
	_regions = _RegionPanel.new(edits, preview)
	_panels = {
		"groups": _GroupPanel.new(edits),
		"color_regions": _regions,
		"texture_variants": textures,
		"prop_chances": _PropsPanel.new(edits),
		"size_range": _BodyPanel.new(edits),
		"clip_weights": _ClipsPanel.new(edits),
	}
	self._build_bar()
	var right: Control = _Widgets.expand(VBoxContainer.new())
	right.size_flags_stretch_ratio = 2.6
	for panel in _panels.values():
		right.add_child(panel)
	_rules.tree.custom_minimum_size = Vector2(_Widgets.scaled(150), 0)
	_body.add_child(_rules.tree)
	_body.add_child(right)
	for control in [_bar, _problem, _Widgets.expand(_body)]:
		self.add_child(control)
	_rules.selected.connect(_follow_selection)
	_rules.renamed.connect(_rename)
	edits.document.changed.connect(_refresh)
	visibility_changed.connect(_refresh)

func _build_bar() -> void:
	var buttons: Array[_IconButton] = [_IconButton.new("Colors", "Add", "Give a part of the model other colors.", _add_region), _IconButton.new("Group", "Add", "Add a group of meshes, of which each character wears one.", _add_group), _IconButton.new("Textures", "Add", "Add textures, of which each character wears one.", _add_textures), _IconButton.new("Find Groups", "Search", "Group the props that are in the same place, such as the swords in one hand.", _propose), _IconButton.new("Shuffle", "RandomNumberGenerator", "Deal the looks anew, with the next seed.", _shuffle)]
	for button in (buttons + _rule_buttons):
		_bar.add_child(button)

## Selects a rule. `kind` is its property in the variation.
func select(kind: String, index: int) -> void:
	_rules.kind = kind
	_rules.index = index
	self._follow_selection()

func _follow_selection() -> void:
	_regions.set_picking(false)
	_edits.document.announce()

func _refresh() -> void:
	if not self.is_visible_in_tree():
		return
	_bar.visible = _edits.is_editable()
	_body.visible = _edits.is_editable()
	_problem.text = _edits.find_obstacle()
	_problem.visible = _problem.text != ""
	if not _edits.is_editable():
		return
	var variation: GatVariation = _edits.copy_variation()
	_rules.show_rules(variation)
	for kind in _panels.keys():
		_panels.get(kind).visible = kind == _rules.kind
	_panels.get(_rules.kind).index = _rules.index
	_panels.get(_rules.kind).show_rule(variation)
	var count: int = self._list_siblings(variation).size() if _rules.is_listed() else 0
	_rule_buttons[0].disabled = _rules.index == 0
	_rule_buttons[1].disabled = _rules.index >= count - 1
	_rule_buttons[2].disabled = count == 0

## The variation's own list, of the selected rule's kind.
func _list_siblings(variation: GatVariation) -> Array:
	return variation.get(_rules.kind)

func _add_group() -> void:
	self._add("Add Group", "groups", GatLoadoutGroup.new(), "group")

func _add_region() -> void:
	if _edits.copy_variation().color_regions.size() >= _DressLayout.MAX_REGIONS:
		var limit: String = "a character has at most " + str(_DressLayout.MAX_REGIONS) + " color regions"
		_edits.document.refuse("Cannot add colors: " + str(limit) + ". Remove one, or pick more colors for one that is there.")
		return
	self._add("Add Color Region", "color_regions", GatColorRegion.new(), "color")
	self._refresh()
	_regions.set_picking(true)

func _add_textures() -> void:
	var variation: GatVariation = _edits.copy_variation()
	var slots: PackedStringArray = (_edits.document.character).get_material_names()
	for other in variation.texture_variants:
		slots.erase(String(other.material))
	if slots.is_empty() or variation.texture_variants.size() >= _DressLayout.MAX_TEXTURE_SETS:
		var limit: String = "each material takes one set, and a character at most " + str(_DressLayout.MAX_TEXTURE_SETS)
		_edits.document.refuse("Cannot add a set of textures: " + str(limit) + ". Add them to a set that is there.")
		return
	var variants: GatTextureVariants = GatTextureVariants.new()
	variants.material = StringName(slots[0])
	self._add("Add Texture Variants", "texture_variants", variants, "skin")

func _add(action: String, kind: String, rule: Resource, word: String) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var siblings = variation.get(kind)
	rule.set("name", _GroupProposal.name_rule(word, siblings))
	self.select(kind, siblings.size())
	siblings.append(rule)
	_edits.edit(action, variation)

func _propose() -> void:
	var variation: GatVariation = _edits.copy_variation()
	var first: int = variation.groups.size()
	if _GroupProposal.new(_edits.document.character).add_to(variation) == 0:
		_edits.document.refuse("Cannot find more groups: no other meshes are named as props and share a place. Press Group, and tick them.")
		return
	self.select("groups", first)
	_edits.edit("Find Groups", variation)

func _shuffle() -> void:
	var variation: GatVariation = _edits.copy_variation()
	variation.random_seed += 1
	_edits.edit("Shuffle Looks", variation)

func _rename(title: String) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var siblings = self._list_siblings(variation).duplicate()
	var rule: Resource = siblings.pop_at(_rules.index)
	var wanted: String = title.strip_edges()
	if wanted == "" or String(_GroupProposal.name_rule(wanted, siblings)) != wanted:
		_edits.document.refuse("Cannot rename \"" + str(rule.get("name")) + "\" to \"" + str(wanted) + "\": give it a name of its own.")
		return
	rule.set("name", StringName(wanted))
	_edits.edit("Rename Rule", variation)

func _move(step: int) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var siblings = self._list_siblings(variation)
	siblings.insert(_rules.index + step, siblings.pop_at(_rules.index))
	self.select(_rules.kind, _rules.index + step)
	_edits.edit("Move Rule", variation)

func _remove() -> void:
	var variation: GatVariation = _edits.copy_variation()
	self._list_siblings(variation).remove_at(_rules.index)
	self._follow_selection()
	_edits.edit("Remove Rule", variation)
