# Built from src/editor/dock/widgets.ts. Edit the source and run "npm run build".
@tool
## Controls, icons and colours in the editor's own style and scale.
extends RefCounted

static func scaled(pixels: float) -> int:
	return roundi(pixels * EditorInterface.get_editor_scale())

static func icon(name: String) -> Texture2D:
	return (EditorInterface.get_editor_theme()).get_icon(name, "EditorIcons")

static func color(name: String) -> Color:
	return (EditorInterface.get_editor_theme()).get_color(name, "Editor")

## For what the bake detected, as against what the user set.
static func detected_color() -> Color:
	return Color(color("font_color"), 0.6)

static func expand(control: Control) -> Control:
	control.size_flags_horizontal = Control.SIZE_EXPAND_FILL
	control.size_flags_vertical = Control.SIZE_EXPAND_FILL
	return control

## Takes the room that is left in a row, and never asks for more.
static func create_caption() -> Label:
	var label: Label = Label.new()
	label.size_flags_horizontal = Control.SIZE_EXPAND_FILL
	label.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS
	label.mouse_filter = Control.MOUSE_FILTER_PASS
	label.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED
	return label

static func create_tree(titles: Array[String]) -> Tree:
	var tree: Tree = expand(Tree.new())
	tree.hide_root = true
	# Otherwise the click that selects a cell also starts typing in it.
	tree.allow_reselect = true
	tree.columns = titles.size()
	tree.column_titles_visible = true
	tree.theme_type_variation = StringName("TreeSecondary")
	tree.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED
	for column in range(titles.size()):
		tree.set_column_title(column, titles[column])
		tree.set_column_title_alignment(column, HorizontalAlignment.HORIZONTAL_ALIGNMENT_LEFT)
	tree.create_item()
	return tree

## Keeps the items that are there, and with them the scrolling and any cell that is being typed in.
static func fit_items(tree: Tree, count: int) -> Array[TreeItem]:
	var root: TreeItem = tree.get_root()
	while root.get_child_count() > count:
		(root.get_child(-1)).free()
	while root.get_child_count() < count:
		root.create_child()
	return root.get_children()

static func create_slider(least: float, most: float, step: float, suffix: String) -> EditorSpinSlider:
	var slider: EditorSpinSlider = EditorSpinSlider.new()
	slider.min_value = least
	slider.max_value = most
	slider.step = step
	slider.suffix = suffix
	return slider

static func create_choice() -> OptionButton:
	var choice: OptionButton = OptionButton.new()
	choice.fit_to_longest_item = false
	choice.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS
	choice.auto_translate_mode = Node.AUTO_TRANSLATE_MODE_DISABLED
	return choice

## A click on its resource opens that in the Inspector.
static func create_picker(type: String) -> EditorResourcePicker:
	var picker: EditorResourcePicker = EditorResourcePicker.new()
	picker.base_type = type
	picker.size_flags_horizontal = Control.SIZE_EXPAND_FILL
	picker.resource_selected.connect(func(resource: Resource, _inspect: bool): EditorInterface.edit_resource(resource))
	return picker

## The frame of a place to drop files on.
static func create_drop_style(opacity: float) -> StyleBoxFlat:
	var style: StyleBoxFlat = StyleBoxFlat.new()
	style.bg_color = Color(color("base_color"), opacity)
	style.border_color = color("accent_color")
	style.set_border_width_all(scaled(2))
	style.set_corner_radius_all(scaled(4))
	return style

## For a line over the preview, which may be of any colour there.
static func outline(label: Label) -> void:
	label.horizontal_alignment = HorizontalAlignment.HORIZONTAL_ALIGNMENT_CENTER
	label.text_overrun_behavior = TextServer.OVERRUN_TRIM_ELLIPSIS
	label.add_theme_color_override("font_color", Color.WHITE)
	label.add_theme_color_override("font_outline_color", Color.BLACK)
	label.add_theme_constant_override("outline_size", scaled(5))

static func add_field(grid: GridContainer, title: String, tooltip: String, control: Control) -> void:
	var label: Label = Label.new()
	label.text = title
	label.tooltip_text = tooltip
	label.mouse_filter = Control.MOUSE_FILTER_PASS
	control.tooltip_text = tooltip
	control.accessibility_name = title
	control.size_flags_horizontal = Control.SIZE_EXPAND_FILL
	grid.add_child(label)
	grid.add_child(control)

## A toast is cut short and soon goes, so its tooltip and the Output panel have the message too.
static func tell(message: String) -> void:
	(EditorInterface.get_editor_toaster()).push_toast(message, EditorToaster.SEVERITY_WARNING, message)
	print(message)

## Adds a dialog that is freed as it closes.
static func add_passing(parent: Node, dialog: Window) -> void:
	parent.add_child(dialog)
	dialog.visibility_changed.connect(func():
		if not dialog.visible:
			dialog.queue_free()
		)

## Asks for files, and calls back with their paths. Each filter is `patterns ; description`.
static func ask_for_files(parent: Node, title: String, filters: PackedStringArray, mode: int, start: String, on_chosen: Callable) -> void:
	var dialog: EditorFileDialog = EditorFileDialog.new()
	dialog.file_mode = mode
	dialog.access = FileDialog.ACCESS_RESOURCES
	dialog.title = title
	dialog.filters = filters
	add_passing(parent, dialog)
	dialog.current_path = start
	dialog.files_selected.connect(func(paths: PackedStringArray): return on_chosen.call(paths))
	dialog.file_selected.connect(func(path: String): return on_chosen.call(PackedStringArray([path])))
	dialog.popup_file_dialog()
