import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _BrushSettings } from './brush_settings';
import { _BrushTip } from './brush_tip';
import { _HandSession } from './hand_session';
import { _Outlines } from './outlines';

/** Paints and erases instances under the mouse. The node itself is the circle that shows where. */
export class _Brush extends MeshInstance3D {
  settings: _BrushSettings = new _BrushSettings();
  _session: _HandSession;
  _ink: StandardMaterial3D = new StandardMaterial3D();
  // Made anew whenever the scene may have changed.
  _tip: _BrushTip | null = null;
  // During a stroke: whether it erases, the edits as they were before it, and the point of the view that it has reached.
  _is_stroking: boolean = false;
  _erases: boolean = false;
  _before: Dictionary = {};
  _reached: Vector2 = Vector2.ZERO;
  // Where the stroke's last dab was. INF before the first.
  _last_dab: Vector3 = Vector3.INF;

  constructor(session: _HandSession) {
    super();
    this._session = session;
    this._ink.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED;
    this._ink.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA;
    this._ink.no_depth_test = true;
    this._ink.disable_fog = true;
    this.material_override = this._ink;
    this.mesh = _Outlines.create_ring_mesh();
    this.layers = _Brush.TOOL_LAYER;
    this.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
    this.hide();
    session.changed.connect(this._put_down);
    const history: EditorUndoRedoManager = EditorInterface.get_editor_undo_redo() as EditorUndoRedoManager;
    history.history_changed.connect(this._forget_scene);
    history.version_changed.connect(this._forget_scene);
  }

  /** Returns whether the event was for the brush. Those that move the camera are not. */
  handle(camera: Camera3D, event: InputEvent): boolean {
    if (event instanceof InputEventMouseButton) return this._handle_button(camera, event);
    if (event instanceof InputEventKey) return this._handle_key(event);
    if (!(event instanceof InputEventMouseMotion)) return false;
    // The button may have been let go where the view did not hear of it.
    if ((event.button_mask & MouseButtonMask.MOUSE_BUTTON_MASK_LEFT) === 0) this.finish_stroke();
    if (this._is_stroking) this._drag_to(camera, event.position);
    else this._erases = this._would_erase(event);
    this._show_at(camera, event.position);
    return this._is_stroking;
  }

  finish_stroke(): void {
    if (!this._is_stroking) return;
    this._is_stroking = false;
    if (this._session.has_crowd())
      this._session.commit_shown(this._erases ? 'Erase Instances' : 'Paint Instances', this._before);
  }

  _handle_button(camera: Camera3D, event: InputEventMouseButton): boolean {
    if (event.button_index === MouseButton.MOUSE_BUTTON_RIGHT && event.pressed) return this._cancel_stroke();
    if (event.button_index !== MouseButton.MOUSE_BUTTON_LEFT || (event.alt_pressed && !this._is_stroking)) return false;
    this.finish_stroke();
    if (!event.pressed) return true;
    this._forget_scene();
    this._is_stroking = true;
    this._erases = this._would_erase(event);
    this._before = this._session.get_edits().record.write();
    this._reached = event.position;
    this._last_dab = Vector3.INF;
    this._dab(camera, event.position);
    return true;
  }

  _handle_key(event: InputEventKey): boolean {
    if (!event.pressed) return false;
    if (event.keycode === Key.KEY_ESCAPE) {
      if (!this._cancel_stroke()) this._session.use_tool(_HandSession.TOOL_SELECT);
      return true;
    }
    // An undo would pull the scene from under the stroke.
    if (event.is_command_or_control_pressed()) this.finish_stroke();
    if (event.keycode !== Key.KEY_BRACKETLEFT && event.keycode !== Key.KEY_BRACKETRIGHT) return false;
    const factor: float = event.keycode === Key.KEY_BRACKETRIGHT ? _Brush.GROWTH : 1.0 / _Brush.GROWTH;
    this.settings.radius = maxf(this.settings.radius * factor, 0.1);
    this.settings.save();
    this.scale = gd.ops.mul(Vector3.ONE, this.settings.radius);
    return true;
  }

  _would_erase(event: InputEventMouse): boolean {
    return (this._session.active_tool === _HandSession.TOOL_ERASE) !== event.shift_pressed;
  }

  // A quick hand leaves no gaps.
  _drag_to(camera: Camera3D, at: Vector2): void {
    const steps: int = clampi(ceili(this._reached.distance_to(at) / _Brush.STEP_PIXELS), 1, _Brush.MOST_STEPS);
    for (const index of range(1, steps + 1)) this._dab(camera, this._reached.lerp(at, float(index) / steps));
    this._reached = at;
  }

  _dab(camera: Camera3D, at: Vector2): void {
    const tip: _BrushTip = this._get_tip();
    if (!tip.aim(camera, at) || tip.center.distance_to(this._last_dab) < this.settings.radius * _Brush.DAB_GAP) return;
    this._last_dab = tip.center;
    const crowd: GatMultiMeshInstance3D = this._session.get_crowd();
    if (!this._erases) {
      this._session.get_edits().paint(tip.find_places(camera));
      return;
    }
    const center: Vector3 = crowd.to_local(tip.center);
    const radius: float = this.settings.radius / crowd.global_basis.x.length();
    this._session.get_edits().erase(Vector4(center.x, center.y, center.z, radius));
  }

  _cancel_stroke(): boolean {
    if (!this._is_stroking) return false;
    this._is_stroking = false;
    this._session.get_crowd()._change_hand_edits(this._before);
    return true;
  }

  _show_at(camera: Camera3D, at: Vector2): void {
    const tip: _BrushTip = this._get_tip();
    this.visible = tip.aim(camera, at);
    this.transform = Transform3D(gd.ops.mul(Basis(Quaternion(Vector3.UP, tip.axis)), this.settings.radius), tip.center);
    this._ink.albedo_color = this._erases ? _Outlines.ERASED_COLOR : _Outlines.PAINT_COLOR;
  }

  _get_tip(): _BrushTip {
    if (this._tip === null) this._tip = new _BrushTip(this._session.get_crowd(), this.settings);
    return this._tip;
  }

  _forget_scene(): void {
    this._tip = null;
  }

  _put_down(): void {
    this._forget_scene();
    this.hide();
  }
}

export namespace _Brush {
  /** The layer that the editor's views show and a previewed camera does not. */
  export const TOOL_LAYER: int = 16777216;
  /** What a key multiplies the radius by. */
  export const GROWTH: float = 1.25;
  /** The least distance between two dabs, as a share of the radius. */
  export const DAB_GAP: float = 0.35;
  export const STEP_PIXELS: float = 4.0;
  export const MOST_STEPS: int = 64;
}
