# Built from src/editor/dock/clip_table.ts. Edit the source and run "npm run build".
@tool
## A row for each clip, with its settings. What the user has not set is dimmed.
extends MarginContainer

const _ClipEdits = preload("res://addons/gat/editor/dock/clip_edits.gd")
const _ClipTableInput = preload("res://addons/gat/editor/dock/clip_table_input.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

var tree: Tree = _Widgets.create_tree(self.TITLES)
var _document: _Document
var _edits: _ClipEdits
var _controls: _ClipTableInput
var _is_refreshing: bool = false

func _init(document: _Document, edits: _ClipEdits):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	_edits = edits
	tree.hide_folding = true
	tree.theme_type_variation = StringName("TreeTable")
	tree.accessibility_name = "Clips"
	for column in range(tree.columns):
		tree.set_column_expand(column, column == NAME)
		tree.set_column_clip_content(column, column == NAME)
		tree.set_column_custom_minimum_width(column, _Widgets.scaled(WIDTHS[column]))
		tree.set_column_title_tooltip_text(column, TOOLTIPS[column])
	tree.cell_selected.connect(_follow_selection)
	tree.item_edited.connect(_apply_cell)
	tree.resized.connect(tree.ensure_cursor_is_visible, Object.CONNECT_DEFERRED)
	_controls = _ClipTableInput.new(tree, NAME, document, edits)
	self.add_child(tree)
	document.changed.connect(_refresh)

func _refresh() -> void:
	_is_refreshing = true
	var items: Array[TreeItem] = _Widgets.fit_items(tree, _document.options.clips.size())
	var selected: PackedInt32Array = _edits.rows.list_selected()
	for index in range(items.size()):
		self._show_row(items[index], index, selected.has(index))
	if not items.is_empty() and tree.get_selected() != items[_document.selected]:
		items[_document.selected].select(NAME)
		tree.scroll_to_item(items[_document.selected])
	_is_refreshing = false
	self._fit_names(items)

## Long names often differ only at their ends.
func _fit_names(items: Array[TreeItem]) -> void:
	var font: Font = tree.get_theme_font("font")
	var font_size: int = tree.get_theme_font_size("font_size")
	var width: float = _Widgets.scaled(WIDTHS[NAME])
	for item in items:
		var text_size: Vector2 = font.get_string_size(item.get_text(NAME), HorizontalAlignment.HORIZONTAL_ALIGNMENT_LEFT, -1, font_size)
		width = maxf(width, text_size.x + _Widgets.scaled(28))
	tree.set_column_custom_minimum_width(NAME, mini(ceili(width), _Widgets.scaled(WIDEST_NAME)))

func _show_row(item: TreeItem, index: int, is_selected: bool) -> void:
	item.visible = _edits.rows.is_shown(index)
	var row: GatClipOptions = _document.options.clips[index]
	var length: float = _document.find_source_length(row)
	var detected: Dictionary = _document.origin.detected.get(row._get_baked_name(), {})
	item.set_cell_mode(ENABLED, TreeItem.CELL_MODE_CHECK)
	item.set_checked(ENABLED, row.enabled)
	item.set_text(NAME, row._get_baked_name())
	item.set_icon(NAME, (null if length > 0.0 else _Widgets.icon("NodeWarning")))
	self._tint(item, NAME, row.enabled)
	self._show_number(item, START, row.start_time, length, row.start_time > 0.0)
	self._show_number(item, END, row._find_end(length), length, row.end_time >= 0.0)
	self._show_number(item, SPEED, row.speed, 100.0, row.speed != 1.0)
	var tolerance: float = row.tolerance if row.tolerance > 0.0 else _document.options.tolerance
	self._show_number(item, TOLERANCE, tolerance * 1000.0, 1000.0, row.tolerance > 0.0)
	var ground_speed: float = row.ground_speed if row.ground_speed > 0.0 else self._find_ground_speed(row)
	self._show_number(item, GROUND_SPEED, ground_speed, 10000.0, row.ground_speed > 0.0)
	self._show_choices(item, row, detected)
	for column in range(tree.columns):
		item.set_editable(column, _document.has_own_clips() and (column == ENABLED or row.enabled))
		item.set_tooltip_text(column, TOOLTIPS[column])
		if is_selected:
			item.set_custom_bg_color(column, Color(_Widgets.color("accent_color"), 0.15))
		else:
			item.clear_custom_bg_color(column)
	var place: String = "From \"" + str(row.source) + "\"." if length > 0.0 else "The source no longer has \"" + str(row.source) + "\"."
	item.set_tooltip_text(NAME, "" + str(place) + " " + str(TOOLTIPS[NAME]))

## What the bake measured, or what a shared rig has.
func _find_ground_speed(row: GatClipOptions) -> float:
	if not _document.has_own_clips() and _document.find_source_length(row) > 0.0:
		return ((_document.get_rig()).get_clip(row.source)).ground_speed
	var detected: Dictionary = _document.origin.detected.get(row._get_baked_name(), {})
	return detected.get("ground_speed", 0.0)

func _show_choices(item: TreeItem, row: GatClipOptions, detected: Dictionary) -> void:
	var interpolation: int = row.interpolation
	var found: int = detected.get("loop_mode", -1)
	if not _document.has_own_clips() and _document.find_source_length(row) > 0.0:
		var clip: GatClip = (_document.get_rig()).get_clip(row.source)
		interpolation = clip.interpolation
		found = clip.loop_mode
	var automatic: String = "Detect" if found < 0 else "" + str(LOOPS[found]) + " (detected)"
	self._show_choice(item, LOOP, "" + str(automatic) + "," + str(",".join(LOOPS)), row.loop_mode + 1, 0)
	self._show_choice(item, INTERPOLATION, "Stepped,Linear,Smooth", interpolation, GatClip.INTERPOLATION_LINEAR)
	var kept: String = "Keep" if detected.is_empty() else "None (detected)"
	if detected.get("travel_joint", "") != "":
		kept = "" + str(String.num(detected.get("travel"), 2)) + " m (detected)"
	self._show_choice(item, ROOT_MOTION, "" + str(kept) + ",In Place", row.root_motion, GatClipOptions.ROOT_MOTION_KEEP)

func _show_number(item: TreeItem, column: int, value: float, most: float, is_set: bool) -> void:
	item.set_cell_mode(column, TreeItem.CELL_MODE_RANGE)
	item.set_range_config(column, 0.0, most + _ClipEdits.TIME_STEP, _ClipEdits.TIME_STEP if column <= END else 0.01)
	item.set_range(column, value)
	self._tint(item, column, is_set)

func _show_choice(item: TreeItem, column: int, choices: String, chosen: int, usual: int) -> void:
	item.set_cell_mode(column, TreeItem.CELL_MODE_RANGE)
	item.set_text(column, choices)
	item.set_range(column, chosen)
	self._tint(item, column, chosen != usual)

func _tint(item: TreeItem, column: int, is_set: bool) -> void:
	item.set_custom_color(column, _Widgets.color("mono_color") if is_set else _Widgets.detected_color())

func _follow_selection() -> void:
	var index: int = (tree.get_selected()).get_index()
	if not _is_refreshing and index != _document.selected:
		_document.select(index)

func _apply_cell() -> void:
	var item: TreeItem = tree.get_edited()
	var column: int = tree.get_edited_column()
	var value: float = item.get_range(column)
	_document.select(item.get_index())
	var row: GatClipOptions = _document.get_row()
	var edits: _ClipEdits = _edits
	if column == ENABLED:
		edits.change_selected("Toggle Clip", {
			"enabled": item.is_checked(column),
		})
	elif column == NAME:
		self._rename(row, item.get_text(column).strip_edges())
	elif column == START:
		edits.change_selected("Trim Clip", {
			"start_time": value,
		})
	elif column == END:
		edits.change_selected("Trim Clip", {
			"end_time": value,
		})
	elif column == SPEED:
		edits.change_selected("Set Clip Speed", {
			"speed": value,
		})
	elif column == LOOP:
		edits.change_selected("Set Loop Mode", {
			"loop_mode": int(value) - 1,
		})
	elif column == INTERPOLATION:
		edits.change_selected("Set Interpolation", {
			"interpolation": int(value),
		})
	elif column == ROOT_MOTION:
		edits.change_selected("Set Root Motion", {
			"root_motion": int(value),
		})
	elif column == GROUND_SPEED:
		var is_measured: bool = absf(value - self._find_ground_speed(row)) < 0.0051
		edits.change_selected("Set Ground Speed", {
			"ground_speed": 0.0 if is_measured else value,
		})
	else:
		var is_usual: bool = is_equal_approx(value, _document.options.tolerance * 1000.0)
		edits.change_selected("Set Clip Tolerance", {
			"tolerance": 0.0 if is_usual else value / 1000.0,
		})

func _rename(row: GatClipOptions, name: String) -> void:
	_edits.change("Rename Clip", {
		"name": StringName("" if name == String(row.source) else name),
	})

const ENABLED: int = 0

const NAME: int = 1

const START: int = 2

const END: int = 3

const SPEED: int = 4

const LOOP: int = 5

const INTERPOLATION: int = 6

const ROOT_MOTION: int = 7

const TOLERANCE: int = 8

const GROUND_SPEED: int = 9

const TITLES: Array[String] = ["", "Clip", "Start", "End", "Speed", "Loop", "Interpolation", "Root Motion", "Tolerance", "Ground Speed"]

const WIDTHS: Array[int] = [30, 130, 82, 82, 70, 152, 96, 160, 76, 76]

const WIDEST_NAME: int = 300

const LOOPS: Array[String] = ["Once", "Loop", "Ping-Pong"]

const TOOLTIPS: Array[String] = ["Whether the clip is baked.", "Double-click to rename it, and drag to reorder. Ctrl-click or Shift-click selects several, to edit them together.", "Seconds into the source at which the clip starts.", "Seconds into the source at which the clip ends.", "Above 1, the clip is faster than the source.", "What happens at the end of the clip.", "How the pose moves between stored frames.", "How far the clip carries the character. A crowd takes that with Root Motion Track. In Place removes it.", "Millimetres that the skin may stray, on a character of 1.8 m. More gives a smaller clip.", "Metres a second at which the clip walks. A moving crowd sets its pace by this. Enter 0 to have it measured."]
