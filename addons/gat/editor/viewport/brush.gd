# Built from src/editor/viewport/brush.ts. Edit the source and run "npm run build".
@tool
## Paints and erases instances under the mouse. The node itself is the circle that shows where.
extends MeshInstance3D

const _BrushSettings = preload("res://addons/gat/editor/viewport/brush_settings.gd")
const _BrushTip = preload("res://addons/gat/editor/viewport/brush_tip.gd")
const _HandSession = preload("res://addons/gat/editor/viewport/hand_session.gd")
const _Outlines = preload("res://addons/gat/editor/viewport/outlines.gd")

var settings: _BrushSettings = _BrushSettings.new()
var _session: _HandSession
var _ink: StandardMaterial3D = StandardMaterial3D.new()
# Made anew whenever the scene may have changed.
var _tip: _BrushTip = null
# During a stroke: whether it erases, the edits as they were before it, and the point of the view that it has reached.
var _is_stroking: bool = false
var _erases: bool = false
var _before: Dictionary = {}
var _reached: Vector2 = Vector2.ZERO
# Where the stroke's last dab was. INF before the first.
var _last_dab: Vector3 = Vector3.INF

func _init(session: _HandSession):
	# ERROR: Unsupported expression: SuperKeyword
	_session = session
	_ink.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	_ink.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA
	_ink.no_depth_test = true
	_ink.disable_fog = true
	material_override = _ink
	mesh = _Outlines.create_ring_mesh()
	layers = TOOL_LAYER
	cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
	self.hide()
	session.changed.connect(_put_down)
	var history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo()
	history.history_changed.connect(_forget_scene)
	history.version_changed.connect(_forget_scene)

## Returns whether the event was for the brush. Those that move the camera are not.
func handle(camera: Camera3D, event: InputEvent) -> bool:
	if event is InputEventMouseButton:
		return self._handle_button(camera, event)
	if event is InputEventKey:
		return self._handle_key(event)
	if not (event is InputEventMouseMotion):
		return false
	# The button may have been let go where the view did not hear of it.
	if (event.button_mask & MouseButtonMask.MOUSE_BUTTON_MASK_LEFT) == 0:
		self.finish_stroke()
	if _is_stroking:
		self._drag_to(camera, event.position)
	else:
		_erases = self._would_erase(event)
	self._show_at(camera, event.position)
	return _is_stroking

func finish_stroke() -> void:
	if not _is_stroking:
		return
	_is_stroking = false
	if _session.has_crowd():
		_session.commit_shown("Erase Instances" if _erases else "Paint Instances", _before)

func _handle_button(camera: Camera3D, event: InputEventMouseButton) -> bool:
	if event.button_index == MouseButton.MOUSE_BUTTON_RIGHT and event.pressed:
		return self._cancel_stroke()
	if event.button_index != MouseButton.MOUSE_BUTTON_LEFT or (event.alt_pressed and not _is_stroking):
		return false
	self.finish_stroke()
	if not event.pressed:
		return true
	self._forget_scene()
	_is_stroking = true
	_erases = self._would_erase(event)
	_before = _session.get_edits().record.write()
	_reached = event.position
	_last_dab = Vector3.INF
	self._dab(camera, event.position)
	return true

func _handle_key(event: InputEventKey) -> bool:
	if not event.pressed:
		return false
	if event.keycode == Key.KEY_ESCAPE:
		if not self._cancel_stroke():
			_session.use_tool(_HandSession.TOOL_SELECT)
		return true
	# An undo would pull the scene from under the stroke.
	if event.is_command_or_control_pressed():
		self.finish_stroke()
	if event.keycode != Key.KEY_BRACKETLEFT and event.keycode != Key.KEY_BRACKETRIGHT:
		return false
	var factor: float = GROWTH if event.keycode == Key.KEY_BRACKETRIGHT else 1.0 / GROWTH
	settings.radius = maxf(settings.radius * factor, 0.1)
	settings.save()
	scale = (Vector3.ONE * settings.radius)
	return true

func _would_erase(event: InputEventMouse) -> bool:
	return (_session.active_tool == _HandSession.TOOL_ERASE) != event.shift_pressed

# A quick hand leaves no gaps.
func _drag_to(camera: Camera3D, at: Vector2) -> void:
	var steps: int = clampi(ceili(_reached.distance_to(at) / STEP_PIXELS), 1, MOST_STEPS)
	for index in range(1, steps + 1):
		self._dab(camera, _reached.lerp(at, float(index) / steps))
	_reached = at

func _dab(camera: Camera3D, at: Vector2) -> void:
	var tip: _BrushTip = self._get_tip()
	if not tip.aim(camera, at) or tip.center.distance_to(_last_dab) < settings.radius * DAB_GAP:
		return
	_last_dab = tip.center
	var crowd: GatMultiMeshInstance3D = _session.get_crowd()
	if not _erases:
		_session.get_edits().paint(tip.find_places(camera))
		return
	var center: Vector3 = crowd.to_local(tip.center)
	var radius: float = settings.radius / crowd.global_basis.x.length()
	_session.get_edits().erase(Vector4(center.x, center.y, center.z, radius))

func _cancel_stroke() -> bool:
	if not _is_stroking:
		return false
	_is_stroking = false
	_session.get_crowd()._change_hand_edits(_before)
	return true

func _show_at(camera: Camera3D, at: Vector2) -> void:
	var tip: _BrushTip = self._get_tip()
	visible = tip.aim(camera, at)
	transform = Transform3D((Basis(Quaternion(Vector3.UP, tip.axis)) * settings.radius), tip.center)
	_ink.albedo_color = _Outlines.ERASED_COLOR if _erases else _Outlines.PAINT_COLOR

func _get_tip() -> _BrushTip:
	if _tip == null:
		_tip = _BrushTip.new(_session.get_crowd(), settings)
	return _tip

func _forget_scene() -> void:
	_tip = null

func _put_down() -> void:
	self._forget_scene()
	self.hide()

## The layer that the editor's views show and a previewed camera does not.
const TOOL_LAYER: int = 16777216

## What a key multiplies the radius by.
const GROWTH: float = 1.25

## The least distance between two dabs, as a share of the radius.
const DAB_GAP: float = 0.35

const STEP_PIXELS: float = 4.0

const MOST_STEPS: int = 64
