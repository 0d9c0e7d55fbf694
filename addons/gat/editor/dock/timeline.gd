# Built from src/editor/dock/timeline.ts. Edit the source and run "npm run build".
@tool
## The whole of the selected clip's source, with the range that is taken, the events and the playhead.
extends Control

const _ClipEdits = preload("res://addons/gat/editor/dock/clip_edits.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")
const _Widgets = preload("res://addons/gat/editor/dock/widgets.gd")

## The event is -1 for a new one at that time.
signal name_wanted(event: int, time: float)
var _document: _Document
var _edits: _ClipEdits
var _menu: PopupMenu = PopupMenu.new()
# What the mouse holds or the menu is for: an event's index, or one of the constants.
var _held: int = self.NOTHING
var _held_time: float = 0.0
var _is_dragging: bool = false
var _drawn_playhead: float = 0.0

func _init(document: _Document, edits: _ClipEdits):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	_edits = edits
	custom_minimum_size = Vector2(0, _Widgets.scaled(46))
	clip_contents = true
	focus_mode = Control.FOCUS_ALL
	accessibility_name = "Timeline"
	tooltip_text = "Click to scrub, or step with the arrow keys. Drag the ends to trim. Double-click to add or rename an event, and right-click for more."
	_menu.id_pressed.connect(_choose)
	self.add_child(_menu)
	document.changed.connect(queue_redraw)

func x_of(time: float) -> float:
	return remap(time, 0.0, self._find_length(), self._find_margin(), size.x - self._find_margin())

func _process(_delta: float) -> void:
	if _drawn_playhead != _document.playhead:
		self.queue_redraw()

func _gui_input(event: InputEvent) -> void:
	if self._find_length() <= 0.0:
		return
	if event is InputEventMouseButton:
		self._click(event)
	if event is InputEventKey and event.pressed:
		self._take_key(event)
	if not (event is InputEventMouseMotion):
		return
	if (event.button_mask & MouseButtonMask.MOUSE_BUTTON_MASK_LEFT) != 0 and _held != NOTHING:
		_is_dragging = true
		self._move_to(event.position.x)
	else:
		var is_over_part: bool = self._find_part(event.position) != PLAYHEAD
		mouse_default_cursor_shape = Control.CURSOR_HSIZE if is_over_part else Control.CURSOR_ARROW

## Delete removes the event at the playhead, and never the node that is selected in the scene.
func _take_key(key: InputEventKey) -> void:
	var x: float = self.x_of(_document.playhead)
	if key.keycode == Key.KEY_LEFT or key.keycode == Key.KEY_RIGHT:
		var frame: int = roundi(_document.playhead * KEY_RATE) + (-1 if key.keycode == Key.KEY_LEFT else 1)
		self._move_to(self.x_of(frame / KEY_RATE))
	elif key.keycode == Key.KEY_DELETE:
		var part: int = self._find_part(Vector2(x, size.y))
		if part >= 0 and not key.echo:
			_edits.change_event("Remove Event", part, {})
	else:
		return
	self.accept_event()

func _click(event: InputEventMouseButton) -> void:
	var is_left: bool = event.button_index == MouseButton.MOUSE_BUTTON_LEFT
	if not event.pressed:
		if is_left:
			self._let_go()
		return
	if not is_left and event.button_index != MouseButton.MOUSE_BUTTON_RIGHT:
		return
	_held = self._find_part(event.position)
	self._move_to(event.position.x)
	if not _edits.can_edit():
		return
	if not is_left:
		self._open_menu(event.position)
	elif event.double_click:
		self._choose(MENU_NAME)

func _move_to(x: float) -> void:
	var time: float = remap(x, self.x_of(0.0), self.x_of(self._find_length()), 0.0, self._find_length())
	_held_time = clampf(snappedf(time, _ClipEdits.TIME_STEP), 0.0, self._find_length())
	_document.playhead = _held_time
	_document.scrubbed.emit()
	self.queue_redraw()

func _let_go() -> void:
	var taken: Vector2 = self._find_range()
	var row: GatClipOptions = _document.get_row()
	if _is_dragging and _held >= 0:
		_edits.change_event("Move Event", _held, {
			"time": _held_time,
		})
	elif _is_dragging and _held == START:
		_edits.change("Trim Clip", {
			"start_time": snappedf(taken.x, _ClipEdits.TIME_STEP),
		})
	elif _is_dragging and _held == END:
		_edits.trim(row.start_time, snappedf(taken.y, _ClipEdits.TIME_STEP))
	_held = NOTHING
	_is_dragging = false

func _open_menu(at: Vector2) -> void:
	_menu.clear()
	_menu.add_icon_item(_Widgets.icon("Marker"), "Rename Event..." if _held >= 0 else "Add Event Here...", MENU_NAME)
	if _held >= 0:
		_menu.add_icon_item(_Widgets.icon("Remove"), "Remove Event", MENU_REMOVE)
	_menu.add_separator()
	_menu.add_icon_item(_Widgets.icon("ActionCut"), "Split Clip Here", MENU_SPLIT)
	_menu.popup(Rect2i(Vector2i((self.get_screen_position() + at)), Vector2i.ZERO))

func _choose(id: int) -> void:
	var event: int = maxi(_held, -1)
	_held = NOTHING
	if id == MENU_NAME:
		name_wanted.emit(event, _held_time)
	elif id == MENU_REMOVE:
		_edits.change_event("Remove Event", event, {})
	else:
		_edits.split()

## The ruler always scrubs. Below it, an event comes before an end of the range.
func _find_part(at: Vector2) -> int:
	if not _edits.can_edit() or at.y < size.y * RULER_SHARE:
		return PLAYHEAD
	var events: Array[Dictionary] = _edits.list_events()
	for index in range(events.size()):
		if self._is_near(at, events[index].get("time")):
			return index
	if self._is_near(at, self._find_range().x):
		return START
	return END if self._is_near(at, self._find_range().y) else PLAYHEAD

func _is_near(at: Vector2, time: float) -> bool:
	return absf(at.x - self.x_of(time)) <= self._find_margin() * 0.8

func _find_margin() -> float:
	return _Widgets.scaled(10)

func _find_length() -> float:
	var row: GatClipOptions = _document.get_row()
	return 0.0 if row == null else _document.find_source_length(row)

## As it would be if the mouse let go now.
func _find_range() -> Vector2:
	var row: GatClipOptions = _document.get_row()
	var taken: Vector2 = Vector2(row.start_time, row._find_end(self._find_length()))
	if _is_dragging and _held == START:
		taken.x = minf(_held_time, taken.y - _ClipEdits.LEAST_PART)
	if _is_dragging and _held == END:
		taken.y = maxf(_held_time, taken.x + _ClipEdits.LEAST_PART)
	return taken

func _draw() -> void:
	_drawn_playhead = _document.playhead
	self.draw_style_box(self.get_theme_stylebox("panel", "TreeSecondary"), Rect2(Vector2.ZERO, size))
	if self._find_length() <= 0.0:
		return
	self._draw_ruler()
	var accent: Color = _Widgets.color("accent_color")
	var top: float = size.y * RULER_SHARE
	var height: float = size.y - top - _Widgets.scaled(3)
	var left: float = self.x_of(self._find_range().x)
	var right: float = self.x_of(self._find_range().y)
	self.draw_rect(Rect2(left, top, right - left, height), Color(accent, 0.25))
	for x in [left, right]:
		self.draw_rect(Rect2(x - _Widgets.scaled(2), top, _Widgets.scaled(4), height), accent)
	self._draw_events(top + height / 2.0)
	var playhead: float = self.x_of(_document.playhead)
	self.draw_line(Vector2(playhead, 0), Vector2(playhead, size.y), _Widgets.color("mono_color"), _Widgets.scaled(2))

func _draw_ruler() -> void:
	var least: float = (self._find_length() * _Widgets.scaled(50)) / maxf(size.x, 1.0)
	var step: float = pow(10.0, ceilf(log(least) / log(10.0)))
	if step / 5.0 >= least:
		step /= 5.0
	elif step / 2.0 >= least:
		step /= 2.0
	var color: Color = _Widgets.detected_color()
	var bottom: float = size.y * RULER_SHARE
	for tick in range(floori(self._find_length() / step) + 1):
		var x: float = self.x_of(tick * step)
		self.draw_line(Vector2(x, bottom * 0.3), Vector2(x, bottom), Color(color, 0.3))
		self._draw_text(String.num(tick * step, 3), Vector2(x + _Widgets.scaled(3), bottom / 2.0), color)

func _draw_events(y: float) -> void:
	var events: Array[Dictionary] = _edits.list_events()
	var first_added: int = events.size() - (_document.get_row()).added_events.size()
	var marker: Texture2D = _Widgets.icon("KeyValue")
	for index in range(events.size()):
		var x: float = self.x_of(_held_time if _is_dragging and index == _held else (events[index].get("time")))
		var color: Color = _Widgets.detected_color() if index < first_added else _Widgets.color("mono_color")
		self.draw_texture(marker, (Vector2(x, y) - (marker.get_size() / 2.0)), Color(Color.WHITE, color.a))
		self._draw_text(str(events[index].get("name")), Vector2(x + _Widgets.scaled(8), y), color)

## `at` is the middle of the text's left edge.
func _draw_text(text: String, at: Vector2, color: Color) -> void:
	var font_size: int = roundi(self.get_theme_font_size("font_size", "Label") * 0.85)
	var font: Font = self.get_theme_font("font", "Label")
	var baseline: Vector2 = Vector2(at.x, at.y + (font.get_ascent(font_size) - font.get_descent(font_size)) / 2.0)
	self.draw_string(font, baseline, text, HorizontalAlignment.HORIZONTAL_ALIGNMENT_LEFT, -1, font_size, color)

const NOTHING: int = -1

const PLAYHEAD: int = -2

const START: int = -3

const END: int = -4

const MENU_NAME: int = 0

const MENU_REMOVE: int = 1

const MENU_SPLIT: int = 2

## Steps of an arrow key in a second.
const KEY_RATE: float = 30.0

const RULER_SHARE: float = 0.45
