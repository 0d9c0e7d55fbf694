# Built from src/editor/variation/region_panel.ts. Edit the source and run "npm run build".
@tool
## Which part of the model a colour region covers, and the colours that it gets.
extends "res://addons/gat/editor/variation/rule_panel.gd"

const _Plain = preload("res://addons/gat/bake/plain.gd")
const _IconButton = preload("res://addons/gat/editor/dock/icon_button.gd")
const _Preview = preload("res://addons/gat/editor/preview/preview.gd")
const _NameMenu = preload("res://addons/gat/editor/variation/name_menu.gd")
const _RulePanel = preload("res://addons/gat/editor/variation/rule_panel.gd")
const _Swatches = preload("res://addons/gat/editor/variation/swatches.gd")

## While it is down, the preview shows one figure in its own colours, to click on.
var pick_button: _IconButton = _IconButton.new("Pick", "ColorPick", "Click a color on the model in the preview. Hold Shift to pick several.", self._follow_pick_button)
var _preview: _Preview
var _sources: _Swatches = _Swatches.new(self.pick_button)
var _palette: _Swatches = _Swatches.new(_IconButton.new("", "Add", "Add a color to the palette.", self._add_color))
var _tolerance: EditorSpinSlider = _Widgets.create_slider(0.0, 1.0, 0.005, "")
var _meshes: _NameMenu = _NameMenu.new()
var _materials: _NameMenu = _NameMenu.new()
var _range: EditorResourcePicker = _Widgets.create_picker("Gradient")
var _mask: EditorResourcePicker = _Widgets.create_picker("Texture2D")
var _channel: OptionButton = _Widgets.create_choice()

func _init(edits: _LookEdits, preview: _Preview):
	# ERROR: Unsupported expression: SuperKeyword
	super(edits, "Recolors a part of the model, and keeps its shading.")
	_preview = preview
	self._lay_out()
	pick_button.toggle_mode = true
	for title in ["Red", "Green", "Blue", "Alpha"]:
		_channel.add_item(title)
	preview.color_picked.connect(_take_pick)
	visibility_changed.connect(func(): self.set_picking(false))
	_sources.color_edited.connect(func(at: int, color: Color): self._set_color("source_colors", at, color))
	_sources.removed.connect(_remove_source)
	_palette.color_edited.connect(func(at: int, color: Color): self._set_color("palette", at, color))
	_palette.weight_edited.connect(_weigh)
	_palette.removed.connect(_remove_color)
	_tolerance.value_changed.connect(func(value: float): self._change("color_tolerance", value, true))
	_meshes.chosen.connect(func(names: PackedStringArray): self._change("meshes", names))
	_materials.chosen.connect(func(names: PackedStringArray): self._change("materials", names))
	_range.resource_changed.connect(_set_range)
	_mask.resource_changed.connect(func(value: Resource): self._change("mask", value))
	_channel.item_selected.connect(func(value: int): self._change("mask_channel", value))

func _lay_out() -> void:
	var grid: GridContainer = _Widgets.expand(GridContainer.new())
	grid.columns = 2
	_Widgets.add_field(grid, "Replace", "The colors of the model to replace. With none, any color is.", _sources)
	_Widgets.add_field(grid, "Palette", "Each character gets one of these colors in their place.", _palette)
	_Widgets.add_field(grid, "Tolerance", "Raise it if shades are missed, and lower it if too much is recolored.", _tolerance)
	_Widgets.add_field(grid, "Meshes", "Keeps the region to these meshes.", _meshes)
	_Widgets.add_field(grid, "Materials", "Keeps the region to these materials.", _materials)
	_Widgets.add_field(grid, "Range", "In place of a palette: a gradient that each character gets a color from. Click it to edit it.", _range)
	_Widgets.add_field(grid, "Mask", "Keeps the region to where this texture is bright. It uses the model's UVs.", _mask)
	_Widgets.add_field(grid, "Channel", "Which channel of the mask counts.", _channel)
	var scroll: ScrollContainer = _Widgets.expand(ScrollContainer.new())
	scroll.horizontal_scroll_mode = ScrollContainer.SCROLL_MODE_DISABLED
	scroll.add_child(grid)
	self.add_child(scroll)

func show_rule(variation: GatVariation) -> void:
	var region: GatColorRegion = variation.color_regions[index]
	_sources.show_colors(region.source_colors, PackedFloat32Array())
	_palette.show_colors(region.palette, _RulePanel.fill_weights(region.palette_weights, region.palette.size()))
	_tolerance.set_value_no_signal(region.color_tolerance)
	_tolerance.read_only = region.source_colors.is_empty()
	_meshes.show_names(self._list_wearables(), region.meshes)
	_materials.show_names(self._get_character().get_material_names(), region.materials)
	_range.edited_resource = region.color_range
	_mask.edited_resource = region.mask
	_channel.select(region.mask_channel)
	_channel.disabled = region.mask == null

func set_picking(is_on: bool) -> void:
	pick_button.button_pressed = is_on
	self._follow_pick_button()

func _follow_pick_button() -> void:
	_preview.is_picking = pick_button.button_pressed

## The first pick brings a palette with it, so that the region shows at once.
func _take_pick(color: Color, wants_more: bool) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var region: GatColorRegion = variation.color_regions[index]
	var is_bare: bool = region.source_colors.is_empty() and region.palette.is_empty() and region.color_range == null
	if is_bare:
		region.palette = PackedColorArray(([color] + FIRST_COLORS))
	if not region.source_colors.has(color):
		region.source_colors = (region.source_colors + PackedColorArray([color]))
	self.set_picking(wants_more)
	_edits.edit("Pick Color", variation)

func _add_color() -> void:
	var palette: PackedColorArray = self._copy_region().palette.duplicate()
	# Steps of the golden ratio never come back to the same hue.
	palette.append(Color.from_ok_hsl(fmod(0.08 + palette.size() * 0.618, 1.0), 0.8, 0.55))
	self._change("palette", palette)

func _set_color(property: String, at: int, color: Color) -> void:
	var colors: PackedColorArray = self._copy_region().get(property)
	colors[at] = color
	self._change(property, colors, true)

func _weigh(at: int, weight: float) -> void:
	var region: GatColorRegion = self._copy_region()
	var weights: PackedFloat32Array = _RulePanel.fill_weights(region.palette_weights, region.palette.size())
	weights[at] = weight
	self._change("palette_weights", weights, true)

func _remove_source(at: int) -> void:
	var colors: PackedColorArray = self._copy_region().source_colors
	colors.remove_at(at)
	self._change("source_colors", colors)

func _remove_color(at: int) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var region: GatColorRegion = variation.color_regions[index]
	region.palette = (region.palette.slice(0, at) + region.palette.slice(at + 1))
	if at < region.palette_weights.size():
		region.palette_weights = (region.palette_weights.slice(0, at) + region.palette_weights.slice(at + 1))
	_edits.edit("Remove Color", variation)

## A palette would outrank it.
func _set_range(gradient: Resource) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var region: GatColorRegion = variation.color_regions[index]
	region.color_range = gradient
	if gradient != null:
		region.palette = PackedColorArray()
		region.palette_weights = PackedFloat32Array()
	_edits.edit("Set Color Range", variation)

func _copy_region() -> GatColorRegion:
	return _edits.copy_variation().color_regions[index]

func _change(property: String, value, merge: bool = false) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var region: GatColorRegion = variation.color_regions[index]
	_Plain.put(region, property, value)
	_edits.edit("Set " + str(property.capitalize()) + " of " + str(region.name), variation, merge)

## They follow the picked colour in a new palette.
const FIRST_COLORS: Array[Color] = [Color(0.76, 0.22, 0.2), Color(0.9, 0.7, 0.2), Color(0.25, 0.56, 0.3), Color(0.2, 0.56, 0.66), Color(0.48, 0.3, 0.64)]
